"""The counts N_ijk of Eq. 3, for all candidate parents of a node at once."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.configurations import examples, number_rows, renumber
from mbbc_core.data.table import CodedTable
from mbbc_core.learn.score.indicators import BLOCK_WEIGHT, Indicators

_MERGE_FROM_ROWS = 20_000
_BATCH_CELLS = 4_000_000


class Tally(NamedTuple):
    """Counts for some candidates, side by side: each owns the columns from its ``starts`` entry on."""

    candidates: NDArray
    starts: NDArray
    cells: NDArray  # N_ijk
    totals: NDArray  # N_ij


class Counter:
    def __init__(self, table: CodedTable) -> None:
        self.arities = table.arities
        self._codes, self._weights = _merge_equal_rows(table)
        self._n_rows = self._codes.shape[1]
        self._is_weighted = table.weights is not None
        self._paths: list[tuple[tuple[int, ...], NDArray, int]] = []

    def family(self, node: int, parents: tuple[int, ...]) -> tuple[NDArray, NDArray]:
        """N_ijk and N_ij of one family, each as a single column in no set order. Zeros may be left out."""
        ids, n_ids = self._configurations(parents[:-1])
        if parents:
            ids, n_ids = self._combine(ids, n_ids, parents[-1])
        groups, n_groups = self._combine(ids, n_ids, node)
        if n_groups > 4 * self._n_rows:
            return self._count(groups, n_groups)[:, None], self._count(ids, n_ids)[:, None]
        cells = self._count(groups, n_groups)
        return cells[:, None], cells.reshape(n_ids, -1).sum(axis=1, keepdims=True)

    def extensions(self, node: int, parents: tuple[int, ...], candidates: NDArray) -> Iterator[Tally]:
        """The counts of ``node`` given ``parents`` and each one candidate more."""
        ids, n_ids = self._configurations(parents)
        groups, n_groups = self._combine(ids, n_ids, node)
        # A dense table of groups by states is only worth it while it is not mostly zeros.
        widest = min(8 * self._n_rows + 256, _BATCH_CELLS) // n_groups
        together = self._indicators.widths[candidates] <= widest
        if not together.all():
            for candidate in candidates[~together]:
                cells, totals = self.family(node, (*parents, int(candidate)))
                yield Tally(np.array([candidate]), np.zeros(1, dtype=int), cells, totals)
            candidates = candidates[together]
        if len(candidates):
            n_batches = math.ceil(n_groups * int(self.arities[candidates].sum()) / _BATCH_CELLS)
            size = math.ceil(len(candidates) / n_batches)
            for first in range(0, len(candidates), size):
                batch = candidates[first : first + size]
                starts, cells = self._indicators.cross(groups, n_groups, batch)
                yield Tally(batch, starts, cells, cells.reshape(n_ids, -1, cells.shape[1]).sum(axis=1))

    def _configurations(self, parents: tuple[int, ...]) -> tuple[NDArray, int]:
        """Ids of the parent configurations seen. Greedy search extends its last parents, so ids are kept."""
        if not parents:
            return np.zeros(self._n_rows, dtype=np.intp), 1
        for known, ids, n_ids in self._paths:
            if known == parents:
                return ids, n_ids
        ids, distinct = renumber(*self._combine(*self._configurations(parents[:-1]), parents[-1]))
        self._paths = [(parents, ids, len(distinct)), *self._paths[:3]]
        return ids, len(distinct)

    def _combine(self, ids: NDArray, n_ids: int, node: int) -> tuple[NDArray, int]:
        arity = int(self.arities[node])
        keys = ids * arity
        keys += self._codes[node]
        return keys, n_ids * arity

    def _count(self, keys: NDArray, n_keys: int) -> NDArray:
        if n_keys > 4 * self._n_rows:
            keys, n_keys = renumber(keys, n_keys)[0], 0
        counts = np.bincount(keys, self._weights, n_keys)
        return counts if self._is_weighted else counts.astype(np.intp, copy=False)

    @cached_property
    def _indicators(self) -> Indicators:
        return Indicators(self._codes, self.arities, self._weights, is_whole=not self._is_weighted)


def _merge_equal_rows(table: CodedTable) -> tuple[NDArray, NDArray | None]:
    """Distinct rows with their weights, where that saves enough work."""
    if table.n_rows < _MERGE_FROM_ROWS or table.weights is not None:
        return table.codes, table.weights
    ids, n_ids = number_rows(table.codes, table.arities.tolist())
    if n_ids > 0.8 * table.n_rows:
        return table.codes, None
    # A row too heavy for one block is repeated.
    part = np.arange(table.n_rows) // BLOCK_WEIGHT
    heavy = np.bincount(ids) > BLOCK_WEIGHT
    n_parts = int(part[-1]) + 1
    ids, distinct = renumber(ids * n_parts + part * heavy[ids], n_ids * n_parts)
    return table.codes.take(examples(ids, len(distinct)), axis=1), np.bincount(ids).astype(float)
