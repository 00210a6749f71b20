"""The numbers behind the ROC chart whose threshold can be dragged. web/content.d.ts describes them."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mbbc_core.evaluate.contenders import REFERENCES, title
from mbbc_core.evaluate.experiment import Experiment
from mbbc_core.evaluate.operating import confusion_sweep, convex_hull, least_cost_point, operating_condition
from mbbc_core.messages import count_of
from mbbc_core.viz.comparison.roc import iso_line, zoomed_side
from mbbc_core.viz.plots import learner_colour

ROC_MODULE = "viz/comparison/web/mount.js"
_THRESHOLDS = np.arange(101) / 100


def roc_content(
    experiment: Experiment, positive: int, costs: NDArray | None = None, threshold: float = 0.5
) -> dict[str, Any]:
    """For ``mountRoc``. The matrices are counted at each hundredth and at ``threshold``."""
    curves, thresholds = experiment.curves(positive), np.union1d(_THRESHOLDS, [threshold])
    drawn = []
    for key, roc in curves.items():
        low, high = (roc.true_rate - roc.spread).clip(0, 1), (roc.true_rate + roc.spread).clip(0, 1)
        drawn.append(
            {
                "name": title(key),
                "colour": learner_colour(key),
                "dashed": key in REFERENCES,
                "auc": f"{roc.auc:.3f}",
                "line": _points(roc.false_rate, roc.true_rate),
                "band": _points(roc.false_rate, high) + _points(roc.false_rate, low)[::-1],
                "counts": confusion_sweep(experiment.outcomes[key].scored(positive), thresholds).tolist(),
            }
        )
    return {
        "label": experiment.cases.target.labels[positive],
        "counted": f"Test rows of {count_of(len(experiment.splits), 'split')}, added up",
        "corner": zoomed_side(curves),
        "thresholds": thresholds.tolist(),
        "curves": drawn,
        "costs": None if costs is None else _cost_lines(experiment, positive, costs),
    }


def _cost_lines(experiment: Experiment, positive: int, costs: NDArray) -> dict[str, Any] | None:
    condition, curves = (
        operating_condition(costs, experiment.cases.class_rows, positive),
        experiment.curves(positive),
    )
    if condition is None:
        return None
    best = least_cost_point(curves, condition.slope)
    return {
        "hull": _points(*convex_hull(curves).T),
        "iso": _points(*iso_line(best, condition.slope)),
        "best": [best.false_rate, best.true_rate],
    }


def _points(x: ArrayLike, y: ArrayLike) -> list[list[float]]:
    """To four places, which is finer than a pixel, and without repeats."""
    points = np.column_stack([x, y]).round(4)
    return points[np.diff(points, axis=0, prepend=np.nan).any(axis=1)].tolist()
