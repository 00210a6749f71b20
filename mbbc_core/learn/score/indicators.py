"""A 0/1 column for each state of each variable, so that one sparse product counts for many variables."""

from itertools import pairwise
from typing import NamedTuple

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
_PREFIXES = 8
_MOST_COPIED_BYTES = 64_000_000


class Columns(NamedTuple):
    """The states of ``nodes``, side by side from their ``starts``. They are ``matrix[:, slots]``."""

    nodes: NDArray
    starts: NDArray
    width: int
    matrix: NDArray
    slots: NDArray | slice


class Indicators:
    """``widths[node]`` is the node's number of columns, or infinite if it has too many states to get any."""

    def __init__(self, codes: NDArray, arities: NDArray, weights: NDArray | None, *, is_whole: bool) -> None:
        cell = np.dtype(np.uint16 if is_whole else float)
        n_rows, narrowest = codes.shape[1], np.argsort(arities, kind="stable")
        included = np.empty(len(arities), dtype=bool)
        included[narrowest] = cell.itemsize * n_rows * arities[narrowest].cumsum() <= _MOST_BYTES
        included &= arities <= _MOST_STATES
        self.widths = np.where(included, arities, np.inf)
        self.widest = int(arities.max(initial=0, where=included))
        # The class comes first, as in K2's usual order, where a node's candidates are then a prefix.
        self._nodes = np.roll(np.flatnonzero(included), int(included[-1]))
        self._ranks = np.full(len(arities), len(arities))
        self._ranks[self._nodes] = np.arange(len(self._nodes))
        self._widths, self._first = arities * included, np.zeros_like(arities)
        self._first[self._nodes] = arities[self._nodes].cumsum() - arities[self._nodes]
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
        n_prefixes = _PREFIXES if self._matrix.nbytes <= _MOST_COPIED_BYTES else 1
        # Each prefix is copied over the last, as fresh memory is slow to get.
        self._spare = np.empty(self._matrix.size * (n_prefixes > 1), dtype=cell)
        self._prefix: Columns | None = None
        self._prefix_step = max(_LANES, -(-len(self._nodes) // n_prefixes))

    def around(self, nodes: NDArray) -> Columns | None:
        """The first columns of all, if they hold ``nodes`` and not too many others. Few calls copy any."""
        ranks = self._ranks.take(nodes)
        needed = ranks.item(ranks.argmax()) + 1
        count = min(needed + -needed % self._prefix_step, len(self._nodes))
        if not needed <= count <= 2 * len(nodes) + _LANES:
            return None
        if self._prefix is None or len(self._prefix.nodes) != count:
            held = self._nodes[:count]
            width = int(self._widths[held].sum())
            matrix = self._matrix[:, : width + -width % _LANES]
            if matrix.size < self._matrix.size:
                copy = self._spare[: matrix.size].reshape(matrix.shape)
                copy[:], matrix = matrix, copy
            self._prefix = Columns(held, self._first[held], width, matrix, slice(width))
        return self._prefix

    def of(self, nodes: NDArray) -> Columns:
        """The columns of just these nodes."""
        widths = self._widths[nodes]
        ends = widths.cumsum()
        starts = ends - widths
        slots = (self._first[nodes] - starts).repeat(widths) + np.arange(ends[-1])
        if _COPY_COST * len(slots) >= self._matrix.shape[1]:
            return Columns(nodes, starts, len(slots), self._matrix, slots)
        if self._narrowed[0] != nodes.tobytes():
            self._narrowed = (nodes.tobytes(), self._matrix.take(slots, axis=1))
        return Columns(nodes, starts, len(slots), self._narrowed[1], slice(None))

    def cross(
        self, columns: Columns, groups: NDArray, n_groups: int, factors: NDArray | None = None
    ) -> NDArray:
        """The rows counted by group and by state. With ``factors``, each counts that many times more."""
        cells = self._blocks[0].sum(columns.matrix, groups, n_groups, factors)
        for block in self._blocks[1:]:
            cells = np.add(cells, block.sum(columns.matrix, groups, n_groups, factors), dtype=np.int32)
        slots = columns.slots
        return cells[:, slots] if isinstance(slots, slice) else cells.take(slots, axis=1)


class _Block:
    """Making a sparse matrix takes longer than a small product, so one is kept for each rough height."""

    def __init__(self, rows: slice, weights: NDArray) -> None:
        self._rows, self._weights = rows, weights
        groups, pointers = np.zeros(len(weights), np.int32), np.arange(len(weights) + 1, dtype=np.int32)
        self._parts = (weights.copy(), groups, pointers)
        self._members: dict[int, csc_array] = {}

    def sum(self, matrix: NDArray, groups: NDArray, n_groups: int, factors: NDArray | None) -> NDArray:
        height = max(64, 1 << (n_groups - 1).bit_length())
        if height not in self._members:
            self._members[height] = csc_array(self._parts, shape=(height, len(self._weights)))
        members = self._members[height]
        members.indices[:] = groups[self._rows]
        members.data[:] = self._weights if factors is None else self._weights * factors[self._rows]
        return (members @ matrix[self._rows])[:n_groups]
