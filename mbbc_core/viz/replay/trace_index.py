"""What a decision's explanation needs to know of the rest of the trace."""

from functools import cached_property
from typing import TypeVar

from mbbc_core.learn.decisions import AssignRole, Decision, RankPairs, RankQueue, TryPair
from mbbc_core.learn.trace import Trace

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

    def _all(self, kind: type[D]) -> list[D]:
        return [decision for decision in self.trace if isinstance(decision, kind)]
