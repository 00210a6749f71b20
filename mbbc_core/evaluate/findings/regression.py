"""Logistic regression of one class against the rest, and Rao's score test of what it leaves out."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import chdtrc, expit, fdtrc, logit, ndtri

from mbbc_core.evaluate.findings.uncertainty import by_group

_RIDGE = 1.0
_MOST_STEPS = 25
# A direction with less variance than this rests on a row or two, or is in the regression already.
_LEAST_VARIANCE = 0.4


class Evidence(NamedTuple):
    """The p-value of a test. ``is_tested`` is false if the rows left nothing to test."""

    p: float
    is_tested: bool = True

    @property
    def z(self) -> float:
        return float(-ndtri(max(self.p, 1e-300) / 2))


def strongest(tests: list[Evidence]) -> Evidence:
    """The least p-value, with Bonferroni's correction."""
    made = [test.p for test in tests if test.is_tested]
    return Evidence(min(min(made) * len(made), 1.0)) if made else Evidence(1.0, is_tested=False)


class Regression:
    """Of ``is_positive`` on ``design[row, term]``, by Newton's method. The first term is the constant."""

    def __init__(self, design: NDArray, is_positive: NDArray, groups: NDArray | None) -> None:
        self._design, self._groups = design, groups
        penalty = np.r_[1e-9, np.full(design.shape[1] - 1, _RIDGE)]

        def loss(weights: NDArray) -> float:
            odds = design @ weights
            return np.logaddexp(0, odds).sum() - odds[is_positive].sum() + penalty @ weights**2 / 2

        weights = np.r_[logit(is_positive.mean()), np.zeros(design.shape[1] - 1)]
        least = loss(weights)
        for _ in range(_MOST_STEPS):
            chances = expit(design @ weights)
            self.residuals, self.variances = is_positive - chances, chances * (1 - chances)
            self._inverse = np.linalg.inv(design.T * self.variances @ design + np.diag(penalty))
            gradient = design.T @ self.residuals - penalty * weights
            step = self._inverse @ gradient
            if gradient @ step < 1e-3:
                break
            while (reached := loss(weights + step)) > least + 1e-9:
                step /= 2
            weights, least = weights + step, reached

    def test(self, terms: NDArray) -> Evidence:
        """Whether ``terms[row, term]`` would add to the regression.

        The score's variance is taken from the model and from the residuals, and the weaker result counts.
        The first alone fails for a rare value, and the second for a value that has only one class.
        """
        design, variances = self._design, self.variances[:, None]
        terms = terms - design @ (self._inverse @ (design.T @ (terms * variances)))
        pulls = terms * self.residuals[:, None]
        expected, seen = terms.T @ (terms * variances), pulls.T @ pulls
        sizes, directions = np.linalg.eigh((expected + seen) / 2)
        is_kept = sizes > _LEAST_VARIANCE
        if not (freedom := int(is_kept.sum())):
            return Evidence(1.0, is_tested=False)
        scaled, guard = directions[:, is_kept] / np.sqrt(sizes[is_kept]), 1e-9 * np.eye(freedom)
        score = pulls.sum(axis=0) @ scaled
        statistic = min(
            score @ np.linalg.solve(scaled.T @ v @ scaled + guard, score) for v in (expected, seen)
        )
        p = float(chdtrc(freedom, max(statistic, 0)))
        return Evidence(
            p if self._groups is None else max(p, _grouped_p(by_group(pulls @ scaled, self._groups)))
        )


def _grouped_p(sums: NDArray) -> float:
    """Rao and Scott's second-order correction, from each group's share of a standardised score."""
    if len(sums) < 2:
        return 1.0
    effects = np.linalg.eigvalsh(np.atleast_2d(np.cov(sums.T)) * len(sums)).clip(min=1e-12)
    freedom = effects.sum() ** 2 / (effects**2).sum()
    return float(fdtrc(freedom, len(sums) - 1, (sums.sum(axis=0) ** 2).sum() / effects.sum()))
