"""ROC curves, averaged vertically over the splits, and whether one dominates another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from mbbc_core.evaluate.metrics import roc_points

# Closer together near 0, where good curves bend.
GRID = np.linspace(0, 1, 301) ** 2
TOLERANCE = 0.005

Scored = tuple[
    NDArray, NDArray
]  # of one split's test rows: which are positive, and a score that rises with P(positive)


@dataclass(frozen=True, eq=False)
class Roc:
    """``auc`` is the mean of the splits' ``areas``; ``spread``, the standard deviation of their heights."""

    false_rate: NDArray
    true_rate: NDArray
    spread: NDArray
    auc: float
    n_splits: int
    areas: tuple[float, ...] = ()


def average_roc(splits: Sequence[Scored]) -> Roc | None:
    """Over the splits that test both positive and negative rows; None if none does."""
    curves = [roc_points(*split) for split in splits if split[0].any() and not split[0].all()]
    if not curves:
        return None
    rates = np.unique(np.concatenate([false_rate for false_rate, _ in curves]))
    if len(rates) > len(GRID):
        rates = GRID
    # A curve may rise straight up, so each rate has a foot and a top.
    heights = np.array([np.column_stack(_heights(*curve, rates)).ravel() for curve in curves])
    spread = heights.std(axis=0, ddof=min(1, len(curves) - 1))
    areas = tuple(float(np.trapezoid(true_rate, false_rate)) for false_rate, true_rate in curves)
    return Roc(rates.repeat(2), heights.mean(axis=0), spread, float(np.mean(areas)), len(curves), areas)


def dominance(curves: Mapping[str, Roc]) -> dict[str, list[str]]:
    """For each curve, those that it dominates: nowhere is it lower, and somewhere higher, past TOLERANCE."""
    heights = {key: _heights(roc.false_rate, roc.true_rate, GRID)[1] for key, roc in curves.items()}
    beaten: dict[str, list[str]] = {key: [] for key in curves}
    for key, other in permutations(curves, 2):
        lead = heights[key] - heights[other]
        if lead.min() >= -TOLERANCE and lead.max() > TOLERANCE:
            beaten[key].append(other)
    return beaten


def coinciding(curves: Mapping[str, Roc]) -> list[list[str]]:
    """Groups of curves that are drawn on top of each other."""
    groups: list[tuple[NDArray, list[str]]] = []
    for key, roc in curves.items():
        own = _heights(roc.false_rate, roc.true_rate, GRID)[1]
        same = next((keys for first, keys in groups if np.abs(own - first).max() <= TOLERANCE), None)
        if same is None:
            groups.append((own, [key]))
        else:
            same.append(key)
    return [keys for _, keys in groups if len(keys) > 1]


def _heights(x: NDArray, y: NDArray, at: NDArray) -> tuple[NDArray, NDArray]:
    """The lowest and the highest point of the curve at each rate."""
    first, last = np.searchsorted(x, at), np.searchsorted(x, at, side="right") - 1
    between = np.interp(at, x, y)
    on_point = first <= last
    return np.where(on_point, y[first], between), np.where(on_point, y[last], between)
