"""AODE: the mean of one network for each column, in which that column is a parent of all the others."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.special import logsumexp

from mbbc_core.data.table import LEAST_SMOOTHING, CodedTable
from mbbc_core.errors import InputError
from mbbc_core.messages import quote
from mbbc_core.network.classifier import Classifier, Posterior, column_steps
from mbbc_core.network.inference import batches

MOST_CELLS = 30_000_000


@dataclass(frozen=True, eq=False)
class AveragedClassifier(Classifier):
    """``network`` is Naive Bayes, which answers for a row in which no value can be a parent.

    A value can be one if it is known and was seen in training. States are numbered through all the columns.
    """

    pairs: NDArray  # [class, state, state]: the cases that have both states

    def posterior(self, codes: NDArray) -> Posterior:
        scores = super().posterior(codes).scores
        priors, conditionals = self._logs
        known = codes[:-1].T >= 0
        states = np.maximum(codes[:-1].T, 0) + _starts(self._arities)
        usable = known & (self.pairs.diagonal(0, 1, 2).sum(axis=0) > 0)[states]
        rows = np.flatnonzero(usable.any(axis=1))
        for some in map(rows.__getitem__, batches(len(rows), self.pairs.shape[1])):
            present = _indicators(states[some], known[some], self.pairs.shape[1])
            for k, (prior, conditional) in enumerate(zip(priors, conditionals, strict=True)):
                joints = np.take_along_axis(present @ conditional + prior, states[some], axis=1)
                scores[some, k] = logsumexp(np.where(usable[some], joints, -np.inf), axis=1)
        return Posterior(scores, np.zeros(len(scores), dtype=bool))

    def steps(self, row: NDArray) -> tuple[tuple[int, ...], Posterior]:
        return column_steps(self, row)

    @property
    def _arities(self) -> NDArray:
        return np.array([variable.arity for variable in self.network.variables[:-1]])

    @cached_property
    def _logs(self) -> tuple[NDArray, NDArray]:
        """log P(class, parent), and log P(child | class, parent) as ``[class, child, parent]``."""
        smoothing = max(float(self.network.cpts[-1].smoothing), LEAST_SMOOTHING)
        arities, counts = self._arities.repeat(self._arities), self.pairs.diagonal(0, 1, 2)
        total = self.network.cpts[-1].counts.sum()
        priors = np.log((counts + smoothing) / (total + smoothing * len(counts) * arities))
        conditionals = np.log((self.pairs + smoothing) / (counts[:, None] + smoothing * arities[:, None]))
        column = np.arange(len(self._arities)).repeat(self._arities)
        conditionals[:, column[:, None] == column] = 0  # a parent is not its own child
        return priors, conditionals


def count_pairs(table: CodedTable) -> NDArray:
    arities, n_classes = table.arities[:-1], table.variables[-1].arity
    n_states = int(arities.sum())
    if n_classes * n_states**2 > MOST_CELLS:
        raise InputError(
            f"AODE counts every pair of values, and {n_states:,} values in {n_classes:,} classes are "
            f"too many. Leave out columns; {quote(table.names[arities.argmax()])} has the most values."
        )
    states, pairs = table.codes[:-1].T + _starts(arities), np.empty((n_classes, n_states, n_states))
    for k in range(n_classes):
        rows = table.codes[-1] == k
        weights = np.broadcast_to(table.row_weights[rows, None], states[rows].shape)
        weighted, plain = (_indicators(states[rows], cells, n_states) for cells in (weights, weights > 0))
        pairs[k] = (weighted.T @ plain).toarray()
    return pairs


def _starts(arities: NDArray) -> NDArray:
    return arities.cumsum() - arities


def _indicators(states: NDArray, cells: NDArray, n_states: int) -> csr_array:
    """``[row, state]``, with ``cells[row, column]`` at ``states[row, column]``."""
    pointers = np.arange(len(states) + 1) * states.shape[1]
    return csr_array((cells.ravel().astype(float), states.ravel(), pointers), (len(states), n_states))
