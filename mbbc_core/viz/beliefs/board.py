"""What stays put while values are observed: a card for each column, its place on the ring, and the arcs."""

from typing import Any

import numpy as np

from mbbc_core.data.variables import UNKNOWN
from mbbc_core.learn.decisions import Arc
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.cpt import CPT
from mbbc_core.network.network import Network
from mbbc_core.viz.graph import labels
from mbbc_core.viz.graph.layout import place_ring, ring_order
from mbbc_core.viz.graph.roles import ROLE_COLOURS
from mbbc_core.viz.graph.routing import route_arcs
from mbbc_core.viz.graph.strength import strength_styles

Json = dict[str, Any]
MOST_CARDS = 120
MOST_CLASSES = 10
_MOST_ROWS = 11  # past this, a card's states are a histogram and a menu
_MOST_COLUMNS = 48
_MOST_ON_RING = 44
_LOOSE_ON_RING = 24  # up to this many columns, those with no arc may join the ring too
# The first few fit above the fold at 1366x768. A taller ring is better than smaller print.
_FRAMES = [(1050, height) for height in (490, 516, 560, 620, 700, 820)]
_ABOVE_FOLD = 3
_WIDEST_RING = 1500  # for a larger screen
_SQUARENESS = 30
# In step with board.css.
_ROW, _LINE, _CLASS_ROW, _HISTOGRAM, _TEXT_SCALE = 19, 16, 32, 60, 15 / labels.FONT_SIZE


def board(classifier: Classifier) -> Json:
    """With no ``ring``, the cards are too many for one, and the browser sets them in rows."""
    network = classifier.network
    nodes = _shown_nodes(classifier)
    cards = {node: _card(network, node) for node in nodes} | {network.target: _class_card(network)}
    arcs = [(parent, node) for node in cards for parent in network.cpts[node].parents if parent in cards]
    return {
        "cards": list(cards.values()),
        "arcs": arcs,
        "ring": _ring(cards, arcs),
        "strength": strength_styles(classifier, cards),
        "colours": ROLE_COLOURS,
        "leftOut": network.target - len(nodes),
    }


def _shown_nodes(classifier: Classifier) -> list[int]:
    """Of too many, the blanket first, and then those that tell most."""
    network = classifier.network
    if network.target <= MOST_CARDS:
        return list(range(network.target))
    beliefs = classifier.beliefs(np.full(len(network.cpts), UNKNOWN))
    ranked = sorted(beliefs.joints, key=lambda n: (network.roles[n] == "outside", -beliefs.information(n)))
    return sorted(ranked[:MOST_CARDS])


def _card(network: Network, node: int) -> Json:
    variable = network.variables[node]
    lines, as_rows = labels.wrap(variable.name), variable.arity <= _MOST_ROWS
    width = max(_width(lines) + 12, min(_width(variable.labels) + 44, 200) if as_rows else 140, 60)
    return {
        "node": node,
        "name": variable.name,
        "role": network.roles[node],
        "lines": lines,
        "labels": variable.labels,
        "bars": _commonest(network.cpts[node]),
        "asRows": as_rows,
        "size": (width, _LINE * len(lines) + 7 + (_ROW * variable.arity if as_rows else _HISTOGRAM)),
    }


def _class_card(network: Network) -> Json:
    variable = network.variables[-1]
    width = min(max(_width(variable.labels) * 1.4 + 120, _width([variable.name]) * 1.4 + 20, 220), 340)
    size = (round(width), 36 + _CLASS_ROW * min(variable.arity, MOST_CLASSES))
    return {"node": network.target, "name": variable.name, "role": "class", "size": size}


def _commonest(cpt: CPT) -> list[int]:
    counts = np.bincount(cpt.cells % cpt.arity, cpt.counts, cpt.arity)
    return sorted(np.argsort(-counts, kind="stable")[:_MOST_COLUMNS].tolist())


def _width(texts: Any) -> int:
    return round(_TEXT_SCALE * (labels.node_size([text[:60] for text in texts], "child")[0] - 14))


def _ring(cards: dict[int, Json], arcs: list[Arc]) -> Json | None:
    """Cards with no arc join the ring only if that pushes none of the others below the fold."""
    linked = sorted({node for arc in arcs for node in arc} | {max(cards)})
    ring = None
    if len(linked) < len(cards) <= _LOOSE_ON_RING + 1:
        ring = _placed([*cards.values()], arcs, _FRAMES[:_ABOVE_FOLD], _FRAMES[0][0])
    if not ring and 1 < len(linked) <= _MOST_ON_RING:
        members = [cards[node] for node in linked]
        ring = _placed(members, arcs, _FRAMES, _FRAMES[0][0])
        return ring or _placed(members, arcs, _FRAMES[3:4], _WIDEST_RING)
    return ring


def _placed(cards: list[Json], arcs: list[Arc], frames: list[tuple[int, int]], widest: int) -> Json | None:
    """Return the ring in the first of ``frames`` that holds it within the width ``widest``."""
    members = [card["node"] for card in cards]
    local = [(members.index(parent), members.index(child)) for parent, child in arcs]
    roles, sizes = [card["role"] for card in cards], np.array([card["size"] for card in cards])
    order = ring_order(roles, local)
    rings = (place_ring(roles, order, sizes, frame, 0.7, _SQUARENESS) for frame in frames)
    ring = next((one for one in rings if one.width <= widest), None)
    if ring is None:
        return None
    return {
        "width": ring.width,
        "height": ring.height,
        "places": dict(zip(map(str, members), ring.centres.round(1).tolist(), strict=True)),
        "controls": route_arcs(ring, sizes, local).tolist(),
    }
