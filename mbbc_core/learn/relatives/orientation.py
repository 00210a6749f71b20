"""Gives each link of a skeleton its direction."""

from itertools import combinations
from typing import Literal

import networkx as nx

from mbbc_core.learn.decisions import Arc, Decision, Node, decision
from mbbc_core.learn.relatives.skeleton import Skeleton
from mbbc_core.learn.stages import Stage

ORIENT = Stage(
    "orient",
    "Orient",
    "gave each link its direction",
    {
        "each": "Give each link an arrow, then turn it if need be:",
        "collider": " to a node that makes its neighbours depend",
        "chain": " away from a node that does not",
        "free": " so that no cycle forms",
    },
    idle="gave each link its direction",
)
Reason = Literal["collider", "chain", "free"]


@decision("orient")
class Orient(Decision):
    """Turns a link round. ``third`` is the collider's other parent, or the node that the chain comes from."""

    reason: Reason
    third: Node | None


def orient(skeleton: Skeleton) -> None:
    """Colliders first, the clearest ones before the rest; then what follows from them."""
    search, graph = skeleton.search, nx.DiGraph()
    search.begin(ORIENT)
    graph.add_nodes_from(skeleton.nodes)
    for first, node, second in _colliders(skeleton):
        if not any(nx.has_path(graph, node, parent) for parent in (first, second)):
            graph.add_edge(first, node, reason="collider", third=second)
            graph.add_edge(second, node, reason="collider", third=first)
    _propagate(graph, skeleton, list(graph.edges))
    for pair in [(node, other) for node in skeleton.nodes for other in sorted(skeleton.neighbours[node])]:
        if not graph.has_edge(*pair) and not graph.has_edge(*pair[::-1]):
            arc = pair[::-1] if nx.has_path(graph, *pair[::-1]) else pair
            graph.add_edge(*arc, reason="free", third=None)
            _propagate(graph, skeleton, [arc])
    # Moving each node to the front in turn, nearest parent first, never closes a cycle on the way.
    waiting = {node: position for position, node in enumerate(skeleton.nodes)}
    for node in nx.lexicographical_topological_sort(graph, key=waiting.copy().get):
        del waiting[node]
        for child in sorted(waiting.keys() & search.parents[node], key=waiting.__getitem__, reverse=True):
            arcs, removed = ((node, child),), ((child, node),)
            gain = search.gain_of(arcs, removed)
            search.record(
                Orient(stage=search.stage, arcs=arcs, removed=removed, gain=gain, **graph[node][child])
            )


def _colliders(skeleton: Skeleton) -> list[tuple[int, int, int]]:
    """Each a - b - c in which a and c are independent without b, and dependent with it."""
    position, found = {node: at for at, node in enumerate(skeleton.nodes)}, []
    for node, neighbours in skeleton.neighbours.items():
        for pair in combinations(sorted(neighbours, key=position.__getitem__), 2):
            given = skeleton.separators.get(pair, ())
            if pair[1] not in skeleton.neighbours[pair[0]] and node not in given:
                found.append((-skeleton.information(pair, (*given, node)), pair[0], node, pair[1]))
    return [
        (first, node, second) for bits, first, node, second in sorted(found) if -bits > skeleton.threshold
    ]


def _propagate(graph: nx.DiGraph, skeleton: Skeleton, arcs: list[Arc]) -> None:
    """From a → b - c, with a and c not linked, follows b → c: or b would have been found a collider."""
    for parent, node in arcs:
        for other in sorted(skeleton.neighbours[node] - skeleton.neighbours[parent] - {parent}):
            if not graph.has_edge(node, other) and not nx.has_path(graph, other, node):
                graph.add_edge(node, other, reason="chain", third=parent)
                arcs.append((node, other))
