"""A study, with what the reader has chosen to see of it."""

from collections.abc import Sequence
from dataclasses import dataclass

from mbbc_core.evaluate.findings.study import Study
from mbbc_core.viz.findings import markup


@dataclass(frozen=True, eq=False)
class View:
    """``learner`` is its title. With no ``positive`` class, each column shows the class that it moves most.

    ``notes`` are plain sentences on leaks and identifiers.
    """

    study: Study
    learner: str
    positive: int | None
    notes: Sequence[str] = ()

    @property
    def target(self) -> str:
        return markup.name(self.study.cases.target.name)

    def state(self, node: int) -> int:
        return self.study.effect(node).most_moved if self.positive is None else self.positive

    def column(self, node: int) -> str:
        return self.study.columns[node].name

    def name(self, node: int) -> str:
        return markup.name(self.column(node))

    def names(self, nodes: Sequence[int], most: int = 3) -> str:
        shown = nodes if len(nodes) <= most + 1 else nodes[:most]
        more = [f"{len(nodes) - most:,} more"] * (len(shown) < len(nodes))
        return markup.listed([*map(self.name, shown), *more])

    def label(self, state: int) -> str:
        return self.study.cases.target.labels[state]

    def outcome(self, state: int) -> str:
        return f"{self.target} is {markup.value(self.label(state))}"

    def level(self, node: int, label: str) -> str:
        column = self.study.columns[node]
        return markup.value(label, quoted=label in (column.labels or ()))
