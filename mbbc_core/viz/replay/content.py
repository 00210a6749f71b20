"""Everything that the player needs, sent once, so that it steps without asking for more."""

import html
from collections.abc import Collection

from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.estimators.registry import learner_of
from mbbc_core.learn.decisions import AssignRole, ChooseParent, TryPair
from mbbc_core.learn.score.criteria import CRITERIA
from mbbc_core.learn.trace import Trace
from mbbc_core.viz.bundle import replay_page
from mbbc_core.viz.graph.drawing import Json, draw_graph
from mbbc_core.viz.replay.counts import node_tables
from mbbc_core.viz.replay.moments import MOST_DECISIONS_A_STAGE, moments
from mbbc_core.viz.replay.outline import stage_outlines
from mbbc_core.viz.replay.trace_index import TraceIndex
from mbbc_core.viz.working.sources import workings_without_rows


def replay_content(model: NetworkClassifier, data_title: str = "") -> Json:
    trace, classifier = model.trace_, classifier_of(model)
    refused = [(one.parent, one.child) for one in trace if isinstance(one, TryPair) and one.cycle]
    graph = draw_graph(trace.names, trace.arcs(), extra_arcs=refused[:MOST_DECISIONS_A_STAGE])
    drawn = {node["id"] for node in graph["nodes"]}
    learner = learner_of(model).title
    return {
        "title": f"{learner} on {data_title}" if data_title else f"{learner} for {trace.names[-1]}",
        "names": trace.names,
        "graph": graph,
        "criterion": CRITERIA.get(trace.criterion, trace.criterion),
        "stages": [
            {"number": stage, "title": one.title, "short": one.title, "lines": list(one.lines.items())}
            for stage, one in stage_outlines(trace).items()
        ],
        "moments": moments(trace, drawn),
        "arcs": _arcs(trace, drawn),
        "roles": role_changes(trace, drawn),
        "counts": node_tables(classifier.network, sorted(drawn)),
        "notice": weights_notice(model),
    }


def weights_notice(model: NetworkClassifier) -> str:
    if learner_of(model).can("tables"):
        return ""
    learner = learner_of(model).title
    return f"{learner} is not a Bayesian network: it classifies with weights fitted to this structure."


def notebook_html(model: NetworkClassifier) -> str:
    """The player for a fitted model, in a frame of its own so that it leaves the notebook alone."""
    content = replay_content(model)
    page = html.escape(replay_page(content | {"workings": workings_without_rows(content, model)}))
    return (
        f'<iframe srcdoc="{page}" title="How the network was learned" allowfullscreen '
        'style="width: 100%; height: 700px; border: 0"></iframe>'
    )


def _arcs(trace: Trace, drawn: Collection[int]) -> list[Json]:
    index = TraceIndex(trace)
    return [
        {"from": parent, "to": child, "at": step, "stage": one.stage, "gain": one.gain, "of": len(one.arcs)}
        | {"working": index.working(one)}
        for step, one in enumerate(trace, 1)
        for parent, child in one.arcs
        if child in drawn
    ]


def role_changes(trace: Trace, nodes: Collection[int]) -> dict[int, Json]:
    """For each node, the step of its first arc, and (step, role) in rising precedence. Before, it waits."""
    target = trace.target
    linked: dict[int, int] = {target: 0}
    judged: dict[int, int] = {}
    added = {arc: step for step, decision in enumerate(trace, 1) for arc in decision.arcs}
    for step, decision in enumerate(trace, 1):
        if isinstance(decision, AssignRole | ChooseParent):
            judged.setdefault(decision.node, step)
    spouse: dict[int, list[int]] = {}
    for (parent, child), step in added.items():
        linked.setdefault(parent, step)
        linked.setdefault(child, step)
        if (target, child) in added:
            spouse.setdefault(parent, []).append(max(step, added[target, child]))

    def changes(node: int) -> list[tuple[int, str]]:
        steps = {
            "outside": min(judged.get(node, len(trace)), linked.get(node, len(trace))),
            "spouse": min(spouse.get(node, []), default=None),
            "parent": added.get((node, target)),
            "child": added.get((target, node)),
            "class": 0 if node == target else None,
        }
        return [(step, role) for role, step in steps.items() if step is not None]

    return {node: {"linked": linked.get(node), "changes": changes(node)} for node in nodes}
