"""Paired t-tests on the accuracies of shared splits."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import stdtr

LEVEL = 0.01  # the paper's 99%
_ROUNDING = 1e-9


def paired_test(first: NDArray, second: NDArray, overlap: float = 0.0) -> tuple[float, float]:
    """t and the two-sided p. ``overlap``, test rows over training rows, gives Nadeau and Bengio's test."""
    differences = first - second
    n, gap = len(differences), float(differences.mean())
    if n < 2 or abs(gap) < _ROUNDING:
        return 0.0, 1.0
    spread = float(differences.std(ddof=1))
    if spread < _ROUNDING:
        return math.copysign(math.inf, gap), 0.0
    t = gap / (spread * math.sqrt(1 / n + overlap))
    return t, float(2 * stdtr(n - 1, -abs(t)))


def among_best(accuracies: NDArray, overlap: float = 0.0) -> list[bool]:
    """For each row of ``accuracies[classifier, split]``: is it the best, or not told apart from it?"""
    means = accuracies.mean(axis=1)
    # Several may share the best mean, and the order of the classifiers must not decide among them.
    leaders = accuracies[np.abs(means - means.max()) < _ROUNDING]
    return [any(paired_test(own, best, overlap)[1] >= LEVEL for best in leaders) for own in accuracies]


def holm(p_values: ArrayLike) -> NDArray:
    """Holm's (1979) adjustment, after which a level bounds the chance of any false finding among them."""
    p = np.asarray(p_values, dtype=float)
    order = np.argsort(p)
    adjusted = np.empty_like(p)
    adjusted[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)).clip(max=1)
    return adjusted


def sign_test_floor(n_cases: float) -> float:
    """The two-sided p if ``n_cases`` all fall the same way.

    A few small splits often give the very same gap, which a t-test takes for certainty.
    """
    return min(1.0, 2.0 ** (1 - n_cases))
