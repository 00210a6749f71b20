"""Baesens and others' search: run a chain over networks, and keep the best one that it visits.

The chain makes far too many moves to replay. The trace tells a few of them singly, and sums up the rest.
"""

from itertools import accumulate

import numpy as np

from mbbc_core.learn.decisions import Arc, Decision, Nodes, Numbers, decision
from mbbc_core.learn.relatives.chain import Chain, Move, frequencies, scores_after
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import Stage

WALK = Stage(
    "mcmc",
    "Random walk",
    "walked from network to network, and kept the best that it saw",
    {
        "each": "Propose to add, remove or reverse a random arc:",
        "up": " if the score does not fall: accept",
        "down": " else: accept with probability exp(gain)",
        "best": "Keep the best network seen",
    },
    idle="saw no network better than the one that it started from",
)
_FIRST_TOLD, _STRONGEST_TOLD, _OF_A_KIND_TOLD = 6, 10, 3
_SCORES_KEPT = 400


@decision("propose move")
class Propose(Decision):
    """Step ``step`` of the chain. ``change`` is the move's gain, which a refused move does not make."""

    step: int
    to_add: tuple[Arc, ...]
    to_remove: tuple[Arc, ...]
    change: float


@decision("many moves")
class ManyMoves(Decision):
    """What the ``n_moves`` moves accepted from step ``first`` to step ``last`` come to."""

    first: int
    last: int
    n_moves: int


@decision("chain summary")
class ChainSummary(Decision):
    """The whole chain: how often each arc and each blanket member occurred, and the score along the way."""

    n_steps: int
    best_step: int
    acceptance_rate: float
    parents: Nodes
    children: Nodes
    arc_frequencies: Numbers
    blanket_frequencies: tuple[float, ...]  # by attribute
    steps: tuple[int, ...]
    scores: tuple[float, ...]


def walk(search: Search, n_steps: int, rng: np.random.Generator) -> None:
    search.begin(WALK)
    start, chain = search.trace(), Chain(search)
    chain.run(n_steps, rng)
    moves = chain.accepted
    to_best = moves[: search.best(np.array([0.0, *accumulate(move.gain for move in moves)]))]
    best_step = to_best[-1].step if to_best else 0
    _tell(search, to_best, [move for move in chain.refused if move.step < best_step])
    arcs, members = frequencies(start.arcs(), moves, n_steps, search.target)
    parents, children = np.array(list(arcs), dtype=int).reshape(-1, 2).T
    steps = np.unique(np.append(np.linspace(0, n_steps, _SCORES_KEPT + 1, dtype=int), best_step))
    search.record(
        ChainSummary(
            stage=search.stage,
            n_steps=n_steps,
            best_step=best_step,
            acceptance_rate=len(moves) / n_steps,
            parents=parents,
            children=children,
            arc_frequencies=np.array(list(arcs.values())),
            blanket_frequencies=tuple(members.get(node, 0.0) for node in search.attributes),
            steps=tuple(steps.tolist()),
            scores=tuple((start.log_score() + scores_after(moves, steps)).tolist()),
        )
    )


def _tell(search: Search, accepted: list[Move], refused: list[Move]) -> None:
    told, untold = _worth_telling(accepted, search.target), []
    for move in sorted(accepted + refused):
        if move not in told and move not in refused:
            untold.append(move)
            continue
        _sum_up(search, untold)
        untold = []
        _tell_one(search, move, is_accepted=move in told)
    _sum_up(search, untold)


def _worth_telling(moves: list[Move], target: int) -> set[Move]:
    """The first moves, the strongest that touch the class, and the first few of each rarer kind."""
    near = [move for move in moves if any(target in arc for arc in move.add + move.remove)]
    told = {*moves[:_FIRST_TOLD], *sorted(near, key=lambda move: -move.gain)[:_STRONGEST_TOLD]}
    removals = [move for move in moves if not move.add]
    reversals = [move for move in moves if move.add and move.remove]
    downhill = [move for move in moves if move.gain < -0.1]
    return told.union(*(kind[:_OF_A_KIND_TOLD] for kind in (removals, reversals, downhill)))


def _tell_one(search: Search, move: Move, *, is_accepted: bool) -> None:
    arcs, removed = (move.add, move.remove) if is_accepted else ((), ())
    search.record(
        Propose(
            stage=search.stage,
            arcs=arcs,
            removed=removed,
            gain=move.gain * is_accepted,
            step=move.step,
            to_add=move.add,
            to_remove=move.remove,
            change=move.gain,
        )
    )


def _sum_up(search: Search, moves: list[Move]) -> None:
    if len(moves) < 2:
        for move in moves:
            _tell_one(search, move, is_accepted=True)
        return
    changed: set[Arc] = set()
    for move in moves:
        changed ^= {*move.add, *move.remove}
    removed = tuple(sorted(arc for arc in changed if arc[0] in search.parents[arc[1]]))
    arcs = tuple(sorted(changed.difference(removed)))
    search.record(
        ManyMoves(
            stage=search.stage,
            arcs=arcs,
            removed=removed,
            gain=search.gain_of(arcs, removed),
            first=moves[0].step,
            last=moves[-1].step,
            n_moves=len(moves),
        )
    )
