"""Carries out each decision of ``steps``, and keeps the numbers that it was made on."""

from collections.abc import Iterable
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from mbbc_core.learn.decisions import AssignRole, ChooseParent, Impose, RankPairs, RankQueue, TryPair
from mbbc_core.learn.search import Search

_NO_NODES, _NO_NUMBERS = np.empty(0, np.int32), np.empty(0)


def impose(search: Search, parent: int, child: int) -> None:
    arcs = ((parent, child),)
    search.record(Impose(stage=search.stage, arcs=arcs, gain=search.gain_of(arcs), reason="naive"))


def add_parent(search: Search, node: int, candidates: NDArray, gains: NDArray, best: int) -> None:
    search.record(
        ChooseParent(
            stage=search.stage,
            arcs=((int(candidates[best]), node),),
            gain=float(gains[best]),
            node=node,
            candidates=candidates,
            gains=gains,
            outcome="added",
        )
    )


def stop(
    search: Search,
    node: int,
    outcome: Literal["no gain", "no candidates", "parent limit"],
    candidates: NDArray = _NO_NODES,
    gains: NDArray = _NO_NUMBERS,
) -> None:
    search.record(
        ChooseParent(stage=search.stage, node=node, candidates=candidates, gains=gains, outcome=outcome)
    )


def rank_queue(search: Search, nodes: NDArray, as_parent: NDArray, as_child: NDArray) -> None:
    search.record(
        RankQueue(stage=search.stage, nodes=nodes, log_delta_parent=as_parent, log_delta_child=as_child)
    )


def assign_role(
    search: Search,
    node: int,
    role: Literal["parent", "child", "unconnected"],
    as_parent: float | None,
    as_child: float | None,
) -> None:
    target = search.target
    search.record(
        AssignRole(
            stage=search.stage,
            arcs={"parent": ((node, target),), "child": ((target, node),)}.get(role, ()),
            gain={"parent": as_parent, "child": as_child}.get(role) or 0.0,
            node=node,
            role=role,
            log_delta_parent=as_parent,
            log_delta_child=as_child,
        )
    )


def rank_pairs(search: Search, offers: Iterable[tuple[int, NDArray, NDArray]]) -> RankPairs:
    """List the pairs that gain, from each child's candidates and their scores.

    The list is sorted by g itself, as the paper prints it, and not by gain.
    """
    found, n_scored = [(_NO_NODES, _NO_NODES, _NO_NUMBERS, _NO_NUMBERS)], 0
    for child, candidates, scores in offers:
        gains = scores - search.score(child)
        kept = gains > search.scorer.tolerance
        parents = candidates[kept].astype(np.int32)
        found.append((np.full_like(parents, child), parents, scores[kept], gains[kept]))
        n_scored += len(candidates)
    children, parents, scores, gains = map(np.concatenate, zip(*found, strict=True))
    order = search.ranking(scores)
    pairs = RankPairs(
        stage=search.stage,
        children=children[order],
        parents=parents[order],
        log_scores=scores[order],
        gains=gains[order],
        n_scored=n_scored,
    )
    search.record(pairs)
    return pairs


def try_pair(search: Search, pairs: RankPairs, rank: int, cycle: tuple[int, ...]) -> None:
    """Add the arc of entry ``rank``, unless it would close ``cycle``."""
    child, parent = int(pairs.children[rank]), int(pairs.parents[rank])
    search.record(
        TryPair(
            stage=search.stage,
            arcs=() if cycle else ((parent, child),),
            gain=0.0 if cycle else float(pairs.gains[rank]),
            rank=rank,
            child=child,
            parent=parent,
            cycle=cycle,
        )
    )
