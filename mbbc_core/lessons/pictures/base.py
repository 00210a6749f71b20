"""What all pictures share: a few states, each worked out here so that the browser only has to look it up."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import product
from typing import ClassVar

from numpy.typing import NDArray

from mbbc_core.errors import InputError
from mbbc_core.learn.decisions import Arc
from mbbc_core.lessons.settings import Settings
from mbbc_core.lessons.subject import Subject
from mbbc_core.lessons.values import Value
from mbbc_core.viz.graph.drawing import Json

State = tuple[int, ...]
MOST_STATES = 750


class Picture(ABC):
    """A subclass reads its ``keys`` from the settings, and sets ``states`` and the ``start`` among them."""

    keys: ClassVar[tuple[str, ...]]
    states: list[State]
    start: State

    def __init__(self, subject: Subject, settings: Settings) -> None:
        self.subject = subject

    @abstractmethod
    def content(self) -> Json:
        """What the browser draws in every state."""

    @abstractmethod
    def case(self, state: State) -> Json:
        """What it draws in this one."""

    def shared(self) -> Json | None:
        """Large content that other steps may show too, and which is sent once."""
        return None

    def figures(self, state: State) -> dict[str, Value]:
        return {}

    def evidence(self, state: State) -> NDArray:
        """The observed code of each node."""
        return self.subject.row({})

    def arcs(self, state: State) -> Sequence[Arc]:
        return self.subject.arcs


def combinations(choices: Sequence[Sequence[int]], setting: str) -> list[State]:
    if (count := math.prod(map(len, choices))) > MOST_STATES:
        raise InputError(
            f"The columns in {setting!r} allow {count:,} cases, and at most {MOST_STATES} can be worked out "
            "in advance. List fewer columns."
        )
    return list(product(*choices))
