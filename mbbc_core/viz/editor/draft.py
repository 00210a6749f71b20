"""A network that is being built by hand, with the history that undo goes back through."""

from dataclasses import dataclass, field
from typing import NamedTuple

from mbbc_core.learn.trace import Parents

MOST_UNDONE = 500


class Version(NamedTuple):
    """``made_by`` is the edit that led here, in words that follow "You"."""

    parents: Parents
    made_by: str


@dataclass
class Draft:
    current: Version
    past: list[Version] = field(default_factory=list)
    future: list[Version] = field(default_factory=list)

    @property
    def parents(self) -> Parents:
        return self.current.parents

    def change(self, parents: Parents, made_by: str) -> None:
        if parents != self.parents:
            self.past = [*self.past, self.current][-MOST_UNDONE:]
            self.current, self.future = Version(parents, made_by), []

    def undo(self) -> None:
        self.future.append(self.current)
        self.current = self.past.pop()

    def redo(self) -> None:
        self.past.append(self.current)
        self.current = self.future.pop()
