"""The figures of what each column is worth, and of how many are enough."""

import numpy as np
import plotly.graph_objects as go

from mbbc_core.evaluate.findings.worth import enough
from mbbc_core.viz.findings.bars import COUNTED, levels_axis, whiskers, write_beside
from mbbc_core.viz.findings.effect_wording import direction
from mbbc_core.viz.findings.markup import as_text
from mbbc_core.viz.findings.view import View
from mbbc_core.viz.plots import faded, new_figure, plain

MOST_BARS = 20


def worth_figure(view: View) -> go.Figure:
    ranked = list(view.study.worth.items())[:MOST_BARS]
    loss, low, high = np.array([worth.loss for _, worth in ranked]).T
    folds = len(view.study.held_out.folds)
    bars = go.Bar(
        x=loss,
        y=np.arange(len(ranked)),
        orientation="h",
        marker_color=[faded(COUNTED, 0.65 if end > 0 else 0.27) for end in low],
        error_x=whiskers(loss - low, high - loss),
        customdata=np.column_stack([low, high, [worth.folds for _, worth in ranked]]),
        hovertemplate="%{x:.3f} (%{customdata[0]:.3f} to %{customdata[1]:.3f})<br>"
        f"Used in %{{customdata[2]}} of {folds} folds<extra></extra>",
    )
    figure = new_figure(
        [bars],
        _worth_height(view),
        showlegend=False,
        bargap=0.3 if len(ranked) > 3 else 0.6,
        margin={"t": 0},
        xaxis={"title": {"text": "AUC lost when the column is shuffled"}, "showgrid": True, "zeroline": True},
        yaxis=levels_axis([view.column(node) for node, _ in ranked], 28),
    )
    heading = "Points to"
    if view.positive is not None:
        target, label = view.study.cases.target.name, as_text(view.value(view.positive))
        heading = f"{plain(target, 14)} is {plain(label, 14)}<br>more often if it is"
    write_beside(figure, [direction(view, node, 14 if view.positive is None else 20) for node, _ in ranked])
    # The heading is one more tick, so that the margin makes room for it.
    beside = figure.layout.yaxis2
    beside.update(tickvals=[-1.2, *beside.tickvals], ticktext=[f"<b>{heading}</b>", *beside.ticktext])
    return figure.update_yaxes(range=[len(ranked) - 0.5, -2])


def _worth_height(view: View) -> int:
    return max(230, 80 + 23 * min(len(view.study.worth), MOST_BARS))


def curve_figure(view: View) -> go.Figure:
    steps = view.study.curve
    sizes, chosen = [0, *(step.size for step in steps)], enough(steps)
    auc, low, high = np.array([(0.5,) * 3, *(step.auc for step in steps)]).T
    band = go.Scatter(
        x=[*sizes, *sizes[::-1]],
        y=[*high, *low[::-1]],
        mode="none",
        fill="toself",
        fillcolor=faded(COUNTED, 0.18),
        hoverinfo="skip",
    )
    line = go.Scatter(
        x=sizes,
        y=auc,
        mode="lines+markers",
        line={"color": COUNTED, "width": 2.5},
        marker={"size": [13 if size == chosen.size else 6 for size in sizes]},
        text=["Guessing", *(f"Most folds add {plain(view.column(step.node))}" for step in steps)],
        hovertemplate="AUC %{y:.3f} with %{x}<br>%{text}<extra></extra>",
    )
    figure = new_figure(
        [band, line],
        min(_worth_height(view), 340),
        showlegend=False,
        xaxis={
            "title": {"text": "Columns, the best first"},
            "dtick": 1 if sizes[-1] <= 15 else None,
            "zeroline": False,
        },
        yaxis={"title": {"text": "Held-out AUC"}},
    )
    is_late = chosen.size > 0.7 * sizes[-1]
    return figure.add_annotation(
        x=chosen.size,
        y=chosen.auc.value,
        text=f"{chosen.size} {'is' if chosen.size == 1 else 'are'} enough",
        showarrow=False,
        xanchor="right" if is_late else "left",
        yanchor="top",
        yshift=-10,
    )
