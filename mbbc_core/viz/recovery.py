"""A learned blanket drawn over the true one, and how the two converge as rows are added."""

from collections import Counter
from collections.abc import Mapping

import plotly.graph_objects as go

from mbbc_core.evaluate.recovery import Agreement, Recovery, Verdict
from mbbc_core.learn.decisions import Arc
from mbbc_core.messages import count_of
from mbbc_core.viz.graph.drawing import ArcStyle, Json, NodeStyle, draw_graph, still
from mbbc_core.viz.plots import NEUTRAL, faded, new_figure
from mbbc_core.viz.stability import percent

_WRONG = "#E0395B"
_ARC_LOOKS: dict[Verdict, ArcStyle] = {
    "found": {"colour": "#6B7C99", "width": 3.2, "opacity": 1, "dashed": False},
    "reversed": {"colour": "#C29A00", "width": 3.2, "opacity": 1, "dashed": False},
    "missed": {"colour": NEUTRAL, "width": 1.8, "opacity": 1, "dashed": True},
    "extra": {"colour": _WRONG, "width": 1.4, "opacity": 1, "dashed": False},
}
_ARC_MEANINGS: dict[Verdict, str] = {
    "found": "in both blankets",
    "reversed": "learned the other way round",
    "missed": "in the true blanket only",
    "extra": "in the learned blanket only",
}
_ROLES = {"parent": "a parent", "child": "a child", "spouse": "a spouse", "outside": "outside the blanket"}


def recovery_panel(recovery: Recovery, title: str = "") -> Json:
    """The nodes and arcs of both blankets, and no others. Nodes have their true roles."""
    true, nodes = recovery.true, recovery.node_verdicts
    place = {node: position for position, node in enumerate([*nodes, len(true.names) - 1])}
    names, roles = [true.names[node] for node in place], [true.roles[node] for node in place]
    arcs: dict[Arc, ArcStyle] = {
        (place[parent], place[child]): {
            **_ARC_LOOKS[verdict],
            "tooltip": f"{true.names[parent]} → {true.names[child]}: {_ARC_MEANINGS[verdict]}",
        }
        for (parent, child), verdict in recovery.arc_verdicts.items()
    }
    notes = {place[node]: f"({verdict})" for node, verdict in nodes.items() if verdict != "found"}
    return still(
        draw_graph(names, list(arcs), roles=roles, notes=notes),
        title,
        figures=[*_figures("Blanket", recovery.nodes), *_figures("Arc", recovery.arcs)],
        nodes={place[node]: _node_style(recovery, node, verdict) for node, verdict in nodes.items()},
        arcs=arcs,
    )


def arc_key(recovery: Recovery) -> str:
    """HTML for the legend of the arcs, with how many there are of each kind."""
    counts = Counter(recovery.arc_verdicts.values())
    entries = []
    for verdict, look in _ARC_LOOKS.items():
        line = f"{round(look['width'])}px {'dashed' if look['dashed'] else 'solid'} {look['colour']}"
        swatch = f'<span style="display:inline-block;width:28px;margin:4px;border-top:{line}"></span>'
        words = "the right way round" if verdict == "found" else verdict
        entries.append(f"<span>{swatch}{count_of(counts[verdict], 'arc')} {words}</span>")
    return f'<div style="display:flex;flex-wrap:wrap;gap:0 16px;font-size:14px">{"".join(entries)}</div>'


def recovery_curve(agreements: Mapping[int, Agreement], title: str, chosen: int, colour: str) -> go.Figure:
    """Precision and recall against the number of rows, with ``chosen`` marked."""
    sizes = list(agreements)
    lines = [
        go.Scatter(
            x=sizes,
            y=[100 * getattr(agreement, measure) for agreement in agreements.values()],
            name=measure.capitalize(),
            mode="lines+markers",
            line={"color": colour, "dash": dash},
            marker={"symbol": symbol, "size": size},
            hovertemplate="%{y:.0f}% with %{x:,} rows",
        )
        for measure, dash, symbol, size in (
            ("precision", "dot", "circle-open", 10),
            ("recall", "solid", "circle", 6),
        )
    ]
    figure = new_figure(
        lines,
        height=185,
        title={"text": title, "font": {"size": 16}, "x": 0, "y": 0.97, "yanchor": "top"},
        margin={"t": 34},
        xaxis={"type": "log", "dtick": 1, "tickformat": ",", "title": {"text": "Rows drawn"}},
        yaxis={"range": [-5, 108], "ticksuffix": "%", "dtick": 50},
        legend={"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"},
    )
    return figure.add_vline(chosen, line={"color": faded(NEUTRAL, 0.3), "width": 12}, layer="below")


def _figures(subject: str, agreement: Agreement) -> list[tuple[str, str, str]]:
    learned, true, both = agreement
    return [
        (f"{subject} precision", percent(agreement.precision), f"{both:,} of {learned:,} learned"),
        (f"{subject} recall", percent(agreement.recall), f"{both:,} of {true:,} true"),
    ]


def _node_style(recovery: Recovery, node: int, verdict: Verdict) -> NodeStyle:
    true, learned = (_ROLES[structure.roles[node]] for structure in (recovery.true, recovery.learned))
    style: NodeStyle = {"tooltip": f"{recovery.true.names[node]}: truly {true}, learned as {learned}"}
    if verdict == "missed":
        style["opacity"] = 0.55
    elif verdict == "extra":
        style["colour"] = _WRONG
    return style
