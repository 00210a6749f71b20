"""Ways to score a family. Each is a sum over cells, less a sum over configurations, less a penalty.

``q`` is the number of possible parent configurations and ``r`` the node's arity. A count of zero adds
nothing to either sum, so only the configurations that occur are ever needed.
"""

import math
from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import NDArray
from scipy.special import chdtri, gammaln, xlogy

from mbbc_core.data.table import CodedTable

CRITERIA = {"k2": "K2", "bdeu": "BDeu", "bic": "MDL/BIC", "g2": "G² test"}


class Criterion(ABC):
    name: str

    def __init__(self, table: CodedTable) -> None:
        self.n_rows = table.n_rows

    @abstractmethod
    def cells(self, counts: NDArray, q: NDArray, r: int) -> NDArray: ...

    @abstractmethod
    def totals(self, counts: NDArray, q: NDArray, r: int) -> NDArray: ...

    def penalty(self, q_steps: list[NDArray], r: int) -> NDArray | float:
        """``q_steps`` is q with no parents, then after each parent in the order added."""
        return 0.0


class K2Score(Criterion):
    """log g, Eq. 3."""

    name = "k2"

    def __init__(self, table: CodedTable) -> None:
        super().__init__(table)
        self._log_factorial = gammaln(np.arange(1, table.n_rows + table.arities.max() + 1))

    def cells(self, counts: NDArray, q: NDArray, r: int) -> NDArray:
        return self._log_factorial.take(counts)

    def totals(self, counts: NDArray, q: NDArray, r: int) -> NDArray:
        return self._log_factorial[r - 1 :].take(counts) - self._log_factorial[r - 1]


class BDeu(Criterion):
    """The Bayesian score whose prior spreads ``sample_size`` imagined rows evenly over the table."""

    name = "bdeu"

    def __init__(self, table: CodedTable, sample_size: float) -> None:
        super().__init__(table)
        self._sample_size = sample_size

    def cells(self, counts: NDArray, q: NDArray, r: int) -> NDArray:
        return self.totals(counts, q * r, r)

    def totals(self, counts: NDArray, q: NDArray, r: int) -> NDArray:
        prior = self._sample_size / q
        return gammaln(counts + prior) - gammaln(prior)


class Likelihood(Criterion):
    """The log-likelihood. A parent's gain is the rows times its conditional mutual information."""

    name = "likelihood"

    def __init__(self, table: CodedTable) -> None:
        super().__init__(table)
        counts = np.arange(table.n_rows + 1)
        self._n_log_n = xlogy(counts, counts)

    def cells(self, counts: NDArray, q: NDArray, r: int) -> NDArray:
        return self._n_log_n.take(counts)

    totals = cells


class BIC(Likelihood):
    name = "bic"

    def penalty(self, q_steps: list[NDArray], r: int) -> NDArray:
        return math.log(self.n_rows) / 2 * q_steps[-1] * (r - 1)


class G2Test(Likelihood):
    """Each parent costs half its critical value, so it gains exactly when G² rejects independence."""

    name = "g2"

    def __init__(self, table: CodedTable, significance: float) -> None:
        super().__init__(table)
        self._significance = significance

    def penalty(self, q_steps: list[NDArray], r: int) -> NDArray:
        freedom = np.diff(np.broadcast_arrays(*q_steps), axis=0) * (r - 1)
        critical = np.where(freedom > 0, chdtri(np.maximum(freedom, 1), self._significance), 0)
        return critical.sum(axis=0) / 2


def make_criterion(name: str, table: CodedTable, sample_size: float, significance: float) -> Criterion:
    if name == "bdeu":
        return BDeu(table, sample_size)
    if name == "g2":
        return G2Test(table, significance)
    return {"k2": K2Score, "bic": BIC}[name](table)
