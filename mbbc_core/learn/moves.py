"""Adding, deleting or reversing one arc of a graph, and the best such move by the score."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Literal, NamedTuple

import networkx as nx
import numpy as np

from mbbc_core.learn.decisions import Arc
from mbbc_core.learn.progress import watched
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.learn.trace import Parents


class Move(NamedTuple):
    """``parent`` → ``child`` is the arc to add, or the one that is there to delete or reverse."""

    kind: Literal["add", "delete", "reverse"]
    parent: int
    child: int

    @property
    def new_arc(self) -> Arc | None:
        return {"add": (self.parent, self.child), "reverse": (self.child, self.parent)}.get(self.kind)

    def applies_to(self, parents: Parents) -> bool:
        return (self.parent in parents[self.child]) != (self.kind == "add")

    def after(self, parents: Parents) -> Parents:
        changed = list(parents)
        changed[self.child] = tuple(node for node in parents[self.child] if node != self.parent)
        if arc := self.new_arc:
            changed[arc[1]] += (arc[0],)
        return tuple(changed)

    def cycle(self, parents: Parents) -> tuple[int, ...]:
        """The shortest path that the new arc would close into a cycle, from its head to its tail."""
        if arc := self.new_arc:
            with suppress(nx.NetworkXNoPath):
                return tuple(nx.shortest_path(nx.DiGraph(arcs_of(self.after(parents))), arc[1], arc[0]))
        return ()


def arcs_of(parents: Parents) -> list[Arc]:
    return [(parent, child) for child, own in enumerate(parents) for parent in own]


def parents_of(arcs: Iterable[Arc], n_nodes: int) -> Parents:
    parents: list[tuple[int, ...]] = [()] * n_nodes
    for parent, child in arcs:
        parents[child] += (parent,)
    return tuple(parents)


def network_score(scorer: Scorer, parents: Parents) -> float:
    return sum(scorer.peek(node, own) for node, own in enumerate(parents))


def best_move(scorer: Scorer, parents: Parents, nodes: Sequence[int]) -> tuple[Move, float] | None:
    """Of the moves among ``nodes`` that close no cycle, the one of most gain, if any gains."""
    gaining = [(move, gain) for move, gain in _moves(scorer, parents, nodes) if gain > scorer.tolerance]
    ranked = sorted(gaining, key=lambda scored: -scored[1])
    return next(((move, gain) for move, gain in ranked if not move.cycle(parents)), None)


def _moves(scorer: Scorer, parents: Parents, nodes: Sequence[int]) -> Iterator[tuple[Move, float]]:
    def gain(move: Move) -> float:
        after = move.after(parents)
        ends = (move.parent, move.child)
        return sum(scorer.peek(node, after[node]) - scorer.peek(node, parents[node]) for node in ends)

    for child in watched(nodes):
        own = parents[child]
        candidates = np.setdiff1d(nodes, [child, *own])
        gains = scorer.extensions(child, own, candidates) - scorer.peek(child, own)
        for parent, added in zip(candidates.tolist(), gains.tolist(), strict=True):
            yield Move("add", parent, child), added
        for parent in own:
            for move in (Move("delete", parent, child), Move("reverse", parent, child)):
                yield move, gain(move)
