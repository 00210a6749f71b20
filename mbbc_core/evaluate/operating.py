"""Where to work on a ROC curve: what a threshold does, and what the costs ask for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import ConvexHull

from mbbc_core.evaluate.roc import Roc, Scored


class Confusion(NamedTuple):
    true_positive: int
    false_negative: int
    false_positive: int
    true_negative: int

    @property
    def false_rate(self) -> float:
        return self.false_positive / (self.false_positive + self.true_negative)

    @property
    def true_rate(self) -> float:
        return self.true_positive / (self.true_positive + self.false_negative)


def confusion(splits: Sequence[Scored], threshold: float) -> Confusion:
    """Over the test rows of all splits, calling positive those with P(positive) of ``threshold`` or more."""
    return Confusion(*confusion_sweep(splits, np.array([threshold]))[0].tolist())


def confusion_sweep(splits: Sequence[Scored], thresholds: NDArray) -> NDArray:
    """``confusion`` at each of many thresholds, as ``[threshold, cell]``."""
    is_positive, scores = map(np.concatenate, zip(*splits, strict=True))
    cells = []
    for own in (scores[is_positive], scores[~is_positive]):
        below = np.searchsorted(np.sort(own), thresholds)
        cells += [len(own) - below, below]
    return np.column_stack(cells)


@dataclass(frozen=True)
class OperatingCondition:
    """What each kind of error costs beyond the right answer, and the share of rows that are positive."""

    false_alarm: float
    miss: float
    prevalence: float

    @property
    def threshold(self) -> float:
        return self.false_alarm / (self.false_alarm + self.miss)

    @property
    def slope(self) -> float:
        """Of the iso-performance lines, along which the expected cost is the same (Provost and Fawcett)."""
        return self.false_alarm * (1 - self.prevalence) / (self.miss * self.prevalence)


def operating_condition(costs: NDArray, class_rows: NDArray, positive: int) -> OperatingCondition | None:
    """The other classes count by their rows. None unless both errors cost more than the right answer."""
    rest = np.where(np.arange(len(class_rows)) == positive, 0, class_rows)
    false_alarm = np.average(costs[:, positive] - costs.diagonal(), weights=rest)
    miss = np.average(costs[positive] - costs[positive, positive], weights=rest)
    if min(false_alarm, miss) <= 0:
        return None
    return OperatingCondition(float(false_alarm), float(miss), float(class_rows[positive] / class_rows.sum()))


def convex_hull(curves: Mapping[str, Roc]) -> NDArray:
    """The corners ``[corner, (false rate, true rate)]`` of the curves' upper hull, from (0, 0) to (1, 1)."""
    frame = [(1, -1), (0, 0), (1, 1)]  # the first closes the hull from below, even round a diagonal
    points = np.vstack([frame, *(np.column_stack([r.false_rate, r.true_rate]) for r in curves.values())])
    corners = points[ConvexHull(points).vertices]
    corners = corners[corners[:, 1] >= 0]
    return corners[np.argsort(corners.sum(axis=1))]


class Optimum(NamedTuple):
    keys: list[str]
    false_rate: float
    true_rate: float


def least_cost_point(curves: Mapping[str, Roc], slope: float) -> Optimum:
    """Where an iso-performance line touches the hull, and the curves that pass through that point."""
    gains = {key: roc.true_rate - slope * roc.false_rate for key, roc in curves.items()}
    best = max(gain.max() for gain in gains.values())
    keys = [key for key, gain in gains.items() if gain.max() > best - 1e-9]
    roc, at = curves[keys[0]], gains[keys[0]].argmax()
    return Optimum(keys, float(roc.false_rate[at]), float(roc.true_rate[at]))
