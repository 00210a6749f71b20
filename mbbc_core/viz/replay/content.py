"""Everything that the player needs, sent once, so that it steps without asking for more."""

import html

from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.estimators.registry import learner_of
from mbbc_core.learn.decisions import TryPair
from mbbc_core.learn.score.criteria import CRITERIA
from mbbc_core.viz.bundle import replay_page
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.graph.layouts import arc_id
from mbbc_core.viz.graph.strength import strength_styles
from mbbc_core.viz.replay.counts import node_tables
from mbbc_core.viz.replay.history import arc_spans, role_changes, search_graph
from mbbc_core.viz.replay.moments import MOST_DECISIONS_A_STAGE, moments
from mbbc_core.viz.replay.outline import stage_outlines
from mbbc_core.viz.working.sources import workings_without_rows


def replay_content(model: NetworkClassifier, data_title: str = "") -> Json:
    trace, classifier = model.trace_, classifier_of(model)
    refused = [(one.parent, one.child) for one in trace if isinstance(one, TryPair) and one.cycle]
    graph = search_graph(trace, refused[:MOST_DECISIONS_A_STAGE])
    drawn = {node["id"] for node in graph["nodes"]}
    learner, stops = learner_of(model).title, moments(trace, drawn)
    graph["edges"] += _only_tested(stops, graph)
    return {
        "title": f"{learner} on {data_title}" if data_title else f"{learner} for {trace.names[-1]}",
        "names": trace.names,
        "graph": graph,
        "criterion": CRITERIA.get(trace.criterion, trace.criterion),
        "stages": [
            {"number": stage, "title": one.title, "lines": [*one.lines.items()], "undirected": one.undirected}
            for stage, one in stage_outlines(trace).items()
        ],
        "moments": stops,
        "arcs": [span for span in arc_spans(trace) if span["to"] in drawn],
        "roles": role_changes(trace, sorted(drawn)),
        "counts": node_tables(model, sorted(drawn)),
        "strength": strength_styles(classifier, drawn),
        "notice": weights_notice(model),
    }


def _only_tested(stops: list[Json], graph: Json) -> list[Json]:
    """Return edges for the arcs that were tested and never added. They show for a moment, so get no curve."""
    drawn, known = {node["id"] for node in graph["nodes"]}, {edge["id"] for edge in graph["edges"]}
    tested = {arc_id(stop["tested"]): stop["tested"] for stop in stops if "tested" in stop}
    return [
        {"id": name, "from": arc[0], "to": arc[1]}
        for name, arc in tested.items()
        if name not in known and drawn.issuperset(arc)
    ]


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
