"""Finished graphs to set side by side: one search's stages, or several learners' networks."""

import math
from collections.abc import Sequence

from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.estimators.registry import learner_of
from mbbc_core.evaluate.stages import HeldOut
from mbbc_core.learn.decisions import Arc
from mbbc_core.learn.trace import Trace
from mbbc_core.viz.graph.drawing import ArcStyle, Json, NodeStyle, arc_roles, draw_graph, still
from mbbc_core.viz.graph.roles import ROLE_COLOURS
from mbbc_core.viz.replay.moments import blanket_sentence
from mbbc_core.viz.replay.outline import counted, stage_outlines, stage_sentence

_EARLIER: ArcStyle = {"width": 1.2, "opacity": 0.22}
_NEW: ArcStyle = {"width": 2.0, "opacity": 0.95}
_UNUSED: ArcStyle = {
    "colour": ROLE_COLOURS["outside"],
    "opacity": 0.45,
    "width": 1.2,
    "dashed": True,
    "tooltip": "Outside the blanket: no use in classifying",
}


def stage_panels(trace: Trace, held_out: HeldOut | None) -> list[Json]:
    """The network at the end of each stage, with that stage's arcs picked out. Nodes keep their places."""
    graph, panels = draw_graph(trace.names, trace.arcs()), []
    drawn = [node["id"] for node in graph["nodes"]]
    for stage, outline in stage_outlines(trace).items():
        earlier, arcs = (trace.arcs(trace.stage_end(end)) for end in (stage - 1, stage))
        roles, linked = arc_roles(len(trace.names), arcs), {trace.target}.union(*arcs)
        nodes: dict[int, NodeStyle] = {
            node: {"role": roles[node], "seated": node not in linked} for node in drawn
        }
        styles: dict[Arc, ArcStyle] = {arc: {"hidden": True} for arc in trace.arcs()}
        styles |= dict.fromkeys(arcs, _NEW) | dict.fromkeys(earlier, _EARLIER)
        title = f"{stage}. {outline.title}" if stage else outline.title
        figures = _stage_figures(held_out, stage) if held_out else ()
        sentence = stage_sentence(trace, stage)
        panels.append(still(graph, title, sentence, figures=figures, nodes=nodes, arcs=styles))
    return panels


def _stage_figures(held_out: HeldOut, stage: int) -> Sequence[tuple[str, str, str]]:
    now, before = held_out.stages[stage], held_out.stages.get(stage - 1, held_out.no_arcs)
    figures = [("Held-out accuracy", f"{now.accuracy:.1f}%", _change(now.accuracy, before.accuracy, 1))]
    if not math.isnan(now.auc):
        figures.append(("AUC", f"{now.auc:.3f}", _change(now.auc, before.auc, 3)))
    return figures


def _change(now: float, before: float, digits: int) -> str:
    """Of the rounded figures, so that the reader's own subtraction agrees."""
    return f"{round(now, digits) - round(before, digits):+.{digits}f}".replace("-", "−")


def learner_panel(model: NetworkClassifier) -> Json:
    """Arcs that end neither in the class nor in a child of it are grey."""
    trace = model.trace_
    arcs, roles = trace.arcs(), classifier_of(model).network.roles
    unused = [arc for arc in arcs if roles[arc[1]] not in ("class", "child")]
    caption = blanket_sentence(trace)
    if unused:
        caption += f" Grey: {counted(len(unused), 'arc')} of no use in classifying."
    return still(
        draw_graph(trace.names, arcs),
        learner_of(model).title,
        caption,
        figures=[("Arcs", f"{len(arcs):,}", ""), ("Calls to g", f"{model.score_calls_:,}", "")],
        arcs=dict.fromkeys(unused, _UNUSED),
    )
