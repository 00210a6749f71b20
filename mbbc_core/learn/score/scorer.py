"""The one scorer: log g for a family, or for all its one-parent extensions in one pass."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import reduce
from itertools import accumulate
from operator import mul, xor
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.table import CodedTable
from mbbc_core.learn.score.collapsing import CollapsingCounter
from mbbc_core.learn.score.counting import Counter, Tally
from mbbc_core.learn.score.criteria import Criterion, K2Score
from mbbc_core.learn.score.packing import Digits


class Scorer:
    def __init__(self, table: CodedTable, criterion: Criterion | None = None) -> None:
        self.table = table
        self.criterion = criterion or K2Score(table)
        # Scores this close are equal. Past about 90,000 rows, rounding alone can exceed 1e-8.
        self.tolerance = max(1e-8, 1e-14 * table.total * math.log(table.total))
        self._counter = (
            CollapsingCounter(table)
            if table.has_unknowns
            else Counter(table, may_pack=not self.criterion.terms_need_q)
        )
        self._key_terms: dict[tuple[Digits, int], NDArray] = {}
        self._arities = self.criterion.arities
        self._known: dict[tuple[int, tuple[int, ...]], float] = {}
        # A parent set is identified by the XOR of its members' 63-bit tags, whatever their order.
        self._tags = np.random.default_rng(0).integers(2**63, size=len(self._arities))
        # The batches of tags, by node and number of parents.
        self._asked: dict[tuple[int, int], list[Sequence[int] | NDArray]] = defaultdict(list)
        self._charged = 0

    @property
    def calls(self) -> int:
        """Calls to g: distinct families scored, however they were batched."""
        return self._charged + sum(map(_count_distinct, self._asked.values()))

    def charge(self, calls: int) -> None:
        """Count the calls that a stage made to a scorer of its own."""
        self._charged += calls

    def score(self, node: int, parents: tuple[int, ...]) -> float:
        self._asked[node, len(parents)].append([self._tag(parents)])
        return self.peek(node, parents)

    def peek(self, node: int, parents: tuple[int, ...]) -> float:
        """A score that is only reported, never searched on, and so is no call to g."""
        if (node, parents) not in self._known:
            cells, totals = self._counter.family(node, parents)
            q_steps, r = self._q_steps(parents), int(self._arities[node])
            fit = self.criterion.cells(cells, q_steps[-1], r).sum()
            fit -= self.criterion.totals(totals, q_steps[-1], r).sum()
            self._known[node, parents] = float(fit - self.criterion.penalty(q_steps, r))
        return self._known[node, parents]

    def extensions(self, node: int, parents: tuple[int, ...], candidates: NDArray) -> NDArray:
        """log g(node, parents ∪ {z}) for every candidate z. The candidates are distinct."""
        self._asked[node, len(parents) + 1].append(self._tag(parents) ^ self._tags[candidates])
        q_steps, r = self._q_steps(parents), self._arities.item(node)
        scores = np.empty(len(self._arities))
        for tally in self._counter.extensions(node, parents, candidates):
            q = self._arities.take(tally.nodes) * q_steps[-1]
            scores[tally.nodes] = self._fit(tally, q, r) - self.criterion.penalty([*q_steps, q], r)
        return scores[candidates]

    def remember(self, node: int, parents: tuple[int, ...], score: float) -> float:
        """Keep the score of an extension that was taken, to save counting it again. Gives the score kept."""
        return self._known.setdefault((node, parents), score)

    def _fit(self, tally: Tally, q: NDArray, r: int) -> NDArray:
        """Each node's score, before the penalty."""
        if self.criterion.terms_need_q and len(q) > 1:
            q = q.repeat(self._counter.arities[tally.nodes])
        fit = self.criterion.cells(tally.cells, q, r).sum(axis=0)
        fit -= self.criterion.totals(tally.totals, q, r).sum(axis=0)
        if tally.packing is None or tally.keys is None:
            return np.add.reduceat(fit, tally.starts)
        digits = tally.packing.digits
        if (digits, r) not in self._key_terms:
            self._key_terms[digits, r] = digits.terms(self.criterion, r)
        terms = self._key_terms[digits, r]
        fit += terms.take(tally.keys, mode="clip").sum(axis=0)  # the quickest mode; no key is out of range
        return np.add.reduceat(fit, tally.starts) + tally.packing.n_alone * terms[1]

    def _q_steps(self, parents: tuple[int, ...]) -> list[Any]:
        return list(accumulate(map(self._arities.item, parents), mul, initial=1.0))

    def _tag(self, parents: tuple[int, ...]) -> int:
        return reduce(xor, map(self._tags.item, parents), 0)


def _count_distinct(batches: list[Sequence[int] | NDArray]) -> int:
    """No tag comes twice in one batch."""
    if len(batches) == 1:
        return len(batches[0])
    tags = np.sort(np.concatenate(batches))
    return min(len(tags), 1) + int(np.count_nonzero(tags[1:] != tags[:-1]))
