"""Φ, the matrix that MBBC+'s weights are fitted on: a centred 0/1 column for each cell of each table."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array, csr_array

from mbbc_core.data.grouping import Grouping
from mbbc_core.data.table import CodedTable
from mbbc_core.learn.progress import watched

_INTERCEPT_VARIANCE = 0.05


class Design:
    """``variances`` are the tables' relative prior variances. ``coefficients`` are ``[row, output]``."""

    def __init__(self, table: CodedTable, variances: Mapping[Grouping, float]) -> None:
        n_rows, groupings = table.n_rows, list(variances)
        self._sizes = np.array([grouping.size for grouping in groupings])
        self.starts = np.cumsum(self._sizes) - self._sizes
        columns = np.empty((n_rows, len(groupings)), dtype=np.int32)
        for position, grouping in enumerate(watched(groupings)):
            columns[:, position] = grouping.cells(table.codes) + self.starts[position]
        # SciPy would widen the columns to match wider pointers.
        index_type = np.int32 if columns.size < 2**31 else np.int64
        pointers = np.arange(n_rows + 1, dtype=index_type) * len(groupings)
        ones = np.ones(columns.size, np.float32)
        self._rows = csr_array((ones, columns.ravel(), pointers), shape=(n_rows, self._sizes.sum()))
        # A product is fastest by columns, so each direction has its own indices.
        self._columns = self._rows.tocsc()
        self._columns.data = ones
        self._shares = None if table.weights is None else (table.weights / table.total).astype(np.float32)
        self._means = self._rows.sum(axis=0) / n_rows if self._shares is None else self._shares @ self._rows
        self._spreads = np.add.reduceat(self._means * (1 - self._means), self.starts)
        self._set_variances(np.array(list(variances.values()), dtype=float))

    def weights(self, coefficients: NDArray) -> tuple[NDArray, NDArray]:
        """Φᵀa, as the intercept and the weights of the uncentred columns."""
        weights = self._cell_variances * self._pulls(coefficients)
        return _INTERCEPT_VARIANCE * coefficients.sum(axis=0) - self._means @ weights, weights

    def log_odds(self, coefficients: NDArray) -> NDArray:
        """ΦΦᵀa."""
        intercept, weights = self.weights(coefficients)
        return _product(self._columns, weights) + intercept

    def adapt(self, coefficients: NDArray) -> None:
        """Penalise less the tables that a fit pulls on harder than their size explains, and the rest more."""
        pulls = np.add.reduceat((self._pulls(coefficients).astype(float) ** 2).sum(axis=1), self.starts)
        self._set_variances(self._variances * (pulls / (self._spreads + 1e-9) + 1e-12))

    def _pulls(self, coefficients: NDArray) -> NDArray:
        if self._shares is None:
            return _product(self._rows.T, coefficients - coefficients.mean(axis=0))
        return _product(self._rows.T, coefficients - self._shares[:, None] * coefficients.sum(axis=0))

    def _set_variances(self, variances: NDArray) -> None:
        """Scaled so that the rows have a mean square of 1, and one range of penalties suits any data."""
        self._variances = variances / variances.max()
        scaled = self._variances / max(float(self._variances @ self._spreads), 1e-9)
        self._cell_variances = np.repeat(scaled, self._sizes).astype(np.float32)[:, None]


def _product(matrix: csc_array, vectors: NDArray) -> NDArray:
    """SciPy takes about as long over any two to four vectors as over four single ones."""
    count = vectors.shape[1]
    if count < 4:
        return np.column_stack([matrix @ vector for vector in vectors.T])
    return (matrix @ np.pad(vectors, ((0, 0), (0, -count % 4))))[:, :count]
