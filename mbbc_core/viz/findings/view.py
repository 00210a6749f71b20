"""A study, with what the reader has chosen to see of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from mbbc_core.evaluate.findings.study import Study
from mbbc_core.viz.findings import markup


@dataclass(frozen=True, eq=False)
class View:
    """``learner`` is its title. With no ``positive`` class, each column shows a class to suit it.

    ``notes`` are plain sentences on leaks and identifiers. ``set_aside`` says why each column that the
    learner was not given is out.
    """

    study: Study
    learner: str
    positive: int | None
    notes: Sequence[str] = ()
    set_aside: Mapping[str, str] = field(default_factory=dict)

    @property
    def target(self) -> str:
        return markup.name(self.study.cases.target.name)

    def state(self, node: int) -> int:
        """Of ordered classes the highest, where a column moves it, so that the charts point the same way."""
        if self.positive is not None:
            return self.positive
        effect, top = self.study.effect(node), self.study.top_class
        return top if top is not None and effect.moves(top) else effect.most_moved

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

    def value(self, state: int) -> str:
        return markup.class_value(self.study.cases.target, state)

    def outcome(self, state: int) -> str:
        return f"{self.target} is {self.value(state)}"

    def is_label(self, node: int, level: str) -> bool:
        """Whether it is one of the column's own labels, and not a number or a range."""
        return level in (self.study.columns[node].labels or ())

    def level(self, node: int, label: str) -> str:
        return markup.value(label, quoted=self.is_label(node, label))
