"""A node's probability table, holding only the parent configurations and cells that were seen."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data import bound_collapse
from mbbc_core.data.configurations import examples, find_rows, number_rows, renumber
from mbbc_core.data.table import LEAST_SMOOTHING, CodedTable
from mbbc_core.data.variables import CODE
from mbbc_core.errors import InputError
from mbbc_core.messages import quote


@dataclass(frozen=True, eq=False)
class CPT:
    """``configurations[parent, j]`` are the parents' codes; ``cells`` holds j * arity + k, ascending."""

    node: int
    parents: tuple[int, ...]
    shape: tuple[int, ...]  # the parents' arities, then the node's
    configurations: NDArray
    cells: NDArray
    counts: NDArray  # N_ijk for each of the cells; floats if the rows were weighted
    smoothing: float
    observed: NDArray | None = None  # if the counts were collapsed from rows with gaps, the rows as they were

    @property
    def family(self) -> tuple[int, ...]:
        return (*self.parents, self.node)

    @property
    def arity(self) -> int:
        return self.shape[-1]

    @property
    def dense_size(self) -> int:
        return math.prod(self.shape)

    @cached_property
    def totals(self) -> NDArray:
        """N_ij for each configuration seen."""
        return np.bincount(self.cells // self.arity, self.counts).astype(self.counts.dtype)

    @property
    def state_counts(self) -> NDArray:
        """The rows in each of the node's states."""
        return np.bincount(self.cells % self.arity, self.counts, self.arity)

    def evidence(self, values: NDArray) -> tuple[NDArray, NDArray]:
        """N_ijk and N_ij for each row of ``values[member of the family, row]``."""
        j = find_rows(self.configurations, values[:-1], self.shape[:-1])
        wanted = j * self.arity + values[-1]
        nearest = np.searchsorted(self.cells, wanted).clip(max=len(self.cells) - 1)
        return np.where(self.cells[nearest] == wanted, self.counts[nearest], 0), np.where(
            j < 0, 0, self.totals[j]
        )

    def probability(self, counts: NDArray, totals: NDArray) -> NDArray:
        """Eq. 4. A configuration never seen comes out uniform."""
        smoothing = max(self.smoothing, LEAST_SMOOTHING)
        return (counts + smoothing) / (totals + smoothing * self.arity)

    def dense(self) -> NDArray:
        """Every probability, with the axes of ``shape``. Check ``dense_size`` first."""
        counts = np.zeros((self.dense_size // self.arity, self.arity))
        row = np.zeros(self.configurations.shape[1], dtype=np.intp)
        for column, arity in zip(self.configurations, self.shape, strict=False):
            row = row * arity + column
        counts[row[self.cells // self.arity], self.cells % self.arity] = self.counts
        return self.probability(counts, counts.sum(axis=1, keepdims=True)).reshape(self.shape)

    @cached_property
    def log_dense(self) -> NDArray:
        return np.log(self.dense())


def estimate_cpt(table: CodedTable, node: int, parents: tuple[int, ...], smoothing: float) -> CPT:
    shape = tuple(table.variables[member].arity for member in (*parents, node))
    if table.has_unknowns:
        if not bound_collapse.fits(table, (*parents, node)):
            raise InputError(
                f"The table of {quote(table.names[node])} is too large for bound and collapse. "
                'Give it fewer parents or values, or use missing="em".'
            )
        return collapsed_cpt(node, parents, bound_collapse.observe(table, (*parents, node)), smoothing)
    columns = table.codes[list(parents)]
    if math.prod(shape) <= table.n_rows:
        keys = _flat_index([*columns, table.codes[node]], shape)
        dense = np.bincount(keys, table.weights, math.prod(shape)).reshape(shape)
        return _from_dense(node, parents, dense, smoothing)
    j, q = number_rows(columns, shape[:-1])
    ranks, cells = renumber(j * shape[-1] + table.codes[node], q * shape[-1])
    counts = np.bincount(ranks, table.weights)
    return CPT(node, parents, shape, columns[:, examples(j, q)], cells, counts, smoothing)


def collapsed_cpt(node: int, parents: tuple[int, ...], observed: NDArray, smoothing: float) -> CPT:
    dense = bound_collapse.collapse(observed, smoothing).reshape([size - 1 for size in observed.shape])
    return replace(_from_dense(node, parents, dense, smoothing), observed=observed)


def _from_dense(node: int, parents: tuple[int, ...], dense: NDArray, smoothing: float) -> CPT:
    seen = dense.any(axis=-1)
    configurations, counts = np.argwhere(seen).T.astype(CODE), dense[seen].ravel()
    return CPT(node, parents, dense.shape, configurations, counts.nonzero()[0], counts[counts > 0], smoothing)


def _flat_index(columns: Sequence[NDArray], shape: Sequence[int]) -> NDArray:
    """As ``np.ravel_multi_index``, whose bounds checks take longer than the sums."""
    index: NDArray[np.signedinteger] = columns[0].astype(np.int16 if math.prod(shape) < 2**15 else np.intp)
    for column, arity in zip(columns[1:], shape[1:], strict=True):
        index *= arity
        index += column
    return index
