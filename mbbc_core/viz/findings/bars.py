"""What the findings' figures share. Levels are plotted by position, or "1" and "01" would merge."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from mbbc_core.viz.plots import NEUTRAL, plain

COUNTED = "#3D8FC9"


def write_beside(figure: go.Figure, texts: Sequence[str]) -> None:
    """To the right of each bar, as the ticks of a second axis. An axis is drawn only if a trace uses it."""
    figure.add_scatter(x=[0], y=[0], yaxis="y2", mode="none", hoverinfo="skip", showlegend=False)
    place = {"overlaying": "y", "side": "right", "automargin": True, "tickfont": {"size": 13}}
    figure.update_layout(yaxis2=levels_axis(texts) | place)


def levels_axis(labels: Sequence[str], most: int = 40) -> dict[str, Any]:
    """The first level at the top."""
    return {
        "tickmode": "array",
        "tickvals": list(range(len(labels))),
        "ticktext": [plain(label, most) for label in labels],
        "range": [len(labels) - 0.5, -0.5],
        "showgrid": False,
        "zeroline": False,
        "ticklabelstandoff": 6,
    }


def whiskers(below: Any, above: Any) -> dict[str, Any]:
    return {"array": above, "arrayminus": below, "color": NEUTRAL, "thickness": 1.5, "width": 3}
