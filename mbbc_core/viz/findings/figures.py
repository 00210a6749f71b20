"""The findings' plotly figures. Levels are plotted by position, or "1" and "01" would merge."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from mbbc_core.evaluate.findings.worth import enough
from mbbc_core.viz.findings.effect_wording import direction
from mbbc_core.viz.findings.markup import as_text, percent
from mbbc_core.viz.findings.pair_wording import pair_state
from mbbc_core.viz.findings.view import View
from mbbc_core.viz.plots import NEUTRAL, faded, new_figure, plain

COUNTED, MODELLED = "#3D8FC9", "#D9730D"
MOST_BARS = 20
_FEW_ROWS, _FEWEST_IN_CELL = 10, 5
_ROW_PIXELS = 27


def worth_figure(view: View) -> go.Figure:
    ranked = list(view.study.worth.items())[:MOST_BARS]
    loss, low, high = np.array([worth.loss for _, worth in ranked]).T
    folds = len(view.study.held_out.folds)
    bars = go.Bar(
        x=loss,
        y=np.arange(len(ranked)),
        orientation="h",
        marker_color=[faded(COUNTED, 0.65 if end > 0 else 0.27) for end in low],
        error_x=_whiskers(loss - low, high - loss),
        customdata=np.column_stack([low, high, [worth.folds for _, worth in ranked]]),
        hovertemplate="%{x:.3f} (%{customdata[0]:.3f} to %{customdata[1]:.3f})<br>"
        f"Used in %{{customdata[2]}} of {folds} folds<extra></extra>",
    )
    figure = new_figure(
        [bars],
        worth_height(view),
        showlegend=False,
        bargap=0.3 if len(ranked) > 3 else 0.6,
        margin={"t": 0},
        xaxis={"title": {"text": "AUC lost when the column is shuffled"}, "showgrid": True, "zeroline": True},
        yaxis=_levels_axis([view.column(node) for node, _ in ranked], 28),
    )
    heading = (
        "Points to"
        if view.positive is None
        else f"{plain(as_text(view.value(view.positive)), 16)} is likelier if"
    )
    _write_beside(figure, [direction(view, node, 14 if view.positive is None else 20) for node, _ in ranked])
    # The heading is one more tick, so that the margin makes room for it.
    beside = figure.layout.yaxis2
    beside.update(tickvals=[-1, *beside.tickvals], ticktext=[f"<b>{heading}</b>", *beside.ticktext])
    return figure.update_yaxes(range=[len(ranked) - 0.5, -1.5])


def worth_height(view: View) -> int:
    return max(230, 70 + 23 * min(len(view.study.worth), MOST_BARS))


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
        min(worth_height(view), 340),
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


def effect_figure(view: View, node: int, top: float | None = None, *, alone: bool = False) -> go.Figure:
    """The counted rates as bars, and the model's as diamonds.

    ``top`` ends an axis that other figures share. A figure that stands ``alone`` has a title and a legend.
    """
    effect, state = view.study.effect(node), view.state(node)
    rates, hits, levels = effect.rates[:, state], effect.counts[:, state], np.arange(len(effect.rows))
    low, high = (ends[:, state] for ends in effect.intervals)
    traces = [
        go.Bar(
            x=rates,
            y=levels,
            orientation="h",
            name="As counted",
            marker_color=[faded(COUNTED, 0.55 if rows >= _FEW_ROWS else 0.2) for rows in effect.rows],
            error_x=_whiskers(rates - low, high - rates),
            customdata=np.column_stack([low, high]),
            hovertemplate="%{x:.1%} (%{customdata[0]:.1%} to %{customdata[1]:.1%})<extra></extra>",
        )
    ]
    if effect.adjusted is not None:
        n_joined = effect.levels.n_own if effect.is_ordered and effect.levels.n_own > 2 else 0
        modelled = effect.adjusted[:, state]
        line = {"color": MODELLED, "width": 1.5}
        traces += [
            go.Scatter(
                x=modelled[:n_joined],
                y=levels[:n_joined],
                mode="lines",
                line=line,
                hoverinfo="skip",
                showlegend=False,
            ),
            go.Scatter(
                x=modelled,
                y=levels,
                mode="markers",
                name="The model, other columns held",
                marker={"color": MODELLED, "symbol": "diamond", "size": 11},
                hovertemplate="The model: %{x:.1%}<extra></extra>",
            ),
        ]
    counts = [
        f"{percent(rate)} ({hit:,} of {n:,})" for rate, hit, n in zip(rates, hits, effect.rows, strict=True)
    ]
    top = top or axis_top(view, [node])
    title = f"How often {plain(view.study.cases.target.name, 24)} is {plain(as_text(view.value(state)), 26)}"
    figure = new_figure(
        traces,
        62 + _ROW_PIXELS * max(len(levels), 2.5),
        showlegend=False,
        bargap=0.3,
        xaxis={
            "title": {"text": title},
            "range": [-top / 50, top * 1.03],
            "tickformat": ".3~%",
            "showgrid": True,
            "zeroline": False,
        },
        yaxis=_levels_axis(effect.levels.labels, 26),
    )
    _write_beside(figure, counts)
    if alone:
        figure.update_layout(
            title={
                "text": plain(view.column(node), 60),
                "x": 0,
                "y": 1,
                "yanchor": "top",
                "pad": {"t": 8, "l": 8},
            },
            height=figure.layout.height + 70,
            margin={"t": 60},
            showlegend=True,
            legend={"orientation": "h", "y": 1, "yanchor": "bottom"},
        )
    return figure.add_vline(
        hits.sum() / effect.rows.sum(), line={"color": NEUTRAL, "dash": "dot", "width": 1.5}
    )


def axis_top(view: View, nodes: Sequence[int]) -> float:
    """Room for every bar and diamond, but a level with few rows may run off the end."""
    tops = []
    for node in nodes:
        effect, state = view.study.effect(node), view.state(node)
        ends = np.minimum(effect.intervals[1], 1.3 * effect.rates)
        ends = ends if effect.adjusted is None else np.maximum(ends, effect.adjusted)
        tops.append(ends[effect.rows >= min(_FEW_ROWS, effect.rows.max()), state].max())
    return float(max(tops)) or 1.0


def pair_figure(view: View, first: int, second: int) -> go.Figure:
    """A cell with few rows shows its count, and takes no colour."""
    if len(view.study.grid(first, second).second.labels) > len(view.study.grid(first, second).first.labels):
        first, second = second, first
    grid, state = view.study.grid(first, second), pair_state(view, first, second)
    hits, rows = grid.counts[..., state], grid.counts.sum(axis=2)
    rates = np.where(rows >= _FEWEST_IN_CELL, hits / rows.clip(min=1), np.nan)
    cells = go.Heatmap(
        z=rates,
        zmin=0,
        colorscale=[[0, faded(COUNTED, 0.06)], [1, faded(COUNTED, 0.62)]],
        showscale=False,
        xgap=3,
        ygap=3,
        hoverinfo="skip",
    )
    texts = [
        {
            "x": j,
            "y": i,
            "showarrow": False,
            "font": {"size": 13},
            "text": ("" if np.isnan(rates[i, j]) else f"<b>{percent(rates[i, j])}</b><br>")
            + f"{hits[i, j]:,} of {rows[i, j]:,}",
        }
        for i, j in np.argwhere(rows).tolist()
    ]
    across = _levels_axis(grid.second.labels, 60 // len(grid.second.labels) + 6)
    return new_figure(
        [cells],
        70 + 44 * len(rates),
        annotations=texts,
        xaxis=across | {"title": {"text": plain(view.column(second))}, "range": across["range"][::-1]},
        yaxis=_levels_axis(grid.first.labels, 22)
        | {"title": {"text": plain(view.column(first), 8 + 4 * len(rates)), "standoff": 18}},
    )


def _write_beside(figure: go.Figure, texts: Sequence[str]) -> None:
    """To the right of each bar, as the ticks of a second axis. An axis is drawn only if a trace uses it."""
    figure.add_scatter(x=[0], y=[0], yaxis="y2", mode="none", hoverinfo="skip", showlegend=False)
    place = {"overlaying": "y", "side": "right", "automargin": True, "tickfont": {"size": 13}}
    figure.update_layout(yaxis2=_levels_axis(texts) | place)


def _levels_axis(labels: Sequence[str], most: int = 40) -> dict[str, Any]:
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


def _whiskers(below: Any, above: Any) -> dict[str, Any]:
    return {"array": above, "arrayminus": below, "color": NEUTRAL, "thickness": 1.5, "width": 3}
