"""When each arc stood and which role each node had, from one pass over a trace."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from mbbc_core.learn.decisions import AssignRole, ChooseParent
from mbbc_core.learn.trace import Trace
from mbbc_core.viz.graph.drawing import Json, arc_roles, draw_graph
from mbbc_core.viz.replay.trace_index import TraceIndex


def arc_spans(trace: Trace) -> list[Json]:
    """Return an entry for each time that an arc was added, with ``removal`` if it was taken out again."""
    spans, index = [], TraceIndex(trace)
    standing: dict[tuple[int, int], Json] = {}
    for step, one in enumerate(trace, 1):
        change: Json = {
            "at": step,
            "stage": one.stage,
            "gain": one.gain,
            "of": len(one.arcs) + len(one.removed),
        }
        change["working"] = index.working(one)
        for arc in one.removed:
            standing.pop(arc)["removal"] = change | {"reversed": arc[::-1] in one.arcs}
        for parent, child in one.arcs:
            standing[parent, child] = {"from": parent, "to": child, **change}
            spans.append(standing[parent, child])
    return spans


def role_changes(trace: Trace, nodes: Iterable[int]) -> dict[int, Json]:
    """Return each node's ``changes`` as (step, role), and the ``links``: the steps at which it gains its
    first arc and loses its last, in turn. Before its first change, a node waits.
    """
    target = trace.target
    parents: dict[int, set[int]] = defaultdict(set)
    children: dict[int, set[int]] = defaultdict(set)
    history: dict[int, Json] = defaultdict(lambda: {"changes": [], "links": []})
    history[target] = {"changes": [(0, "class")], "links": [0]}

    def note(node: int, step: int) -> None:
        role = _role(parents[node], children[node], target, children[target])
        changes, links = history[node]["changes"], history[node]["links"]
        if not changes or changes[-1][1] != role:
            changes.append((step, role))
        if bool(parents[node] or children[node]) != len(links) % 2:
            links.append(step)

    for step, decision in enumerate(trace, 1):
        for parent, child in decision.removed + decision.arcs:
            # A removed arc was there, and an added one was not.
            parents[child] ^= {parent}
            children[parent] ^= {child}
        touched = {node for arc in decision.arcs + decision.removed for node in (*arc, *parents[arc[1]])}
        if isinstance(decision, AssignRole | ChooseParent):
            touched.add(decision.node)
        for node in touched - {target}:
            note(node, step)
    for node in nodes:
        if not history[node]["changes"]:
            note(node, len(trace))
    return {node: history[node] for node in nodes}


def _role(parents: set[int], children: set[int], target: int, class_children: set[int]) -> str:
    if target in parents:
        return "child"
    if target in children:
        return "parent"
    return "outside" if children.isdisjoint(class_children) else "spouse"


def search_graph(trace: Trace, refused: Collection[tuple[int, int]] = ()) -> Json:
    """Lay out every arc that ever stood. A node's place is by its role before the first removal."""
    final = trace.arcs()
    peak = next((step for step, decision in enumerate(trace) if decision.removed), None)
    if peak is None:
        return draw_graph(trace.names, final, extra_arcs=list(refused))
    history = role_changes(trace, range(len(trace.names)))
    held = {node: [role for _, role in own["changes"]] for node, own in history.items()}
    roles = [
        next((one for one in (role, *held[node]) if one != "outside"), role)
        for node, role in enumerate(arc_roles(len(trace.names), trace.arcs(peak)))
    ]
    # The last network's arcs come first, so that its nodes are drawn however many others were.
    ever = list(dict.fromkeys([*final, *(arc for decision in trace for arc in decision.arcs)]))
    return draw_graph(
        trace.names, ever, roles=roles, extra_arcs=list(refused), other_roles=held, settled=final
    )
