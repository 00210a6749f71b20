"""A Metropolis chain over networks. In the long run it visits each in proportion to its exp(score).

A step draws a pair of nodes, which has an arc one way, the other way, or none, and proposes one of the two
other states. That adds, removes or reverses an arc, and going back is proposed just as often.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mbbc_core.learn.decisions import Arc
from mbbc_core.learn.progress import watched
from mbbc_core.learn.search import Search

BURN_IN = 0.25
_STEPS_AT_ONCE = 4096
_MOST_NODES_IN_ONE_PASS = 200  # beyond this, few of the scores from a pass over all candidates are ever used
_REFUSALS_KEPT = 3


class Move(NamedTuple):
    step: int
    add: tuple[Arc, ...]
    remove: tuple[Arc, ...]
    gain: float


class Chain:
    """Starts from the graph of ``search``, and leaves that as it is."""

    def __init__(self, search: Search) -> None:
        self.accepted: list[Move] = []
        self.refused: list[Move] = []  # the first few
        self._search = search
        self._parents = [tuple(sorted(own)) for own in search.parents]
        self._scores = [search.scorer.score(*family) for family in enumerate(self._parents)]
        self._extensions: dict[tuple[int, tuple[int, ...]], list[float]] = {}
        self._limits = [search.parent_limit(node) for node in range(len(self._parents))]

    def run(self, n_steps: int, rng: np.random.Generator) -> None:
        constraints, parents = self._search.constraints, self._parents
        required, forbidden = set(constraints.required), set(constraints.forbidden)
        for step, (a, b, coin, needed) in enumerate(_draws(n_steps, len(parents), rng), 1):
            if b in parents[a]:
                a, b = b, a
            # With no arc, the order of the pair decides the direction; with one, the coin decides its fate.
            remove = ((a, b),) if a in parents[b] else ()
            add = ((a, b),) if not remove else ((b, a),) if coin else ()
            if not required.isdisjoint(remove) or not forbidden.isdisjoint(add):
                continue
            if any(len(parents[child]) >= self._limits[child] for _, child in add):
                continue
            scores = {child: self._score_without(parent, child) for parent, child in remove}
            scores |= {child: self._score_with(parent, child) for parent, child in add}
            move = Move(step, add, remove, sum(score - self._scores[node] for node, score in scores.items()))
            if move.gain > needed:
                if not (add and self._closes_cycle(*add[0])):
                    self._accept(move, scores)
            elif len(self.refused) < _REFUSALS_KEPT and not (add and self._closes_cycle(*add[0])):
                self.refused.append(move)

    def _score_with(self, parent: int, child: int) -> float:
        scorer, own = self._search.scorer, self._parents[child]
        if len(self._parents) > _MOST_NODES_IN_ONE_PASS:
            return scorer.score(child, tuple(sorted((*own, parent))))
        if (child, own) not in self._extensions:
            others = np.delete(np.arange(len(self._parents)), [*own, child])
            scores = np.zeros(len(self._parents))
            scores[others] = scorer.extensions(child, own, others)
            self._extensions[child, own] = scores.tolist()
        return self._extensions[child, own][parent]

    def _score_without(self, parent: int, child: int) -> float:
        return self._search.scorer.score(
            child, tuple(other for other in self._parents[child] if other != parent)
        )

    def _closes_cycle(self, parent: int, child: int) -> bool:
        """Whether ``child`` is above ``parent``, other than by the arc that a reversal takes out."""
        above = [node for node in self._parents[parent] if node != child]
        seen = set(above)
        for node in above:
            new = [other for other in self._parents[node] if other not in seen]
            seen.update(new)
            above += new
        return child in seen

    def _accept(self, move: Move, scores: dict[int, float]) -> None:
        for parent, child in move.remove:
            self._parents[child] = tuple(other for other in self._parents[child] if other != parent)
        for parent, child in move.add:
            self._parents[child] = tuple(sorted((*self._parents[child], parent)))
        for node, score in scores.items():
            self._scores[node] = score
        self.accepted.append(move)


def frequencies(
    start: Iterable[Arc], moves: Iterable[Move], n_steps: int, target: int
) -> tuple[dict[Arc, float], dict[int, float]]:
    """The share of the steps after burn-in at which each arc stood, and each node was in the blanket."""
    first = int(BURN_IN * n_steps) + 1
    arcs: Counter[Arc] = Counter()
    members: Counter[int] = Counter()
    parents: dict[int, set[int]] = {target: set()}
    blanket: set[int] = set()
    for move in [Move(0, tuple(start), (), 0.0), *moves]:
        # What a move brings in is credited with all the steps left, and what it takes out is debited.
        left = n_steps + 1 - max(move.step, first)
        for arc in (*move.remove, *move.add):
            parents.setdefault(arc[1], set()).symmetric_difference_update({arc[0]})
            arcs[arc] += left if arc in move.add else -left
        if any(target in (*arc, *parents[arc[1]]) for arc in (*move.remove, *move.add)):
            families = [own | {node} for node, own in parents.items() if target in own]
            now = parents[target].union(*families) - {target}
            members.update(dict.fromkeys(now - blanket, left))
            members.subtract(dict.fromkeys(blanket - now, left))
            blanket = now
    counted = n_steps + 1 - first
    return {arc: n / counted for arc, n in (+arcs).items()}, {
        node: n / counted for node, n in (+members).items()
    }


def scores_after(moves: list[Move], steps: NDArray) -> NDArray:
    """What the chain had added to the score by each of ``steps``."""
    totals = np.cumsum([0.0, *(move.gain for move in moves)])
    return totals[np.searchsorted([move.step for move in moves], steps, "right")]


def _draws(n_steps: int, n_nodes: int, rng: np.random.Generator) -> Iterator[tuple[int, int, int, float]]:
    """For each step, an ordered pair of nodes, a coin, and the log of a uniform that the gain must beat."""
    for start in watched(range(0, n_steps, _STEPS_AT_ONCE)):
        size = min(_STEPS_AT_ONCE, n_steps - start)
        first = rng.integers(n_nodes, size=size)
        second = (first + rng.integers(1, n_nodes, size=size)) % n_nodes
        columns = first, second, rng.integers(2, size=size), -rng.standard_exponential(size)
        yield from zip(*(column.tolist() for column in columns), strict=True)
