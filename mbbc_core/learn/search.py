"""A graph under construction: which arcs are still allowed, and the record of every decision."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.table import CodedTable
from mbbc_core.errors import InputError
from mbbc_core.learn.decisions import Arc, ChangeArcs, Decision, Impose
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.stages import Stage
from mbbc_core.learn.trace import Trace

_NO_LIMIT = 2**62


@dataclass(frozen=True)
class Constraints:
    max_parents: int | None = None
    max_class_parents: int | None = None
    required: tuple[Arc, ...] = ()
    forbidden: tuple[Arc, ...] = ()


class Search:
    def __init__(self, scorer: Scorer, constraints: Constraints | None = None) -> None:
        self.scorer = scorer
        self.target = scorer.table.target
        self.attributes = list(range(self.target))
        self.parents: list[tuple[int, ...]] = [()] * (self.target + 1)
        self.children: list[tuple[int, ...]] = [()] * (self.target + 1)
        self.constraints = constraints or Constraints()
        self._stages: list[str] = []
        self._decisions: list[Decision] = []
        for parent, child in self.constraints.required:
            self._require(parent, child)

    @property
    def table(self) -> CodedTable:
        return self.scorer.table

    @property
    def stage(self) -> int:
        return len(self._stages)

    def begin(self, stage: Stage) -> None:
        self._stages.append(stage.key)

    def record(self, decision: Decision) -> None:
        """Carry out ``decision``. This is the only way in which the graph changes."""
        if decision.removed and not self.scorer.criterion.is_order_free:
            raise ValueError("A search that removes arcs needs a score that ignores the parents' order.")
        self._decisions.append(decision)
        for parent, child in decision.removed:
            self.parents[child] = _without(self.parents[child], parent)
            self.children[parent] = _without(self.children[parent], child)
        for parent, child in decision.arcs:
            self.parents[child] += (parent,)
            self.children[parent] += (child,)

    def change(self, add: Sequence[Arc] = (), remove: Sequence[Arc] = ()) -> None:
        """Record a plain change of arcs. To reverse an arc, remove it and add its opposite."""
        gain = self.gain_of(add, remove)
        self.record(ChangeArcs(stage=self.stage, arcs=tuple(add), removed=tuple(remove), gain=gain))

    def gain_of(self, add: Sequence[Arc] = (), remove: Sequence[Arc] = ()) -> float:
        """What a change would add to the score. It is only reported, and so costs no call to g."""
        after = {child: self.parents[child] for _, child in (*add, *remove)}
        for parent, child in remove:
            after[child] = _without(after[child], parent)
        for parent, child in add:
            after[child] += (parent,)
        peek = self.scorer.peek
        return float(sum(peek(node, own) - peek(node, self.parents[node]) for node, own in after.items()))

    def trace(self) -> Trace:
        empty_score = sum(self.scorer.peek(node, ()) for node in range(self.target + 1))
        names, criterion = self.table.names, self.scorer.criterion.name
        return Trace(names, tuple(self._stages), criterion, empty_score, tuple(self._decisions))

    def score(self, node: int) -> float:
        return self.scorer.score(node, self.parents[node])

    def best(self, gains: NDArray) -> int:
        """The position of the greatest gain; of equal ones, the first."""
        return int((gains >= gains[gains.argmax()] - self.scorer.tolerance).argmax())

    def ranking(self, scores: NDArray) -> NDArray:
        """Positions by descending score; equal scores keep their order."""
        order = np.argsort(-scores)
        falls = -np.diff(scores[order], prepend=np.inf) > self.scorer.tolerance
        return order[np.argsort(np.cumsum(falls) * len(order) + order, kind="stable")]

    def parent_limit(self, node: int) -> int:
        own = self.constraints.max_class_parents if node == self.target else None
        return min(limit for limit in (self.constraints.max_parents, own, _NO_LIMIT) if limit is not None)

    def has_room(self, node: int, more: int = 1) -> bool:
        return len(self.parents[node]) + more <= self.parent_limit(node)

    def candidates(self, node: int, pool: Iterable[int] | NDArray, *, acyclic: bool = True) -> NDArray:
        """The members of ``pool`` that may become a parent of ``node``, its limit aside."""
        forbidden = [parent for parent, child in self.constraints.forbidden if child == node]
        below = _reach(node, self.children) if acyclic else [node]
        barred = np.zeros(self.target + 1, dtype=bool)
        barred[[*self.parents[node], *forbidden, *below]] = True
        members = np.asarray(pool, dtype=np.intp)
        return members[~barred[members]]

    def allows(self, parent: int, child: int) -> bool:
        barred = parent in self.parents[child] or (parent, child) in self.constraints.forbidden
        return not barred and self.has_room(child) and not self.path(child, parent)

    def path(self, ancestor: int, node: int) -> tuple[int, ...]:
        """A shortest directed path from ``ancestor`` down to ``node``, or nothing."""
        towards = _reach(node, self.parents)
        if ancestor not in towards:
            return ()
        path = [ancestor]
        while path[-1] != node:
            path.append(towards[path[-1]])
        return tuple(path)

    def _require(self, parent: int, child: int) -> None:
        if not self.allows(parent, child):
            if (parent, child) in self.constraints.forbidden:
                cause = "is also forbidden"
            else:
                cause = "would close a cycle" if self.path(child, parent) else "exceeds the limit on parents"
            names = self.table.names
            raise InputError(f"The required arc {names[parent]!r} → {names[child]!r} {cause}. Remove it.")
        gain = self.gain_of([(parent, child)])
        self.record(Impose(stage=0, arcs=((parent, child),), gain=gain, reason="required"))


def _without(members: tuple[int, ...], node: int) -> tuple[int, ...]:
    at = members.index(node)
    return members[:at] + members[at + 1 :]


def _reach(start: int, neighbours: list[tuple[int, ...]]) -> dict[int, int]:
    """Every node reachable from ``start``, with the node that it was reached from."""
    reached, queue = {start: start}, [start]
    for node in queue:
        for neighbour in neighbours[node]:
            if neighbour not in reached:
                reached[neighbour] = node
                queue.append(neighbour)
    return reached
