"""A drawing's places and curves, for each shape of screen."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from mbbc_core.learn.decisions import Arc
from mbbc_core.viz.graph.layout import SQUARENESS, place_ring, ring_order
from mbbc_core.viz.graph.routing import route_arcs

Json = dict[str, Any]
_OVERLAID_SQUARENESS = 4.0


def arc_id(arc: Arc) -> str:
    return f"{arc[0]}>{arc[1]}"


@dataclass(frozen=True)
class Plan:
    """The nodes on a ring, each with an id, a role and a box. Only the ``shaping`` arcs set their order."""

    members: Sequence[Json]
    arcs: Sequence[Arc]
    shaping: Collection[Arc]
    overlaid: bool = False

    def layouts(self, frames: Sequence[tuple[int, int]], least_scale: float) -> list[Json]:
        index = {node["id"]: position for position, node in enumerate(self.members)}
        roles, sizes = (
            [node["role"] for node in self.members],
            np.array([node["box"] for node in self.members]),
        )
        local = {arc: (index[arc[0]], index[arc[1]]) for arc in self.arcs}
        order = ring_order(roles, [local[arc] for arc in self.arcs if arc in self.shaping])
        squareness = _OVERLAID_SQUARENESS if self.overlaid else SQUARENESS
        layouts = []
        for frame in frames:
            ring = place_ring(roles, order, sizes, frame, least_scale, squareness)
            controls = route_arcs(ring, sizes, list(local.values()), together=not self.overlaid)
            layouts.append(
                {
                    "width": ring.width,
                    "height": ring.height,
                    "crowding": max(ring.width / frame[0], 1),
                    "places": dict(zip(map(str, index), ring.centres.round(1).tolist(), strict=True)),
                    "controls": dict(zip(map(arc_id, self.arcs), controls.tolist(), strict=True)),
                }
            )
        return layouts


def enlarged(layout: Json, width: float) -> Json:
    """Return the places and curves of ``layout`` at ``width``, and the ``zoom`` for its nodes."""
    zoom = width / layout["width"]
    return {
        "zoom": round(zoom, 3),
        "places": {node: np.multiply(at, zoom).round(1).tolist() for node, at in layout["places"].items()},
        "controls": {
            arc: [*along, round(bend * zoom, 1)] for arc, (*along, bend) in layout["controls"].items()
        },
    }
