"""Selective Naive Bayes: forward selection by leave-one-out cross-validation."""

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.table import LEAST_SMOOTHING, CodedTable
from mbbc_core.learn.decisions import SelectColumn
from mbbc_core.learn.progress import watched
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import Stage

SELECTION = Stage(
    "select",
    "Forward selection",
    "kept {heads}, each of which lowered the cross-validated loss",
    {
        "each": "Try each unused column as a child of the class:",
        "added": " if the best lowers the loss: add it, and repeat",
        "stop": " else: stop",
    },
)
_HELD_OUT_ROWS = 10_000


def select_columns(search: Search, smoothing: float) -> None:
    """Judged by log loss: accuracy stays flat until a column can outvote the majority class."""
    search.begin(SELECTION)
    held_out = _HeldOut(search.table.repeated(), smoothing)
    joint = held_out.log_prior()
    loss, candidates = held_out.loss(joint), np.array(search.attributes)
    while len(candidates):
        nodes = watched(candidates.tolist())
        losses = np.array([held_out.loss(joint + held_out.log_likelihood(node)) for node in nodes])
        best = search.best(-losses)
        node, helps = int(candidates[best]), losses[best] < loss - search.scorer.tolerance
        search.record(
            SelectColumn(
                stage=search.stage,
                arcs=((search.target, node),) if helps else (),
                gain=search.gain_of([(search.target, node)]) if helps else 0.0,
                loss=loss,
                candidates=candidates,
                losses=losses,
            )
        )
        if not helps:
            return
        joint += held_out.log_likelihood(node)
        loss, candidates = float(losses[best]), np.delete(candidates, best)


class _HeldOut:
    """Eq. 4 by class and row, with one case of each row taken away, so that nothing is refitted."""

    def __init__(self, table: CodedTable, smoothing: float) -> None:
        self._smoothing = max(smoothing, LEAST_SMOOTHING)
        classes, n_classes = table.codes[-1].astype(int), table.variables[-1].arity
        judged = table.take(np.random.default_rng(0).permutation(table.n_rows)[:_HELD_OUT_ROWS])
        self._codes, self._weights = judged.codes, judged.weights
        self._own = (np.arange(n_classes)[:, None] == self._codes[-1]) * np.minimum(judged.row_weights, 1)
        self._totals = np.bincount(classes, table.weights, n_classes)[:, None] - self._own
        self._counts = [
            np.bincount(classes * arity + column, table.weights, n_classes * arity).reshape(n_classes, arity)
            for column, arity in zip(table.codes[:-1], table.arities[:-1], strict=True)
        ]

    def log_prior(self) -> NDArray:
        return np.log(self._totals + self._smoothing)

    def log_likelihood(self, node: int) -> NDArray:
        counts = self._counts[node]
        others = counts.take(self._codes[node], axis=1) - self._own
        return np.log((others + self._smoothing) / (self._totals + self._smoothing * counts.shape[1]))

    def loss(self, joint: NDArray) -> float:
        shifted = joint - joint.max(axis=0)
        right = np.take_along_axis(shifted, self._codes[-1:], axis=0)[0]
        return float(np.average(np.log(np.exp(shifted).sum(axis=0)) - right, weights=self._weights))
