"""A finished network as SVG, for pages that run no script."""

import html
import re

import numpy as np

from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.viz.graph import labels
from mbbc_core.viz.graph.drawing import Json, draw_graph
from mbbc_core.viz.graph.roles import ROLE_COLOURS, ROLE_SHAPES
from mbbc_core.viz.graph.routing import curve_points
from mbbc_core.viz.graph.strength import strength_styles

_MARGIN = 8
_LEGEND_HEIGHT = 34
_FADED: Json = {"width": 1, "opacity": 0.1}
_INK = "#31333f"
_FONTS = "Source Sans Pro, Segoe UI, Helvetica, Arial, sans-serif"
_NARROWING = 0.92  # boxes are sized for the first of these fonts, and the others are wider


def network_svg(model: NetworkClassifier) -> str:
    """Return an ``<svg>`` element on white, drawn by strength. Columns with no arc are left out."""
    classifier = classifier_of(model)
    network = classifier.network
    arcs = [(parent, cpt.node) for cpt in network.cpts for parent in cpt.parents]
    graph = draw_graph(network.names, arcs)
    layout, strength = (
        graph["layouts"][0],
        strength_styles(classifier, {node["id"] for node in graph["nodes"]}),
    )
    nodes = {str(node["id"]): node for node in graph["nodes"] if str(node["id"]) in layout["places"]}
    parts = [
        _arc(arc, style if rank < strength["shown"] else _FADED, nodes, layout)
        for rank, (arc, style) in enumerate(strength["arcs"].items())
    ]
    parts += [
        _node(layout["places"][key], node, strength["nodes"].get(key, {}).get("emphasis", 0.2))
        for key, node in nodes.items()
    ]
    roles = [role for role in ROLE_COLOURS if any(node["role"] == role for node in nodes.values())]
    width, height = layout["width"] + 2 * _MARGIN, layout["height"] + 2 * _MARGIN + _LEGEND_HEIGHT
    for at, role in enumerate(roles):
        place = (layout["width"] / 2 + 68 * (at - (len(roles) - 1) / 2), height - _MARGIN - 14)
        parts.append(_node(place, {"role": role, "box": (62, 18), "lines": [role]}, 0.2, font_size=12))
    description = f"The network for {network.names[-1]}, with {len(arcs):,} arcs. {graph['omitted']}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{_text(description.strip())}" '
        f'viewBox="{-_MARGIN} {-_MARGIN} {width:.0f} {height:.0f}" width="{width:.0f}" text-anchor="middle" '
        f'style="max-width: 100%; background: #fff" font-family="{_FONTS}">{"".join(parts)}</svg>'
    )


def _arc(arc: str, style: Json, nodes: dict[str, Json], layout: Json) -> str:
    ends = arc.split(">")
    centres = [complex(*layout["places"][end]) for end in ends]
    points = curve_points(centres[0], centres[1], layout["controls"][arc])
    in_parent, in_child = (
        (np.abs((points - centre).real) < width / 2 + 1) & (np.abs((points - centre).imag) < height / 2 + 1)
        for centre, (width, height) in zip(centres, (nodes[end]["box"] for end in ends), strict=True)
    )
    tip, length = points[in_child.argmax()], 7 + 1.7 * style["width"]
    shaft = points[max(in_parent.argmin() - 1, 0) : in_child.argmax()]
    shaft = np.append(shaft[:1], shaft[np.abs(shaft - tip) > 0.8 * length])
    wings = tip - length * np.exp(1j * (np.angle(tip - shaft[-1]) + np.array([0.4, -0.4])))
    colour = ROLE_COLOURS[nodes[ends[0]]["role"]]
    return (
        f'<g class="arc" opacity="{style["opacity"]}"><polyline points="{_points(*shaft[::5], shaft[-1])}" '
        f'fill="none" stroke="{colour}" stroke-width="{style["width"]}"/>'
        f'<polygon points="{_points(tip, *wings)}" fill="{colour}"/></g>'
    )


def _node(place: tuple[float, float], node: Json, emphasis: float, font_size: int = labels.FONT_SIZE) -> str:
    colour, is_class = ROLE_COLOURS[node["role"]], node["role"] == "class"
    outline = _outline(ROLE_SHAPES[node["role"]], node["box"][0] / 2, node["box"][1] / 2)
    tint = 1 if is_class else 0 if node["role"] == "outside" else 0.04 + 0.46 * emphasis
    middle = (len(node["lines"]) - 1) / 2
    lines = "".join(
        f'<text y="{(row - middle) * labels.LINE_HEIGHT + font_size / 3:.1f}">{_text(line)}</text>'
        for row, line in enumerate(node["lines"])
    )
    return (
        f'<g class="node" transform="translate({place[0]:.1f} {place[1]:.1f})"><{outline} fill="#fff"/>'
        f'<{outline} fill="{colour}" fill-opacity="{tint:.2f}" stroke="{colour}" '
        f'stroke-width="{1.1 + 2.1 * emphasis:.1f}"/>'
        f'<g font-size="{font_size * _NARROWING:.1f}" fill="{"#fff" if is_class else _INK}">{lines}</g></g>'
    )


def _outline(shape: str, x: float, y: float) -> str:
    """Return a tag and its geometry, for the shapes of shapes.js with half-sizes ``x`` and ``y``."""
    cut = min(12, y)
    corners = {
        "hexagon": [(-x, 0), (cut - x, -y), (x - cut, -y), (x, 0), (x - cut, y), (cut - x, y)],
        "slant": [(cut - x, -y), (x, -y), (x - cut, y), (-x, y)],
    }
    if shape in corners:
        return f'polygon points="{_points(*(complex(*corner) for corner in corners[shape]))}"'
    radius, dashes = min(20 if shape == "pill" else 4, y), "4 3" if shape == "dashed" else "none"
    return (
        f'rect x="{-x}" y="{-y}" width="{2 * x}" height="{2 * y}" rx="{radius}" stroke-dasharray="{dashes}"'
    )


def _points(*points: complex) -> str:
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


def _text(text: str) -> str:
    # XML has no way to write control characters.
    return html.escape(re.sub(r"[\x00-\x1f]", " ", text))
