"""A search's own record. The graph at any step is a fold over it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

import pandas as pd

from mbbc_core.data.indexes import index_of
from mbbc_core.learn.decisions import Arc, Decision

Parents = tuple[tuple[int, ...], ...]


@dataclass(frozen=True, repr=False)
class Trace:
    """A sequence of decisions. Step n is the state after the first n; ``None`` means after all.

    ``stages`` names stage 1, 2, ... by the search step that ran it. A stage may have no decisions.
    """

    names: tuple[str, ...]
    stages: tuple[str, ...]
    criterion: str
    empty_score: float
    decisions: tuple[Decision, ...]

    def __len__(self) -> int:
        return len(self.decisions)

    def __iter__(self) -> Iterator[Decision]:
        return iter(self.decisions)

    def __getitem__(self, index: int) -> Decision:
        return self.decisions[index]

    def __repr__(self) -> str:
        return f"<Trace of {len(self)} decisions in the stages {', '.join(self.stages)}>"

    @property
    def target(self) -> int:
        return len(self.names) - 1

    def arcs(self, step: int | None = None) -> list[Arc]:
        """The arcs that stand at ``step``, in the order added."""
        standing: dict[Arc, None] = {}
        for decision in self.decisions[:step]:
            for arc in decision.removed:
                del standing[arc]
            standing.update(dict.fromkeys(decision.arcs))
        return list(standing)

    def parents(self, step: int | None = None) -> Parents:
        """Each node's parents, in the order added."""
        parents: list[list[int]] = [[] for _ in self.names]
        for parent, child in self.arcs(step):
            parents[child].append(parent)
        return tuple(map(tuple, parents))

    def log_score(self, step: int | None = None) -> float:
        return self.empty_score + sum(decision.gain for decision in self.decisions[:step])

    def stage_end(self, stage: int) -> int:
        """The step at which ``stage`` is complete."""
        return sum(decision.stage <= stage for decision in self.decisions)

    def dismantled_families(self) -> list[tuple[int, tuple[int, ...]]]:
        """Each node and its parents just before it lost one. With the last, these cover every step."""
        if not any(decision.removed for decision in self.decisions):
            return []
        parents: list[tuple[int, ...]] = [() for _ in self.names]
        found: list[list[tuple[int, ...]]] = [[] for _ in self.names]
        for decision in self.decisions:
            for parent, child in decision.removed:
                found[child].append(parents[child])
                parents[child] = tuple(other for other in parents[child] if other != parent)
            for parent, child in decision.arcs:
                parents[child] += (parent,)
        families = []
        for node, earlier in enumerate(found):
            covering = [set(parents[node])]
            for own in sorted(earlier, key=len, reverse=True):
                if not any(larger.issuperset(own) for larger in covering):
                    covering.append(set(own))
                    families.append((node, own))
        return families

    def to_frame(self) -> pd.DataFrame:
        """A row for each decision, by step.

        The columns are its ``stage``, the kind of ``decision``, the ``column`` that it was about (if just
        one), the arcs ``added`` and ``removed`` as (parent, child) names, its ``gain``, and the ``score``
        of the network after it.
        """

        def named(arcs: tuple[Arc, ...]) -> list[tuple[str, str]]:
            return [(self.names[parent], self.names[child]) for parent, child in arcs]

        def column(decision: Decision) -> str | None:
            heads = {child for _, child in decision.arcs + decision.removed}
            node = getattr(decision, "node", getattr(decision, "child", None))
            node = heads.pop() if node is None and len(heads) == 1 else node
            return None if node is None else self.names[node]

        _, *scores = accumulate((decision.gain for decision in self), initial=self.empty_score)
        rows = [
            (one.stage, one.kind, named(one.arcs), named(one.removed), one.gain, score)
            for one, score in zip(self, scores, strict=True)
        ]
        heads = ["stage", "decision", "added", "removed", "gain", "score"]
        frame = pd.DataFrame(rows, pd.RangeIndex(1, len(rows) + 1, name="step"), heads)
        frame.insert(2, "column", index_of(map(column, self)))
        return frame
