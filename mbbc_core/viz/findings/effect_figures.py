"""The figures of a class's rate across one column, or two."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from mbbc_core.evaluate.findings.effects import FEWEST_IN_CELL
from mbbc_core.viz.findings.bars import COUNTED, levels_axis, whiskers, write_beside
from mbbc_core.viz.findings.markup import as_text, percent
from mbbc_core.viz.findings.pair_wording import pair_state
from mbbc_core.viz.findings.view import View
from mbbc_core.viz.plots import NEUTRAL, faded, new_figure, plain

MODELLED = "#D9730D"
_FEW_ROWS = 10
_ROW_PIXELS = 27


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
            error_x=whiskers(rates - low, high - rates),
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
        62 + round(_ROW_PIXELS * max(len(levels), 2.5)),
        showlegend=False,
        bargap=0.3,
        xaxis={
            "title": {"text": title},
            "range": [-top / 50, top * 1.03],
            "tickformat": ".3~%",
            "showgrid": True,
            "zeroline": False,
        },
        yaxis=levels_axis(effect.levels.labels, 26),
    )
    write_beside(figure, counts)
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
            template="plotly_white",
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
    state = pair_state(view, first, second)
    if len(view.study.grid(first, second).second) > len(view.study.grid(first, second).first):
        first, second = second, first
    grid = view.study.grid(first, second)
    hits, rows = grid.counts[..., state], grid.counts.sum(axis=2)
    rates = np.where(rows >= FEWEST_IN_CELL, hits / rows.clip(min=1), np.nan)
    cells = go.Heatmap(
        z=rates,
        zmin=0,
        colorscale=[[0, faded(COUNTED, 0.06)], [1, faded(COUNTED, 0.55)]],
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
    across = levels_axis(grid.second, 60 // len(grid.second) + 6)
    return new_figure(
        [cells],
        70 + 44 * len(rates),
        annotations=texts,
        xaxis=across | {"title": {"text": plain(view.column(second))}, "range": across["range"][::-1]},
        yaxis=levels_axis(grid.first, 22)
        | {"title": {"text": plain(view.column(first), 8 + 4 * len(rates)), "standoff": 18}},
    )
