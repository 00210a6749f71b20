"""What a decision's explanation needs to know of the rest of the trace."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from operator import itemgetter
from typing import TypeVar

from mbbc_core.learn.decisions import Arc, AssignRole, Decision, RankPairs, RankQueue, TryPair
from mbbc_core.learn.trace import Trace
from mbbc_core.viz.working.keys import FamilyChange, working_key

D = TypeVar("D", bound=Decision)


class TraceIndex:
    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.target = trace.target
        self.is_k2 = trace.criterion == "k2"

    @cached_property
    def queue(self) -> RankQueue:
        return self._all(RankQueue)[0]

    @cached_property
    def queue_position(self) -> dict[int, int]:
        return {node: position for position, node in enumerate(self.queue.nodes.tolist())}

    @cached_property
    def given_role(self) -> dict[int, str]:
        return {decision.node: decision.role for decision in self._all(AssignRole)}

    @cached_property
    def pairs(self) -> RankPairs:
        return self._all(RankPairs)[0]

    @cached_property
    def served_at(self) -> dict[int, int]:
        """For each child, the rank of the pair that it took."""
        return {decision.child: decision.rank for decision in self._all(TryPair) if decision.arcs}

    def working(self, decision: Decision, add: Sequence[Arc] = (), remove: Sequence[Arc] = ()) -> str:
        """The key to the working of a change to the graph as ``decision`` found it; by default, its own."""
        if not add and not remove:
            add, remove = decision.arcs, decision.removed
        step = self._steps[id(decision)]
        changes = []
        for node in dict.fromkeys(int(child) for _, child in (*remove, *add)):
            history = self._histories[node]
            before = history[bisect_left(history, step, key=itemgetter(0)) - 1][1]
            changes.append(FamilyChange(node, before, _changed(node, before, add, remove)))
        return working_key(changes)

    @cached_property
    def _steps(self) -> dict[int, int]:
        return {id(decision): step for step, decision in enumerate(self.trace, 1)}

    @cached_property
    def _histories(self) -> list[list[tuple[int, tuple[int, ...]]]]:
        """For each node, the steps at which its parents changed, and what they became."""
        histories: list[list[tuple[int, tuple[int, ...]]]] = [[(0, ())] for _ in self.trace.names]
        for step, one in enumerate(self.trace, 1):
            for node in {child for _, child in (*one.removed, *one.arcs)}:
                histories[node].append((step, _changed(node, histories[node][-1][1], one.arcs, one.removed)))
        return histories

    def _all(self, kind: type[D]) -> list[D]:
        return [decision for decision in self.trace if isinstance(decision, kind)]


def _changed(
    node: int, parents: tuple[int, ...], add: Sequence[Arc], remove: Sequence[Arc]
) -> tuple[int, ...]:
    kept = (parent for parent in parents if (parent, node) not in remove)
    return (*kept, *(int(parent) for parent, child in add if child == node))
