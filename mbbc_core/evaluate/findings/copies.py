"""How much one column says of another, and which are near-copies."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mbbc_core.evaluate.findings.columns import Column

NEAR_COPY = 0.8  # a correlation of about 0.9
_LEVELS, _RANGES = 60, 24
_MOST_ROWS = 5000


class Overlap:
    def __init__(self, columns: Sequence[Column], seed: int) -> None:
        rows = np.random.default_rng(seed).permutation(len(columns[0].values))[:_MOST_ROWS]
        self._codes = [column.levels(_LEVELS, _RANGES).codes[rows] for column in columns]
        self._ranks = [column.ranks[rows] if column.is_ordered else None for column in columns]

    def explained(self, node: int, by: int) -> float:
        """The share of a column's variation that another accounts for, beyond chance.

        It is η² of the ranks where there is an order, and else Goodman and Kruskal's τ.
        """
        codes, given, ranks = self._codes[node], self._codes[by], self._ranks[node]
        rows = np.bincount(given)
        if ranks is not None:
            total = ((ranks - ranks.mean()) ** 2).sum()
            left = (ranks**2).sum() - (np.bincount(given, ranks) ** 2 / rows.clip(min=1)).sum()
        else:
            width = codes.max() + 1
            counts = np.bincount(given * width + codes, minlength=len(rows) * width).reshape(-1, width)
            total, left = _gini(counts.sum(axis=0, keepdims=True)), _gini(counts)
        spare = len(codes) - np.count_nonzero(rows)
        return float(1 - left / spare / (total / (len(codes) - 1))) if total > 1e-9 and spare else 0.0

    def likeness(self, first: int, second: int) -> float:
        """The lesser of the two shares, as each must be able to stand in for the other."""
        a, b = self._ranks[first], self._ranks[second]
        if a is not None and b is not None:
            # Spearman's ρ², which also serves a table too short for η².
            spread = a.var() * b.var()
            return float(np.mean((a - a.mean()) * (b - b.mean())) ** 2 / spread) if spread > 1e-18 else 0.0
        return min(self.explained(first, second), self.explained(second, first))

    def near_copies(self, nodes: Sequence[int]) -> dict[int, dict[int, float]]:
        """For each of ``nodes``, its near-copies among all the columns, with their likeness."""
        others = range(len(self._codes))
        return {
            node: {o: share for o in others if o != node and (share := self.likeness(node, o)) >= NEAR_COPY}
            for node in nodes
        }


def _gini(counts: NDArray) -> float:
    rows = counts.sum(axis=1)
    return float((rows - (counts**2).sum(axis=1) / rows.clip(min=1)).sum())
