"""What a search can decide, each with the numbers it was decided on.

Nodes are column positions, with the class last. Scores and gains are natural logs. The model file holds
each decision under its declared name and its fields' names, so these may be added to but never changed.
"""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Annotated, Any, ClassVar, Literal, TypeVar, dataclass_transform

import numpy as np
from numpy.typing import NDArray

# A field is one of these, a plain int, float or bool, a Literal, a tuple of such, or any of them or None.
# The arrays of one decision are columns of one table, and so equally long.
Node = Annotated[int, "node"]
Nodes = Annotated[NDArray, "nodes"]
Numbers = Annotated[NDArray, "numbers"]
Arc = tuple[Node, Node]  # parent, child


@dataclass(frozen=True, kw_only=True, eq=False)
class Decision:
    """One step of a search: it takes the arcs ``removed`` out, and then puts ``arcs`` in.

    Reversing an arc does both. ``gain`` is the change in the network's score. ``stage`` counts from 1,
    with 0 for required arcs.
    """

    kind: ClassVar[str]

    stage: int
    arcs: tuple[Arc, ...] = ()
    removed: tuple[Arc, ...] = ()
    gain: float = 0.0

    def __eq__(self, other: object) -> bool:
        # The generated method cannot compare arrays.
        return type(other) is type(self) and all(
            _equal(getattr(self, field.name), getattr(other, field.name)) for field in fields(self)
        )


def _equal(a: Any, b: Any) -> bool:
    return np.array_equal(a, b) if isinstance(a, np.ndarray) else a == b


D = TypeVar("D", bound=Decision)
DECISIONS: dict[str, type[Decision]] = {}


@dataclass_transform(frozen_default=True, kw_only_default=True, eq_default=False)
def decision(kind: str) -> Callable[[type[D]], type[D]]:
    """Declare a kind of decision. It is saved under the name ``kind``, field by field."""

    def declare(cls: type[D]) -> type[D]:
        cls.kind = kind
        DECISIONS[kind] = cls
        return dataclass(frozen=True, kw_only=True, eq=False)(cls)

    return declare


@decision("change arcs")
class ChangeArcs(Decision):
    """Arcs that are added, removed or reversed, with no numbers behind them but the gain."""


@decision("impose")
class Impose(Decision):
    """An arc that is not searched for: Naive Bayes assumes it, or the user requires it."""

    reason: Literal["naive", "required"]


@decision("rank queue")
class RankQueue(Decision):
    """MBBC's stage 1 queue, by descending max(δp, δc), each with no parents."""

    nodes: Nodes
    log_delta_parent: Numbers
    log_delta_child: Numbers


@decision("assign role")
class AssignRole(Decision):
    """Eq. 6 against Eq. 7. A δ is None where a cap, a forbidden arc or a cycle rules that role out."""

    node: Node
    role: Literal["parent", "child", "unconnected"]
    log_delta_parent: float | None
    log_delta_child: float | None


@decision("choose parent")
class ChooseParent(Decision):
    """One round of K2 for ``node``: it takes the candidate of most gain, or stops."""

    node: Node
    candidates: Nodes
    gains: Numbers
    outcome: Literal["added", "no gain", "no candidates", "parent limit"]


@decision("rank pairs")
class RankPairs(Decision):
    """Stage 3's list: the pairs with a strict gain, out of ``n_scored``, by descending g."""

    children: Nodes
    parents: Nodes
    log_scores: Numbers
    gains: Numbers
    n_scored: int


@decision("try pair")
class TryPair(Decision):
    """Entry ``rank`` (from 0) of that list. If refused, ``cycle`` is the path from child down to parent."""

    rank: int
    child: Node
    parent: Node
    cycle: tuple[Node, ...]


@decision("grow tree")
class GrowTree(Decision):
    """Chow-Liu: of the nodes outside the tree, the one with most I(node; a member | class) joins it."""

    candidates: Nodes
    partners: Nodes
    information: Numbers


@decision("select column")
class SelectColumn(Decision):
    """Selective Naive Bayes: leave-one-out log loss now, and with each candidate. No arc means stop."""

    loss: float
    candidates: Nodes
    losses: Numbers


@decision("look ahead")
class LookAhead(Decision):
    """Does unconnected ``node`` depend on the class once a partner is known?

    ``evidence`` is, for each partner, how far g(node, {class, partner}) beats both g(node, {partner}) and
    g(node, {}). The best must exceed ``threshold``; then both arcs are added.
    """

    node: Node
    partners: Nodes
    evidence: Numbers
    threshold: float


@decision("second look")
class SecondLook(Decision):
    """Do the columns still outside the blanket explain the errors made with those inside?

    ``evidence`` is -log p for each candidate. All that exceed ``threshold`` become children.
    """

    candidates: Nodes
    evidence: Numbers
    threshold: float
