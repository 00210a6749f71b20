"""The counts N_ijk of Eq. 3, for all candidate parents of a node at once."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.configurations import examples, number_rows, renumber
from mbbc_core.data.table import CodedTable
from mbbc_core.learn.score.indicators import BLOCK_WEIGHT, Columns, Indicators
from mbbc_core.learn.score.packing import Packing, pack

_MERGE_FROM_ROWS = 20_000
_BATCH_CELLS = 4_000_000
_PACK_FROM_CELLS = 50_000
_FEW_CONFIGURATIONS = 32  # scoring the empty ones among so few is quicker than finding them


class Tally(NamedTuple):
    """Counts for some nodes as the new parent, side by side: each owns the columns from its ``starts`` on.

    Small configurations may be packed into ``keys``, as ``packing`` tells.
    """

    nodes: NDArray
    starts: NDArray
    cells: NDArray  # N_ijk
    totals: NDArray  # N_ij
    keys: NDArray | None = None
    packing: Packing | None = None


class Counter:
    def __init__(self, table: CodedTable, *, may_pack: bool) -> None:
        self.arities = table.arities
        self._codes, self._weights = _merge_equal_rows(table)
        self._n_rows = self._codes.shape[1]
        self._is_weighted = table.weights is not None
        self._may_pack = may_pack and not self._is_weighted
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
        """The counts of ``node`` given ``parents`` and each one candidate more, and perhaps other nodes."""
        if not len(candidates):
            return
        ids, n_ids = self._configurations(parents)
        groups, n_groups = self._combine(ids, n_ids, node)
        # A dense table of groups by states is only worth it while it is not mostly zeros.
        widest = min(8 * self._n_rows + 256, _BATCH_CELLS) // n_groups
        columns = self._indicators.around(candidates) if self._indicators.widest <= widest else None
        if columns and n_groups * columns.width <= _BATCH_CELLS:
            yield self._tally(columns, groups, n_ids, n_groups // n_ids)
            return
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
                columns = self._indicators.of(candidates[first : first + size])
                yield self._tally(columns, groups, n_ids, n_groups // n_ids)

    def _tally(self, columns: Columns, groups: NDArray, n_ids: int, arity: int) -> Tally:
        n_groups, keys, packing = n_ids * arity, None, None
        is_large = self._may_pack and n_groups * columns.width >= _PACK_FROM_CELLS
        if is_large and (packing := pack(np.bincount(groups, self._weights, n_groups).reshape(-1, arity))):
            places, factors = packing.places.take(groups), packing.factors.take(groups)
            sums = self._indicators.cross(columns, places, packing.n_places, factors)
            cells, keys = sums[: packing.n_plain], sums[packing.n_plain :]
        else:
            cells = self._indicators.cross(columns, groups, n_groups)
        cells = cells if self._is_weighted else cells.astype(np.intp)
        totals = cells.reshape(-1, arity, columns.width).sum(axis=1)
        return Tally(columns.nodes, columns.starts, cells, totals, keys, packing)

    def _configurations(self, parents: tuple[int, ...]) -> tuple[NDArray, int]:
        """Each row's parent configuration. Greedy search extends its last parents, so the ids are kept."""
        if not parents:
            return np.zeros(self._n_rows, dtype=np.int16), 1
        for known, ids, n_ids in self._paths:
            if known == parents:
                return ids, n_ids
        ids, n_ids = self._combine(*self._configurations(parents[:-1]), parents[-1])
        if n_ids > _FEW_CONFIGURATIONS:
            ids, distinct = renumber(ids, n_ids)
            n_ids = len(distinct)
        self._paths = [(parents, ids, n_ids), *self._paths[:3]]
        return ids, n_ids

    def _combine(self, ids: NDArray, n_ids: int, node: int) -> tuple[NDArray, int]:
        arity = self.arities.item(node)
        # While the keys are as narrow as the codes, adding them needs no conversion.
        keys = ids * arity if n_ids * arity < 2**15 else np.multiply(ids, arity, dtype=np.intp)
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
