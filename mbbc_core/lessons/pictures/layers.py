"""A small network in layers, each parent above its children, which is how textbooks draw one."""

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from mbbc_core.learn.decisions import Arc
from mbbc_core.viz.graph.drawing import Json

_GAP_ACROSS, _GAP_DOWN = 44, 30
_SWEEPS = 3
_BENDS = sorted(range(-200, 201, 20), key=abs)
Sizes = dict[int, tuple[int, int]]


def layered(cards: list[Json], arcs: list[Arc]) -> Json:
    """The places of the belief cards and the curves of their arcs, in the form of a board's ring."""
    graph = nx.DiGraph(arcs)
    graph.add_nodes_from(card["node"] for card in cards)
    layers = [sorted(layer) for layer in nx.topological_generations(graph)]
    sizes = {card["node"]: card["size"] for card in cards}
    pitch = max(width for width, _ in sizes.values()) + _GAP_ACROSS
    x = {node: pitch * (at - (len(layer) - 1) / 2) for layer in layers for at, node in enumerate(layer)}
    for layer in layers[1:] * _SWEEPS:
        _settle(layer, {node: float(np.mean([x[p] for p in graph.pred[node]])) for node in layer}, x, sizes)

    heights = [max(sizes[node][1] for node in layer) for layer in layers]
    gap = _GAP_DOWN * (2.5 if len(layers) < 3 else 1)
    middles = np.cumsum(np.add(heights, gap)) - gap - np.divide(heights, 2)
    places = {node: np.array([x[node], middles[at]]) for at, layer in enumerate(layers) for node in layer}
    left = min(x[node] - sizes[node][0] / 2 for node in x)
    return {
        "width": max(x[node] + sizes[node][0] / 2 for node in x) - left,
        "height": float(middles[-1] + heights[-1] / 2),
        "places": {str(node): (place - [left, 0]).tolist() for node, place in places.items()},
        "controls": [[1 / 3, 2 / 3, _bow(arc, places, sizes)] for arc in arcs],
    }


def _settle(layer: list[int], wanted: dict[int, float], x: dict[int, float], sizes: Sizes) -> None:
    """Put each node as near as the others allow to where it is wanted."""
    order = sorted(layer, key=lambda node: (wanted[node], x[node]))
    edge = -np.inf
    for node in order:
        x[node] = max(wanted[node], edge + sizes[node][0] / 2)
        edge = x[node] + sizes[node][0] / 2 + _GAP_ACROSS / 2
    shift = float(np.mean([x[node] - wanted[node] for node in order]))
    for node in order:
        x[node] -= shift


def _bow(arc: Arc, places: dict[int, NDArray], sizes: Sizes) -> int:
    """The least bend that takes an arc past the other cards, or else the one that hides least of it."""
    start, way = places[arc[0]], places[arc[1]] - places[arc[0]]
    t, side = np.linspace(0, 1, 40)[:, None], np.array([-way[1], way[0]]) / np.hypot(*way)

    def hidden(bend: int) -> int:
        points = start + t * way + 3 * t * (1 - t) * bend * side
        others = (node for node in places if node not in arc)
        return sum((abs(points - places[n]) < np.divide(sizes[n], 2) + 6).all(axis=1).sum() for n in others)

    return min(_BENDS, key=hidden)
