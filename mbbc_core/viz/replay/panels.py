"""Finished graphs to set side by side: one search's stages, or several learners' networks."""

import math
from collections.abc import Sequence

from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.estimators.registry import learner_of
from mbbc_core.evaluate.stages import HeldOut
from mbbc_core.learn.decisions import Arc
from mbbc_core.learn.trace import Trace
from mbbc_core.viz.graph.drawing import ArcStyle, Json, NodeStyle, arc_roles, draw_graph, still
from mbbc_core.viz.graph.layouts import arc_id
from mbbc_core.viz.graph.roles import REMOVED_COLOUR, ROLE_COLOURS
from mbbc_core.viz.graph.strength import strength_styles
from mbbc_core.viz.replay.content import weights_notice
from mbbc_core.viz.replay.history import search_graph
from mbbc_core.viz.replay.moments import blanket_sentence
from mbbc_core.viz.replay.outline import counted, stage_outlines, stage_sentence

CALLS_MEANING = "A call to g scores one node with one set of parents: the paper’s measure of a search’s work."
_EARLIER: ArcStyle = {"width": 1.2, "opacity": 0.22}
_NEW: ArcStyle = {"width": 2.0, "opacity": 0.95}
_KEPT: ArcStyle = {"width": 1.6, "opacity": 0.7}
_REMOVED: ArcStyle = {
    "colour": REMOVED_COLOUR,
    "width": 1.1,
    "opacity": 0.3,
    "dashed": True,
    "tooltip": "Removed",
}
_UNUSED: ArcStyle = {
    "colour": ROLE_COLOURS["outside"],
    "opacity": 0.45,
    "width": 1.2,
    "dashed": True,
    "tooltip": "Outside the blanket: no use in classifying",
}


def stage_panels(trace: Trace, held_out: HeldOut | None) -> list[Json]:
    """The network at the end of each stage, with that stage's arcs picked out. Nodes keep their places."""
    graph, panels = search_graph(trace), []
    drawn, every_arc = (
        [node["id"] for node in graph["nodes"]],
        [(one["from"], one["to"]) for one in graph["edges"]],
    )
    for stage, outline in stage_outlines(trace).items():
        earlier, arcs = (set(trace.arcs(trace.stage_end(end))) for end in (stage - 1, stage))
        roles, linked = arc_roles(len(trace.names), list(arcs)), {trace.target}.union(*arcs)
        if outline.undirected:
            roles = tuple(role if role == "class" else "waiting" for role in roles)
        nodes: dict[int, NodeStyle] = {
            node: {"role": roles[node], "seated": node not in linked} for node in drawn
        }
        for node in set().union(*earlier).intersection(drawn) - linked:
            nodes[node]["ghost"] = REMOVED_COLOUR
        styles: dict[Arc, ArcStyle] = {arc: {"hidden": True} for arc in every_arc}
        styles |= dict.fromkeys(earlier, _REMOVED) | dict.fromkeys(arcs, _NEW)
        styles |= dict.fromkeys(earlier & arcs, _EARLIER if earlier <= arcs else _KEPT)
        title = f"{stage}. {outline.title}" if stage else outline.title
        figures = _stage_figures(held_out, stage) if held_out else ()
        sentence = stage_sentence(trace, stage)
        panel = still(graph, title, sentence, figures=figures, nodes=nodes, arcs=styles)
        panels.append(panel | {"undirected": outline.undirected})
    return panels


def stage_columns(panels: Sequence[Json]) -> int:
    return 2 if len(panels) == 4 else min(len(panels), 3)


def stages_notice(model: NetworkClassifier) -> str:
    """Empty, unless the model predicts with weights, which the stages' figures leave out."""
    notice = weights_notice(model)
    return (
        notice
        and f"{notice} These figures are for the structure alone, with Eq. 4. Compare tests the weights."
    )


def held_out_note(held_out: HeldOut | InputError | None) -> str:
    """How the stages' figures were measured, or why there are none."""
    if isinstance(held_out, InputError):
        return f"There are no held-out figures. {held_out}"
    if held_out is None:
        return "There are no held-out figures: a split leaves only one class to learn from. Use more rows."
    return (
        f"Figures are means over {counted(held_out.n_splits, 'random split')}, each searched afresh on "
        f"{held_out.n_train:,} rows and tested on {held_out.n_test:,} others. "
        f"With no arcs, accuracy is {held_out.no_arcs.accuracy:.1f}%."
    )


def _stage_figures(held_out: HeldOut, stage: int) -> Sequence[tuple[str, str, str]]:
    now, before = held_out.stages[stage], held_out.stages.get(stage - 1, held_out.no_arcs)
    figures = [("Held-out accuracy", f"{now.accuracy:.1f}%", _change(now.accuracy, before.accuracy, 1))]
    if not math.isnan(now.auc):
        figures.append(("AUC", f"{now.auc:.3f}", _change(now.auc, before.auc, 3)))
    return figures


def _change(now: float, before: float, digits: int) -> str:
    """Of the rounded figures, so that the reader's own subtraction agrees."""
    return f"{round(now, digits) - round(before, digits):+.{digits}f}".replace("-", "−")


def learner_panels(models: Sequence[NetworkClassifier]) -> list[Json]:
    """Return the models' networks with each column in the same place: that of its role in the last one."""
    names, networks = models[-1].trace_.names, [model.trace_.arcs() for model in models]
    roles = [arc_roles(len(names), arcs) for arcs in networks]
    every_arc = list(dict.fromkeys(arc for arcs in reversed(networks) for arc in arcs))
    other_roles = dict(enumerate(zip(*roles, strict=True)))
    graph = draw_graph(names, every_arc, roles=roles[-1], other_roles=other_roles, overlaid=True)
    return [_learner_panel(model, graph) for model in models]


def _learner_panel(model: NetworkClassifier, graph: Json) -> Json:
    """Arcs that end neither in the class nor in a child of it are grey."""
    trace, classifier = model.trace_, classifier_of(model)
    arcs, roles = trace.arcs(), classifier.network.roles
    unused = [arc for arc in arcs if roles[arc[1]] not in ("class", "child")]
    own = {arc_id(arc) for arc in arcs}
    graph = graph | {
        "nodes": [node | {"role": roles[node["id"]]} for node in graph["nodes"]],
        "edges": [edge for edge in graph["edges"] if edge["id"] in own],
    }
    remark = f"(grey: {counted(len(unused), 'arc')} of no use in classifying)" if unused else ""
    figures = [("Arcs", f"{len(arcs):,}", remark), ("Calls to g", f"{model.score_calls_:,}", "")]
    title, caption = learner_of(model).title, blanket_sentence(trace)
    panel = still(graph, title, caption, figures=figures, arcs=dict.fromkeys(unused, _UNUSED))
    return panel | {"strength": strength_styles(classifier, {node["id"] for node in graph["nodes"]})}
