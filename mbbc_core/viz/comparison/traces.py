"""A classifier's line and band, which look the same in every figure."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mbbc_core.evaluate.contenders import REFERENCES, title
from mbbc_core.viz.plots import NEUTRAL, faded, learner_colour, plain

Trace = dict[str, Any]


def line(key: str, x: ArrayLike, y: ArrayLike, hover: str, name: str | None = None) -> Trace:
    look = {"color": learner_colour(key), "width": 2.5, "dash": "dash" if key in REFERENCES else "solid"}
    return _scatter(x, y) | {
        "name": name or plain(title(key)),
        "legendgroup": key,
        "line": look,
        "hovertemplate": hover,
        "hoverlabel": {"namelength": -1},
    }


def band(key: str, x: NDArray, low: NDArray, high: NDArray, opacity: float) -> Trace:
    return _scatter(np.append(x, x[::-1]), np.append(high, low[::-1])) | {
        "mode": "none",
        "fill": "toself",
        "fillcolor": faded(learner_colour(key), opacity),
        "legendgroup": key,
        "showlegend": False,
        "hoverinfo": "skip",
    }


def band_opacity(n_bands: int) -> float:
    """Many bands on top of each other would turn to mud."""
    return 2 / max(4, n_bands) ** 2


def guide(x: ArrayLike, y: ArrayLike) -> Trace:
    """A faint line to judge the others by."""
    look = {"color": faded(NEUTRAL, 0.6), "width": 1, "dash": "dot"}
    return _scatter(x, y) | {"line": look, "showlegend": False, "hoverinfo": "skip"}


def corner_legend(right: bool = True, top: bool = False) -> dict[str, Any]:
    return {
        "x": 0.99 if right else 0.02,
        "xanchor": "right" if right else "left",
        "y": 0.99 if top else 0.03,
        "yanchor": "top" if top else "bottom",
        "tracegroupgap": 0,
    }


def legend_above(heading: str) -> dict[str, Any]:
    """Clear of the diagonal and of every curve."""
    # With only x measured from the container, plotly makes room at the left, not above.
    place = {"orientation": "h", "x": 0, "xref": "container", "y": 1, "yref": "container", "yanchor": "top"}
    return place | {"title": {"text": heading, "side": "top"}, "traceorder": "normal"}


def _scatter(x: ArrayLike, y: ArrayLike) -> Trace:
    return {
        "type": "scatter",
        "mode": "lines",
        "x": np.asarray(x, np.float32),
        "y": np.asarray(y, np.float32),
    }
