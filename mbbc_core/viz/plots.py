"""What all plotly figures share. Text and grid colours are left to the app's light or dark theme."""

from collections.abc import Iterable
from html import escape
from typing import Any

import plotly.graph_objects as go

from mbbc_core.data.variables import label_text
from mbbc_core.estimators.registry import LEARNERS
from mbbc_core.messages import shorten

NEUTRAL = "#8A8F98"  # legible on white and on black
_REFERENCE_COLOURS = {"tree": "#A68A6D", "forest": "#808A94"}
CONFIG: dict[str, Any] = {
    "displaylogo": False,
    "showSendToCloud": False,
    "responsive": True,
    "modeBarButtons": [["toImage"]],
    "toImageButtonOptions": {"scale": 3},
}


def plain(value: object, most: int = 40) -> str:
    """A user's text for a name, tick or title, cut to ``most`` characters. Not for a hover template."""
    text = shorten(" ".join(label_text(value).split()), most)
    # Between two dollar signs, a notebook's MathJax would typeset it.
    return escape(text, quote=False).replace("$", "&#36;")


def learner_colour(key: str) -> str:
    return LEARNERS[key].colour if key in LEARNERS else _REFERENCE_COLOURS.get(key, NEUTRAL)


def faded(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return f"rgba({red},{green},{blue},{opacity})"


def new_figure(traces: Iterable[Any] = (), height: int = 360, **layout: Any) -> go.Figure:
    """Tight margins, type for a projector, and no dragging, so that a finger scrolls the page."""
    axis = {"automargin": True, "title": {"standoff": 8}, "tickfont": {"size": 13}}
    usual = {
        "height": height,
        "margin": {"l": 0, "r": 18, "t": 10, "b": 0},
        "font": {"size": 13},
        "dragmode": False,
        "legend": {"font": {"size": 13}, "bgcolor": "rgba(0,0,0,0)"},
        "xaxis": axis,
        "yaxis": axis,
    }
    return go.Figure(list(traces), usual).update_layout(layout)
