"""A network as the browser draws it: pyvis's nodes and edges, with a wide and a tall layout."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, TypedDict

import numpy as np

from mbbc_core.learn.decisions import Arc
from mbbc_core.network.network import node_roles
from mbbc_core.viz.graph import labels
from mbbc_core.viz.graph.layout import LOW, TALL, WIDE
from mbbc_core.viz.graph.layouts import Plan, arc_id, enlarged
from mbbc_core.viz.graph.roles import ROLE_COLOURS, ROLE_SHAPES

Json = dict[str, Any]
COLLAPSE_PAST = 80
MOST_NODES = 100
_LEAST_SCALE = 0.46
_SETTLED_SCALE = 0.64
_TRAY_AREA = 4_500  # the length of chips that a tray under a full-sized ring holds with ease


class NodeStyle(TypedDict, total=False):
    role: str
    colour: str
    opacity: float
    emphasis: float  # from 0 to 1
    ghost: str  # the colour of the outline that it leaves on the ring
    halo: bool
    seated: bool  # in the tray, although it has a place on the ring
    tooltip: str


class ArcStyle(TypedDict, total=False):
    colour: str
    opacity: float
    width: float
    dashed: bool
    hidden: bool
    tooltip: str


def draw_graph(
    names: Sequence[str],
    arcs: Sequence[Arc],
    *,
    roles: Sequence[str] | None = None,
    notes: Mapping[int, str] | None = None,
    extra_arcs: Sequence[Arc] = (),
    frame: tuple[int, int] | None = None,
    other_roles: Mapping[int, Collection[str]] | None = None,
    overlaid: bool = False,
    settled: Sequence[Arc] | None = None,
) -> Json:
    """Lay out ``arcs`` over ``names``, the class last. Nodes with no arc sit in a tray below the ring.

    ``notes`` add a line to labels. ``extra_arcs`` are routed but move no node. ``frame`` is the width and
    height to aim for on any screen, in place of a wide layout and a tall one. A node has room for the
    shapes of its ``other_roles``. ``overlaid`` is for the arcs of several networks, each drawn small.
    ``settled`` are the arcs that remain in the end, which get a second layout.
    """
    from pyvis.network import Network  # here, as it imports IPython

    roles = roles or arc_roles(len(names), arcs)
    notes, other_roles = notes or {}, other_roles or {}
    ring, loose, left_out = _choose_nodes(roles, arcs)
    network = Network(directed=True)
    for node in sorted(ring + loose):
        note = [notes[node]] if node in notes else []
        lines = labels.wrap(names[node]) + note
        size = max(labels.node_size(lines, role) for role in [roles[node], *other_roles.get(node, ())])
        chip = labels.chip(" · ".join([names[node], *note]))
        network.add_node(node, names[node], "custom", role=roles[node], lines=lines, box=size, chip=chip)
    on_ring = set(ring)
    drawn = [arc for arc in dict.fromkeys([*arcs, *extra_arcs]) if on_ring.issuperset(arc)]
    for parent, child in drawn:
        network.add_edge(parent, child, id=arc_id((parent, child)))
    nodes, edges, *_ = network.get_network_data()
    members = [network.get_node(node) for node in ring]
    frames = [frame] if frame else [LOW if overlaid else WIDE, TALL]
    # A small ring is drawn large, unless it would leave the tray too narrow.
    chips = sum(node["chip"][1] for node in nodes)
    least_scale = 0.76 if frame else float(np.clip((chips / _TRAY_AREA) ** 0.5, _LEAST_SCALE, 0.76))
    layouts = Plan(members, drawn, set(arcs), overlaid).layouts(frames, least_scale)
    if settled is not None:
        _settle(layouts, members, [arc for arc in settled if on_ring.issuperset(arc)], frames)
    return {
        "nodes": nodes,
        "edges": edges,
        "omitted": left_out,
        "layouts": layouts,
        "looks": {role: {"colour": ROLE_COLOURS[role], "shape": ROLE_SHAPES[role]} for role in ROLE_COLOURS},
        "text": {
            "size": labels.FONT_SIZE,
            "line": labels.LINE_HEIGHT,
            "chipSize": labels.CHIP_FONT_SIZE,
            "chipHeight": labels.CHIP_HEIGHT,
        },
    }


def still(
    graph: Json,
    title: str = "",
    caption: str = "",
    *,
    figures: Sequence[tuple[str, str, str]] = (),
    nodes: Mapping[int, NodeStyle] | None = None,
    arcs: Mapping[Arc, ArcStyle] | None = None,
) -> Json:
    """One panel of ``graph``, with styles that override the roles'. A figure is (name, value, remark)."""
    drawn = {edge["id"] for edge in graph["edges"]}
    return {
        "graph": graph,
        "title": title,
        "caption": caption,
        "figures": figures,
        "nodes": {str(node): style for node, style in (nodes or {}).items()},
        "arcs": {arc_id(arc): style for arc, style in (arcs or {}).items() if arc_id(arc) in drawn},
    }


def arc_roles(n_nodes: int, arcs: Sequence[Arc]) -> tuple[str, ...]:
    parents: list[list[int]] = [[] for _ in range(n_nodes)]
    for parent, child in arcs:
        parents[child].append(parent)
    return node_roles(parents, n_nodes - 1)


def _settle(
    layouts: list[Json], members: list[Json], arcs: Sequence[Arc], frames: list[tuple[int, int]]
) -> None:
    """Give each layout the places of those ``members`` that keep an arc, spread over the whole ring."""
    target = members[-1]["id"]
    roles, linked = arc_roles(target + 1, arcs), {target}.union(*arcs)
    kept = [node | {"role": roles[node["id"]]} for node in members if node["id"] in linked]
    least_scale = min(_SETTLED_SCALE, layouts[0]["width"] / frames[0][0])
    for layout, own in zip(layouts, Plan(kept, arcs, set(arcs)).layouts(frames, least_scale), strict=True):
        layout["settled"] = enlarged(own, layout["width"])


def _choose_nodes(roles: Sequence[str], arcs: Sequence[Arc]) -> tuple[list[int], list[int], str]:
    """Those on the ring, those in the tray, and words for the rest. The blanket's earliest come first."""
    linked = dict.fromkeys([len(roles) - 1, *(int(node) for arc in arcs for node in arc)])
    ring = sorted(sorted(linked, key=lambda node: roles[node] == "outside")[:MOST_NODES])
    loose = [node for node in range(len(roles)) if node not in linked]
    if len(roles) <= COLLAPSE_PAST:
        return ring, loose, ""
    counts = {"unconnected": len(loose), "connected": len(linked) - len(ring)}
    left_out = " and ".join(f"{count:,} {kind}" for kind, count in counts.items() if count)
    return ring, [], left_out and f"Columns not drawn: {left_out}"
