"""MBBC+'s weights: conditional likelihood with an L2 penalty that inner cross-validation chooses.

The weights are a combination of the rows, w = Φᵀa, and the search is by conjugate gradients on ``a``.
That keeps every vector the size of the data, however many weights there are, and lets the inner folds
and the final fit share each pass over Φ. Arrays are ``[fit, class, row]``; the last fit has all rows.
"""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.folds import held_out_shares
from mbbc_core.data.grouping import Grouping
from mbbc_core.data.table import CodedTable
from mbbc_core.learn.plus.design import Design
from mbbc_core.learn.progress import watched

_PENALTIES = [9.0 / 3**i for i in range(11)]
_STEPS_PER_PENALTY = 16
_LONGEST_STEP = 4.0  # in log odds; further out, Newton's estimate of the step is not to be trusted
_FOLDS = 4
_ONE_FOLD_FROM_ROWS = 2500


def fit_weights(
    table: CodedTable, variances: Mapping[Grouping, float], adaptations: int = 2
) -> tuple[NDArray, list[NDArray]]:
    """The intercepts, and each grouping's ``weights[cell, class]``. A cell with no rows weighs nothing."""
    design = Design(table, variances)
    truth = (np.arange(table.variables[-1].arity)[:, None] == table.codes[-1]).astype(np.float32)
    cases = table.row_weights.astype(np.float32)
    fit = _Fit(design, truth, _training_shares(table), cases)
    least_loss, best, chosen = np.inf, fit.coefficients[-1], _PENALTIES[0]
    for penalty in watched(_PENALTIES):
        fit.descend(penalty)
        loss = fit.held_out_loss()
        if loss >= least_loss:
            break
        least_loss, best, chosen = loss, fit.coefficients[-1], penalty
    # The adapted variances have seen every row, so cross-validation can no longer judge the penalty.
    # They favour the tables that fit, so it is doubled, and approached from above.
    for _ in watched(range(adaptations)):
        design.adapt(best.T)
        fit = _Fit(design, truth, np.ones((1, 1, table.n_rows), np.float32), cases)
        for factor in (6, 2, 2):
            fit.descend(factor * chosen)
        best = fit.coefficients[-1]
    intercept, weights = design.weights(best.T)
    return intercept + fit.log_prior[:, 0], np.split(weights, design.starts[1:])


class _Fit:
    def __init__(self, design: Design, truth: NDArray, training: NDArray, cases: NDArray) -> None:
        self._design = design
        self._truth = truth
        self.log_prior = np.log((truth * cases).sum(axis=1, keepdims=True) + 1)
        self._training, self._held_out = training * cases, (1 - training) * cases
        self._total = float(cases.sum())
        self.coefficients = np.zeros((len(self._training), *self._truth.shape), np.float32)
        self._log_odds = self.coefficients + self.log_prior

    def descend(self, penalty: float) -> None:
        """Polak-Ribière steps, from where the last penalty left off."""
        direction = moves = last_gradient = np.zeros_like(self.coefficients)
        last_size = np.ones((len(direction), 1, 1), np.float32)
        for _ in range(_STEPS_PER_PENALTY):
            probabilities = self._probabilities()
            gradient = (probabilities - self._truth) * self._training + penalty * self.coefficients
            effect = self._effect(gradient)
            size = _dot(gradient, effect)
            keep = np.maximum(0, (size - _dot(last_gradient, effect)) / (last_size + 1e-20))
            direction, moves = keep * direction - gradient, keep * moves - effect
            last_gradient, last_size = gradient, size
            spread = (moves - (probabilities * moves).sum(axis=1, keepdims=True)) ** 2
            curvature = _dot(probabilities * self._training, spread) + penalty * _dot(direction, moves)
            slope = _dot(gradient, moves)
            step = -slope / np.maximum(curvature, 1e-20)
            step /= np.maximum(1, np.abs(step * moves).max(axis=(1, 2), keepdims=True) / _LONGEST_STEP)
            self.coefficients = self.coefficients + step * direction
            self._log_odds += step * moves
            if (-step * slope).max() < 2e-5 * self._total * min(1.0, penalty):
                return

    def held_out_loss(self) -> float:
        right = (self._probabilities() * self._truth).sum(axis=1, keepdims=True)
        rows = self._held_out > 0
        return float(-np.average(np.log(right[rows] + 1e-12), weights=self._held_out[rows]))

    def _effect(self, coefficients: NDArray) -> NDArray:
        """Coefficients sum to zero over the classes, so the last class follows from the others."""
        free = coefficients[:, :-1]
        outputs = self._design.log_odds(free.reshape(-1, free.shape[-1]).T).T.reshape(free.shape)
        return np.concatenate([outputs, -outputs.sum(axis=1, keepdims=True)], axis=1)

    def _probabilities(self) -> NDArray:
        odds = np.exp(np.maximum(self._log_odds - self._log_odds.max(axis=1, keepdims=True), -40))
        return odds / odds.sum(axis=1, keepdims=True)


def _training_shares(table: CodedTable) -> NDArray:
    """How much of each row each fit trains on. A big table needs only one fold."""
    held_out = held_out_shares(table, _FOLDS)[: 1 if table.n_rows >= _ONE_FOLD_FROM_ROWS else _FOLDS]
    return np.vstack([1 - held_out, np.ones(table.n_rows)])[:, None].astype(np.float32)


def _dot(a: NDArray, b: NDArray) -> NDArray:
    return (a * b).sum(axis=(1, 2), keepdims=True)
