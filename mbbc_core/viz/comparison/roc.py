"""ROC curves as a plotly figure, with the costs' lines. live.py has the chart with a threshold."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from mbbc_core.evaluate.contenders import title
from mbbc_core.evaluate.operating import Optimum, convex_hull, least_cost_point
from mbbc_core.evaluate.roc import Roc
from mbbc_core.viz.comparison.traces import Trace, guide, legend_above, line
from mbbc_core.viz.plots import NEUTRAL, faded, new_figure, plain

_HOVER = "False positives %{x:.1%}<br>True positives %{y:.1%}"
_CORNERS = (0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8)


def roc_figure(
    curves: Mapping[str, Roc], *, slope: float | None = None, zoom: bool = False, height: int = 330
) -> go.Figure:
    """``slope`` adds the convex hull and the iso-performance line that touches it. The legend adds height."""
    traces = [guide([0, 1], [0, 1]), *_cost_lines(curves, slope)]
    for key, roc in curves.items():
        traces.append(line(key, roc.false_rate, roc.true_rate, _HOVER, f"{plain(title(key))} {roc.auc:.3f}"))
    side = zoomed_side(curves) if zoom else 1.0
    edge, look = side * 0.025, {"zeroline": False, "showgrid": True, "tickformat": ".0%"}
    return new_figure(
        traces,
        height + 20 * (1 + math.ceil(len(curves) / 2)),
        xaxis=look | {"range": [-edge, side + edge], "title_text": "False positive rate"},
        yaxis=look | {"range": [1 - side - edge, 1 + edge], "title_text": "True positive rate"},
        legend=legend_above("AUC"),
    )


def zoomed_side(curves: Mapping[str, Roc]) -> float:
    """How much of each axis to show: twice as far out as the worst curve's point nearest the corner."""
    reach = 2 * max(np.maximum(roc.false_rate, 1 - roc.true_rate).min() for roc in curves.values())
    return next((corner for corner in _CORNERS if corner >= reach), _CORNERS[-1])


def iso_line(best: Optimum, slope: float) -> tuple[NDArray, NDArray]:
    """The false and true positive rates of its two ends, just outside the chart."""
    ends = (best.false_rate + (np.array([-0.05, 1.05]) - best.true_rate) / slope).clip(-0.05, 1.05)
    return ends, best.true_rate + slope * (ends - best.false_rate)


def _cost_lines(curves: Mapping[str, Roc], slope: float | None) -> list[Trace]:
    if slope is None:
        return []
    hull, best = convex_hull(curves), least_cost_point(curves, slope)
    ring = {"size": 18, "symbol": "circle-open", "color": NEUTRAL, "line": {"width": 3}}
    return [
        guide(*hull.T) | _named("Convex hull", {"color": faded(NEUTRAL, 0.35), "width": 8}),
        guide(*iso_line(best, slope))
        | _named("Iso-performance line", {"color": NEUTRAL, "width": 2, "dash": "dash"}),
        guide([best.false_rate], [best.true_rate]) | {"mode": "markers", "marker": ring},
    ]


def _named(name: str, look: dict[str, Any]) -> Trace:
    return {"name": name, "showlegend": True, "legendrank": 2000, "line": look}
