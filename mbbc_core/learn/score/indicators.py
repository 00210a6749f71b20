"""A 0/1 column for each state of each variable, so that one sparse product counts for many variables."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array

# Whole counts are summed in 16 bits, several to a machine word, so a block must weigh under 2**16.
BLOCK_WEIGHT = 2**15
_MOST_BYTES = 500_000_000
_MOST_STATES = 32
_ROWS_AT_ONCE = 1024
_LANES = 8  # counts in a vector register; a row that ends part way through one is slower to add
_COPY_COST = 16  # copying a column out takes as long as adding up this many


class Indicators:
    """``widths[node]`` is the node's number of columns, or infinite if it has too many states to get any."""

    def __init__(self, codes: NDArray, arities: NDArray, weights: NDArray | None, *, is_whole: bool) -> None:
        self._is_whole, cell = is_whole, np.dtype(np.uint16 if is_whole else float)
        n_rows, narrowest = codes.shape[1], np.argsort(arities, kind="stable")
        included = np.empty(len(arities), dtype=bool)
        included[narrowest] = cell.itemsize * n_rows * arities[narrowest].cumsum() <= _MOST_BYTES
        included &= arities <= _MOST_STATES
        self.widths = np.where(included, arities, np.inf)
        self._widths = arities * included
        self._first = self._widths.cumsum() - self._widths
        width = int(self._widths.sum())
        self._matrix = np.zeros((n_rows, width + -width % _LANES), dtype=cell)
        for start in range(0, n_rows, _ROWS_AT_ONCE):
            part = self._matrix[start : start + _ROWS_AT_ONCE]
            ones = codes[included, start : start + _ROWS_AT_ONCE] + self._first[included, None]
            ones += np.arange(len(part)) * part.shape[1]
            part.ravel()[ones] = 1
        weights = np.ones(n_rows, dtype=int) if weights is None else weights
        limits = np.arange(BLOCK_WEIGHT, weights.sum() if is_whole else 0, BLOCK_WEIGHT)
        spans = pairwise([0, *weights.cumsum().searchsorted(limits, "right"), n_rows])
        self._blocks = [_Block(slice(start, stop), weights[start:stop].astype(cell)) for start, stop in spans]
        self._narrowed: tuple[bytes, NDArray] = (b"", np.empty(0))

    def cross(self, groups: NDArray, n_groups: int, nodes: NDArray) -> tuple[NDArray, NDArray]:
        """Where each node's states start, and the rows counted by group and by state."""
        widths = self._widths[nodes]
        ends = widths.cumsum()
        starts = ends - widths
        slots = (self._first[nodes] - starts).repeat(widths) + np.arange(ends[-1])
        matrix, narrow = self._matrix, _COPY_COST * len(slots) < self._matrix.shape[1]
        if narrow:
            if self._narrowed[0] != nodes.tobytes():
                self._narrowed = (nodes.tobytes(), matrix.take(slots, axis=1))
            matrix = self._narrowed[1]
        cells = self._blocks[0].sum(matrix, groups, n_groups)
        for block in self._blocks[1:]:
            cells = np.add(cells, block.sum(matrix, groups, n_groups), dtype=np.int32)
        cells = cells if narrow else cells.take(slots, axis=1)
        return starts, cells.astype(np.intp) if self._is_whole else cells


class _Block:
    """Making a sparse matrix takes longer than a small product, so one is kept for each rough height."""

    def __init__(self, rows: slice, weights: NDArray) -> None:
        self._rows = rows
        groups, pointers = np.zeros(len(weights), np.int32), np.arange(len(weights) + 1, dtype=np.int32)
        self._parts = (weights, groups, pointers)
        self._members: dict[int, csc_array] = {}

    def sum(self, matrix: NDArray, groups: NDArray, n_groups: int) -> NDArray:
        height = max(64, 1 << (n_groups - 1).bit_length())
        if height not in self._members:
            self._members[height] = csc_array(self._parts, shape=(height, len(self._parts[0])))
        members = self._members[height]
        members.indices[:] = groups[self._rows]
        return (members @ matrix[self._rows])[:n_groups]
