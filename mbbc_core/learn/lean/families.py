"""A node's best parents among some others, by growing the set and then shrinking it.

The order search asks this very often, so every step is remembered. A set of nodes is an int with a bit
for each.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.search import Constraints

LEAST_GAIN = 1e-6
_MOST_PARENTS = 7


def members(nodes: int) -> tuple[int, ...]:
    found = []
    while nodes:
        lowest = nodes & -nodes
        found.append(lowest.bit_length() - 1)
        nodes ^= lowest
    return tuple(found)


def _as_set(nodes: Iterable[int]) -> int:
    return sum(1 << node for node in set(nodes))


class Families:
    """Parents come from ``pool``, and each costs ``arc_cost`` of the score."""

    def __init__(
        self, scorer: Scorer, pool: Sequence[int], arc_cost: float, constraints: Constraints
    ) -> None:
        self._scorer, self._arc_cost = scorer, arc_cost
        self.required = {node: _as_set(a for a, b in constraints.required if b == node) for node in pool}
        self._allowed = {
            node: _as_set(pool) & ~_as_set([node, *(a for a, b in constraints.forbidden if b == node)])
            for node in pool
        }
        self._limits = dict.fromkeys(pool, _least(_MOST_PARENTS, constraints.max_parents))
        target = scorer.table.target
        self._limits[target] = _least(self._limits[target], constraints.max_class_parents)
        self._scores: dict[tuple[int, int], float] = {}
        self._steps: dict[tuple[int, int], list[int]] = {}
        self._shrunk: dict[tuple[int, int], tuple[float, int]] = {}
        # Each node's last result holds wherever the nodes that it asked about are still before it, or not.
        self._last = dict.fromkeys(pool, (0, -1, (0.0, 0)))

    @property
    def effort(self) -> int:
        """How many times the rows have been counted for all of a family's further parents."""
        return len(self._steps)

    def best(self, node: int, before: int) -> tuple[float, int]:
        """The score and the parents of ``node`` when it comes after the nodes ``before``."""
        asked, answers, found = self._last[node]
        if before & asked == answers:
            return found
        asked, parents = 0, self.required[node]
        while True:
            for step in self._gaining(node, parents):
                asked |= step
                if step & before:
                    parents |= step
                    break
            else:
                found = self._shrink(node, parents)
                self._last[node] = asked, before & asked, found
                return found

    def _score(self, node: int, parents: int) -> float:
        if (node, parents) not in self._scores:
            own = members(parents)
            self._scores[node, parents] = self._scorer.score(node, own) - self._arc_cost * len(own)
        return self._scores[node, parents]

    def _gaining(self, node: int, parents: int) -> list[int]:
        """The further parents that would raise the score, best first."""
        steps = self._steps.get((node, parents))
        if steps is None:
            steps = self._steps[node, parents] = []
            own, candidates = members(parents), members(self._allowed[node] & ~parents)
            if candidates and len(own) < self._limits[node]:
                scores = self._scorer.extensions(node, own, np.array(candidates))
                scores -= self._arc_cost * (len(own) + 1)
                gains = (scores - self._score(node, parents)).round(6)
                for place in np.argsort(-gains, kind="stable")[: (gains > LEAST_GAIN).sum()].tolist():
                    steps.append(1 << candidates[place])
                    self._scores.setdefault((node, parents | steps[-1]), scores.item(place))
        return steps

    def _shrink(self, node: int, parents: int) -> tuple[float, int]:
        if (node, parents) not in self._shrunk:
            score, best = self._score(node, parents), parents
            for parent in members(parents & ~self.required[node]):
                fewer = parents ^ 1 << parent
                if self._score(node, fewer) > score + LEAST_GAIN:
                    score, best = self._score(node, fewer), fewer
            self._shrunk[node, parents] = (score, best) if best == parents else self._shrink(node, best)
        return self._shrunk[node, parents]


def _least(limit: int, other: int | None) -> int:
    return limit if other is None else min(limit, other)
