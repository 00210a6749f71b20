"""Score tests, as Bayes factors: would a further term explain the errors of the fitted model?"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mbbc_core.learn.lean.regression import Regression
from mbbc_core.learn.lean.terms import Term

# A new effect may be slight or strong, so its Bayes factor is averaged over these prior variances.
_VARIANCES = np.array([0.03, 0.15, 0.75, 3.0])
_SCREEN_VARIANCE = 0.3


class ScoreTests:
    """Tests of some terms that allow for what the model's own terms could do in their place."""

    def __init__(self, model: Regression, terms: Sequence[Term]) -> None:
        features = np.hstack([term.features(model.codes) for term in terms])
        ends = np.cumsum([term.width for term in terms])
        self._spans = [slice(end - term.width, end) for term, end in zip(terms, ends, strict=True)]
        self._freedom = model.freedom
        self._scores = (model.errors.T @ features)[:, :, None]
        information = []
        blocks = zip(model.scaled(features), model.scaled(model.design), model.covariances, strict=True)
        for new, old, covariance in blocks:
            shared = old.T @ new
            information.append(new.T @ new - shared.T @ covariance @ shared)
        self._information = np.stack(information)

    def evidence(self, place: int) -> float:
        """The log Bayes factor for the term at ``place``."""
        return float(np.logaddexp.reduce(self._log_factors(place)) - np.log(len(_VARIANCES)))

    def accept(self, place: int) -> None:
        """Make the other tests allow for this term too."""
        span, variance = self._spans[place], float(_VARIANCES[self._log_factors(place).argmax()])
        rows = self._information[:, span]
        precision = rows[:, :, span] + np.eye(rows.shape[1]) / variance
        shares = np.linalg.solve(precision, rows).transpose(0, 2, 1)
        self._scores = self._scores - shares @ self._scores[:, span]
        self._information = self._information - shares @ rows

    def _log_factors(self, place: int) -> NDArray:
        span = self._spans[place]
        information, directions = np.linalg.eigh(self._information[:, span, span])
        scores = (directions.transpose(0, 2, 1) @ self._scores[:, span]).ravel()
        return self._freedom * _log_factor(scores, information.ravel().clip(0), _VARIANCES[:, None]).sum(
            axis=1
        )


def screen(model: Regression, left: NDArray, right: NDArray) -> NDArray:
    """Rough log Bayes factors for the product of each ``left`` feature with each ``right`` one."""
    total = np.zeros((left.shape[1], right.shape[1]), np.float32)
    left_squares, right_squares = left**2, right**2
    for errors, curvatures in zip(model.errors.T, model.curvatures.T, strict=True):
        scores = (left * errors[:, None].astype(np.float32)).T @ right
        information = (left_squares * curvatures[:, None].astype(np.float32)).T @ right_squares
        total += _log_factor(scores, information, _SCREEN_VARIANCE)
    return total


def _log_factor(scores: NDArray, information: NDArray, variance: NDArray | float) -> NDArray:
    return (scores**2 / (information + 1 / variance) - np.log1p(variance * information)) / 2
