"""The paper's search steps, from which the learners are put together."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mbbc_core.learn import recording, stages
from mbbc_core.learn.progress import watched
from mbbc_core.learn.search import Search


def connect_class(search: Search) -> None:
    """Section 1.2: make the class a parent of every attribute."""
    search.begin(stages.NAIVE)
    for node in search.attributes:
        if search.allows(search.target, node):
            recording.impose(search, search.target, node)


def follow_order(search: Search, order: Sequence[int]) -> None:
    """Section 2.1, K2: give each node its parents from the nodes before it."""
    search.begin(stages.K2_SEARCH)
    for position in watched(range(len(order))):
        add_parents(search, order[position], np.array(order[:position]))


def add_parents(search: Search, node: int, pool: NDArray) -> None:
    """Add the parent that raises g most, until none does."""
    candidates, score = search.candidates(node, pool), None
    while len(candidates) and search.has_room(node):
        scores = search.scorer.extensions(node, search.parents[node], candidates)
        gains = scores - (search.score(node) if score is None else score)
        best = search.best(gains)
        if gains[best] <= search.scorer.tolerance:
            recording.stop(search, node, "no gain", candidates, gains)
            return
        recording.add_parent(search, node, candidates, gains, best)
        score = search.scorer.remember(node, search.parents[node], float(scores[best]))
        candidates = candidates[candidates != candidates[best]]
    recording.stop(search, node, "parent limit" if len(candidates) else "no candidates")


def assign_roles(search: Search) -> None:
    """Section 3, first step: make each attribute a parent of the class, a child of it, or neither."""
    search.begin(stages.ROLES)
    target, tolerance = search.target, search.scorer.tolerance
    for node in watched(_queue(search)):
        as_parent = _log_delta(search, node, target) if search.allows(node, target) else None  # Eq. 6
        as_child = _log_delta(search, target, node) if search.allows(target, node) else None  # Eq. 7
        if max(as_parent or 0.0, as_child or 0.0) <= tolerance:
            recording.assign_role(search, node, "unconnected", as_parent, as_child)
        elif as_child is None or (as_parent or 0.0) > as_child + tolerance:
            recording.assign_role(search, node, "parent", as_parent, as_child)
        else:
            recording.assign_role(search, node, "child", as_parent, as_child)


def add_spouses(search: Search) -> None:
    """Section 3, second step: run K2 for each child, with candidates Z_P ∪ Z_N."""
    search.begin(stages.SPOUSES)
    children = search.children[search.target]
    pool = np.setdiff1d(search.attributes, children)
    for child in watched(children):
        add_parents(search, child, pool)


def add_tree(search: Search) -> None:
    """Section 3, third step: give each child at most one more parent, from among the children."""
    search.begin(stages.TREE)
    children = sorted(search.children[search.target])
    pool, offers = np.array(children), []
    for child in watched([child for child in children if search.has_room(child)]):
        candidates = search.candidates(child, pool, acyclic=False)
        offers.append((child, candidates, search.scorer.extensions(child, search.parents[child], candidates)))
    pairs, served = recording.rank_pairs(search, offers), set()
    for rank, child in enumerate(pairs.children.tolist()):
        if child not in served:
            cycle = search.path(child, int(pairs.parents[rank]))
            recording.try_pair(search, pairs, rank, cycle)
            if not cycle:
                served.add(child)


def _queue(search: Search) -> list[int]:
    """The attributes that have no role yet, by descending max(δp, δc)."""
    target = search.target
    nodes = np.setdiff1d(search.attributes, search.parents[target] + search.children[target]).astype(int)
    as_parent = search.scorer.extensions(target, search.parents[target], nodes) - search.score(target)
    as_child = np.array([_log_delta(search, target, node) for node in nodes.tolist()])
    order = search.ranking(np.maximum(as_parent, as_child))
    recording.rank_queue(search, nodes[order], as_parent[order], as_child[order])
    return nodes[order].tolist()


def _log_delta(search: Search, parent: int, child: int) -> float:
    return search.scorer.score(child, (*search.parents[child], parent)) - search.score(child)
