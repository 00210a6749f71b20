"""Ways to score a family. Each is a sum over cells, less a sum over configurations, less a penalty.

``q`` is the number of possible parent configurations and ``r`` the node's arity. A count of zero adds
nothing to either sum, so only the configurations that occur are ever needed.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import chdtri, gammaln, xlogy

from mbbc_core.data.table import CodedTable

CRITERIA = {"k2": "K2", "bdeu": "BDeu", "bic": "MDL/BIC", "g2": "G² test"}


class Criterion(ABC):
    """``arities`` are the numbers of states that ``q`` and ``r`` are made from."""

    name: str
    is_order_free = True
    terms_need_q = False

    def __init__(self, table: CodedTable) -> None:
        self.total = table.total
        self.arities = table.arities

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
        self._log_factorial = _of_counts(lambda counts: gammaln(counts + 1), table)

    def cells(self, counts: NDArray, q: NDArray, r: int) -> NDArray:
        return self._log_factorial(counts, 0)

    def totals(self, counts: NDArray, q: NDArray, r: int) -> NDArray:
        return self._log_factorial(counts, r - 1) - self._log_factorial(0, r - 1)


class BDeu(Criterion):
    """The Bayesian score whose prior spreads ``sample_size`` imagined rows evenly over the table."""

    name = "bdeu"
    terms_need_q = True

    def __init__(self, table: CodedTable, sample_size: float) -> None:
        super().__init__(table)
        self.sample_size = sample_size

    def cells(self, counts: NDArray, q: NDArray, r: int) -> NDArray:
        return self.totals(counts, q * r, r)

    def totals(self, counts: NDArray, q: NDArray, r: int) -> NDArray:
        prior = self.sample_size / q
        return gammaln(counts + prior) - gammaln(prior)


class Likelihood(Criterion):
    """The log-likelihood. A parent's gain is the rows times its conditional mutual information."""

    name = "likelihood"

    def __init__(self, table: CodedTable) -> None:
        super().__init__(table)
        self._n_log_n = _of_counts(lambda counts: xlogy(counts, counts), table)

    def cells(self, counts: NDArray, q: NDArray, r: int) -> NDArray:
        return self._n_log_n(counts, 0)

    totals = cells


class BIC(Likelihood):
    name = "bic"

    def penalty(self, q_steps: list[NDArray], r: int) -> NDArray:
        return math.log(max(self.total, 1)) / 2 * q_steps[-1] * (r - 1)


class G2Test(Likelihood):
    """Each parent costs half its critical value, so it gains exactly when G² rejects independence.

    A test's degrees of freedom grow with the parents before it, so the score depends on their order.
    With ``is_order_free`` they are charged from fewest states to most, however they were added.
    """

    name = "g2"

    def __init__(self, table: CodedTable, significance: float, *, is_order_free: bool = False) -> None:
        super().__init__(table)
        self._significance = significance
        self.is_order_free = is_order_free
        # A state with no rows has no freedom.
        self.arities = np.array([np.count_nonzero(np.bincount(codes[codes >= 0])) for codes in table.codes])

    def penalty(self, q_steps: list[NDArray], r: int) -> NDArray:
        q = np.array(np.broadcast_arrays(*q_steps))
        if self.is_order_free:
            q[1:] = np.sort(q[1:] / q[:-1], axis=0).cumprod(axis=0)
        freedom = np.diff(q, axis=0) * (r - 1)
        critical = np.where(freedom > 0, chdtri(np.maximum(freedom, 1), self._significance), 0)
        return critical.sum(axis=0) / 2


def make_criterion(
    name: str, table: CodedTable, sample_size: float, significance: float, *, is_order_free: bool = False
) -> Criterion:
    if name == "bdeu":
        return BDeu(table, sample_size)
    if name == "g2":
        return G2Test(table, significance, is_order_free=is_order_free)
    return {"k2": K2Score, "bic": BIC}[name](table)


def _of_counts(function: Callable[[Any], NDArray], table: CodedTable) -> Callable[[Any, int], NDArray]:
    """``function(counts + offset)``. Counts of unweighted rows are small whole numbers, and are looked up."""
    if table.weights is not None:
        return lambda counts, offset: function(counts + offset)
    values = function(np.arange(table.n_rows + table.arities.max()))
    return lambda counts, offset: values[offset:].take(counts)
