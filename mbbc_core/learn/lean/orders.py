"""The search over node orders: each node in turn moves to the place where the network scores best.

This is the best order score search of Andrews et al. (2023).
"""

from collections.abc import Sequence
from itertools import accumulate
from operator import or_

import networkx as nx
import numpy as np

from mbbc_core.learn.lean.families import LEAST_GAIN, Families, members
from mbbc_core.learn.progress import watched

_MOST_STARTS = 8
_MOST_SWEEPS = 8
# Counted in passes over the rows, not in seconds, so that every machine gives the same network.
_EFFORT_TO_START, _MOST_EFFORT = 2500, 5000


def search_orders(families: Families, first: Sequence[int]) -> dict[int, tuple[int, ...]]:
    """Each node's parents in the best network reached from the order ``first``, its reverse, and others."""
    rng = np.random.default_rng(0)
    shuffled = [rng.permutation(first).tolist() for _ in range(_MOST_STARTS - 2)]
    best_score, best = -np.inf, {}
    for start in [first, first[::-1], *shuffled]:
        order = _climb(families, _lawful(families, start))
        chosen = [families.best(node, before) for node, before in zip(order, _prefixes(order), strict=False)]
        score = sum(own for own, _ in chosen)
        if score > best_score + LEAST_GAIN:
            best_score = score
            best = {node: members(parents) for node, (_, parents) in zip(order, chosen, strict=True)}
        if families.effort > _EFFORT_TO_START:
            break
    return best


def _lawful(families: Families, order: Sequence[int]) -> list[int]:
    """``order``, but with every node after its required parents."""
    graph = nx.DiGraph({node: members(families.required[node]) for node in order}).reverse()
    return list(nx.lexicographical_topological_sort(graph, key=order.index))


def _climb(families: Families, order: list[int]) -> list[int]:
    for _ in range(_MOST_SWEEPS):
        start = order
        for node in watched(start):
            if families.effort < _MOST_EFFORT:
                order = _move(families, order, node)
        if order == start:
            break
    return order


def _move(families: Families, order: list[int], node: int) -> list[int]:
    """``order`` with ``node`` in its best place, which is its present one unless another is better."""
    others, bit = [other for other in order if other != node], 1 << node
    prefixes, required = _prefixes(others), families.required
    first = next(place for place, before in enumerate(prefixes) if not required[node] & ~before)
    last = next((place for place, other in enumerate(others) if required[other] & bit), len(others))
    passed = zip(others[first:last], prefixes[first:last], strict=True)
    losses = [
        families.best(other, before | bit)[0] - families.best(other, before)[0] for other, before in passed
    ]
    scores = [families.best(node, before)[0] for before in prefixes[first : last + 1]] - np.cumsum(
        [0, *losses]
    )
    if scores.max() <= scores[order.index(node) - first] + 2 * LEAST_GAIN:
        return order
    place = first + int((scores > scores.max() - LEAST_GAIN).argmax())
    return [*others[:place], node, *others[place:]]


def _prefixes(order: list[int]) -> list[int]:
    return list(accumulate((1 << node for node in order), or_, initial=0))
