"""Where the editor draws its nodes and arcs. Every column keeps its place while the arcs change."""

from collections.abc import Sequence

import numpy as np

from mbbc_core.learn.decisions import Arc
from mbbc_core.viz.graph import labels
from mbbc_core.viz.graph.drawing import COLLAPSE_PAST, MOST_NODES, Json
from mbbc_core.viz.graph.layout import place_ring, ring_order
from mbbc_core.viz.graph.routing import route_arcs

_FRAME = (700, 500)
_SHAPE_ROOM = 8  # a node keeps its size whatever its role, and a hexagon needs more than a box


def drawn_nodes(n_nodes: int, arcs: Sequence[Arc], rival: Sequence[Arc]) -> list[int]:
    """All of them or, in a wide table, those with an arc here or in the ``rival``. The class is last."""
    if n_nodes <= COLLAPSE_PAST:
        return list(range(n_nodes))
    linked = dict.fromkeys([n_nodes - 1, *(node for arc in (*reversed(arcs), *rival) for node in arc)])
    return sorted(list(linked)[:MOST_NODES])


class Canvas:
    """The class in the middle, and the columns on a ring, with those that ``near`` links close together."""

    def __init__(self, names: Sequence[str], nodes: list[int], near: Sequence[Arc]) -> None:
        self._nodes = nodes
        self._seat = {node: seat for seat, node in enumerate(nodes)}
        self._lines = [labels.wrap(names[node]) for node in nodes]
        roles = ["child"] * (len(nodes) - 1) + ["class"]
        self._sizes = np.array(list(map(labels.node_size, self._lines, roles)))
        self._sizes[:-1, 0] += _SHAPE_ROOM
        order = ring_order(roles, list(self._seated(near).values()))
        self._ring = place_ring(roles, order, self._sizes, _FRAME)
        self._clockwise = [*order, len(nodes) - 1]

    def picture(self, roles: Sequence[str], arcs: Sequence[Arc], proposed: Sequence[Arc] = ()) -> Json:
        """``curves`` has the control points of ``arcs``, and of the ``proposed`` ones that are not there."""
        seated = self._seated([*arcs, *proposed])
        controls = route_arcs(self._ring, self._sizes, list(seated.values()))
        return {
            "width": self._ring.width,
            "height": self._ring.height,
            "nodes": [self._node(seat, roles) for seat in self._clockwise],
            "curves": [
                {"from": parent, "to": child, "controls": own}
                for (parent, child), own in zip(seated, controls.tolist(), strict=True)
            ],
        }

    def _node(self, seat: int, roles: Sequence[str]) -> Json:
        node, box = self._nodes[seat], self._ring.centres[seat].round(1).tolist() + self._sizes[seat].tolist()
        place = dict(zip(("x", "y", "width", "height"), box, strict=True))
        return {"id": node, "role": roles[node], "lines": self._lines[seat], **place}

    def _seated(self, arcs: Sequence[Arc]) -> dict[Arc, Arc]:
        seat = self._seat
        return {(a, b): (seat[a], seat[b]) for a, b in arcs if a in seat and b in seat}
