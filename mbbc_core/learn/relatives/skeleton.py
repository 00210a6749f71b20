"""Cheng, Bell and Liu's three phases, which find the links of a network by tests of independence.

A link has no direction yet. Until it is oriented, it is drawn from the class, or from the earlier column.
"""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from mbbc_core.learn.decisions import Arc, Decision, Node, decision
from mbbc_core.learn.progress import watched
from mbbc_core.learn.relatives.information import information, information_with_each
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import Stage

DRAFT = Stage(
    "draft",
    "Draft",
    "joined the pairs that share most information, with {links}",
    {
        "each": "List the pairs above the threshold, strongest first:",
        "added": " if no path joins the pair yet: link it",
    },
    idle="found no pair that shares more than the threshold",
    undirected=True,
)
THICKEN = Stage(
    "thicken",
    "Thicken",
    "added {links} for pairs that no neighbours could separate",
    {
        "each": "For each pair on the list that is not linked:",
        "separated": " if some neighbours separate it: leave it",
        "needed": " else: link it",
    },
    idle="found no other pair that needs a link",
    undirected=True,
)
THIN = Stage(
    "thin",
    "Thin",
    "tested again, and removed {unlinked}",
    {
        "each": "For each link that another path goes round:",
        "separated": " if some neighbours separate its ends: remove it",
        "needed": " else: keep it",
    },
    idle="found no link to remove",
    undirected=True,
)


@decision("judge link")
class JudgeLink(Decision):
    """The pair shares ``marginal`` bits, and ``least`` once ``given`` is known: the least that was found."""

    pair: Arc
    marginal: float
    given: tuple[Node, ...]
    least: float
    threshold: float


class Skeleton:
    """Links among ``nodes``. Every test also conditions on ``always``: the class, in a BAN.

    The tests count with ``scorer``, which may see only some of the search's rows.
    """

    def __init__(
        self, search: Search, scorer: Scorer, nodes: Sequence[int], always: tuple[int, ...], threshold: float
    ) -> None:
        self.search, self.nodes, self.threshold = search, list(nodes), threshold
        self.neighbours: dict[int, set[int]] = {node: set() for node in nodes}
        self.separators: dict[Arc, tuple[int, ...]] = {}
        self._scorer, self._always = scorer, always
        above: dict[Arc, float] = {}
        for at in watched(range(1, len(nodes))):
            shared = information_with_each(scorer, nodes[at], np.array(nodes[:at]), always)
            above |= {(nodes[i], nodes[at]): float(shared[i]) for i in range(at) if shared[i] > threshold}
        self.marginals = dict(sorted(above.items(), key=lambda entry: -entry[1]))

    def draft(self) -> None:
        self.search.begin(DRAFT)
        for pair, marginal in self.marginals.items():
            if pair[1] not in self._reach(pair[0], avoiding=None):
                self._record(pair, (), marginal, add=True)

    def thicken(self) -> None:
        self.search.begin(THICKEN)
        for pair in watched([(a, b) for a, b in self.marginals if b not in self.neighbours[a]]):
            given, least = self._separate(pair)
            self._record(pair, given, least, add=least > self.threshold)

    def thin(self) -> None:
        self.search.begin(THIN)
        for pair in watched([(a, b) for a, b in reversed(self.marginals) if b in self.neighbours[a]]):
            if self._on_paths(*pair):
                given, least = self._separate(pair)
                self._record(pair, given, least, remove=least <= self.threshold)

    def information(self, pair: Arc, given: Sequence[int]) -> float:
        return round(information(self._scorer, *pair, (*self._always, *sorted(given))), 12)

    def _separate(self, pair: Arc) -> tuple[tuple[int, ...], float]:
        """The neighbours that leave the pair least information, and that information.

        Each end's neighbours are tried whole, then with one fewer for as long as that does no harm: a common
        child among them would make the pair dependent again.
        """
        tried = []
        for given in sorted([self._on_paths(*pair), self._on_paths(*pair[::-1])], key=len):
            least = self.information(pair, given)
            while least > self.threshold and len(given) > 1:
                smaller = [given[:at] + given[at + 1 :] for at in range(len(given))]
                value, fewer = min((self.information(pair, own), own) for own in smaller)
                if value > least:
                    break
                least, given = value, fewer
            tried.append((least, given))
            if least <= self.threshold:
                break
        least, given = min(tried)
        return given, least

    def _on_paths(self, node: int, other: int) -> tuple[int, ...]:
        """The neighbours of ``node`` through which a path leads to ``other``."""
        return tuple(sorted(self.neighbours[node] & self._reach(other, avoiding=node) - {other}))

    def _reach(self, start: int, avoiding: int | None) -> set[int]:
        reached = frontier = {start}
        while frontier:
            frontier = (
                set(chain.from_iterable(self.neighbours[node] for node in frontier)) - reached - {avoiding}
            )
            reached = reached | frontier
        return reached

    def _record(
        self, pair: Arc, given: tuple[int, ...], least: float, add: bool = False, remove: bool = False
    ) -> None:
        arcs, removed = (pair,) * add, (pair,) * remove
        self.search.record(
            JudgeLink(
                stage=self.search.stage,
                arcs=arcs,
                removed=removed,
                gain=self.search.gain_of(arcs, removed),
                pair=pair,
                marginal=self.marginals[pair],
                given=given,
                least=least,
                threshold=self.threshold,
            )
        )
        if least <= self.threshold:
            self.separators[pair] = given
        for node, other in (pair, pair[::-1]) * (add or remove):
            self.neighbours[node] ^= {other}
