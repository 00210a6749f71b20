"""Every learner by its key, with all that the app, the command line and the model file know of it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, Literal, TypeVar, dataclass_transform

from mbbc_core.errors import InputError
from mbbc_core.estimators.docstrings import with_parameters
from mbbc_core.learn.stages import REQUIRED, Stage

T = TypeVar("T")
Group = Literal["paper", "ours", "relatives"]
# Its search can be replayed; its graph can be exported; it predicts with the graph's probability tables.
Ability = Literal["replay", "export", "tables"]
GROUPS: dict[Group, str] = {"paper": "The paper’s four", "ours": "Beyond MBBC", "relatives": "Relatives"}
PAPER_LEARNERS = ("naive", "tan", "k2", "mbbc")


@dataclass(frozen=True)
class Learner:
    key: str
    estimator: type[Any]
    title: str
    summary: str
    colour: str
    group: Group
    stages: tuple[Stage, ...]
    abilities: frozenset[Ability]
    listed: bool

    def can(self, ability: Ability) -> bool:
        return ability in self.abilities


LEARNERS: dict[str, Learner] = {}


@dataclass_transform(kw_only_default=True, eq_default=False)
def learner(
    key: str,
    *,
    title: str,
    summary: str,
    colour: str,
    group: Group,
    stages: Sequence[Stage],
    abilities: Collection[Ability] = ("replay", "export", "tables"),
    listed: bool = True,
) -> Callable[[type[T]], type[T]]:
    """Register an estimator class, and make its fields the constructor's parameters.

    Menus leave out a learner that is not ``listed``. The colours are from Okabe and Ito's set and Tol's,
    which colour-blind readers can tell apart.
    """

    def register(cls: type[T]) -> type[T]:
        entry = Learner(key, cls, title, summary, colour, group, tuple(stages), frozenset(abilities), listed)
        entries = sorted((LEARNERS | {key: entry}).values(), key=_place)
        LEARNERS.clear()
        LEARNERS.update((one.key, one) for one in entries)
        return with_parameters(cls)

    return register


def _place(one: Learner) -> tuple[int, str]:
    """Group by group: the paper's learners in the order defined, and the others by title."""
    return list(GROUPS).index(one.group), "" if one.group == "paper" else one.title.casefold()


def offered(*abilities: Ability) -> dict[str, Learner]:
    """The learners for a menu that needs ``abilities``, group by group."""
    return {key: one for key, one in LEARNERS.items() if one.listed and one.abilities.issuperset(abilities)}


def make_learner(key: str, options: Mapping[str, Any] | None = None) -> Any:
    """An estimator of the learner ``key``, with those of ``options`` that it has."""
    if key not in LEARNERS:
        raise InputError(f"There is no model {key!r}. Choose from {', '.join(offered())}.")
    estimator = LEARNERS[key].estimator
    accepted = {field.name for field in fields(estimator)}
    return estimator(**{name: value for name, value in (options or {}).items() if name in accepted})


def learner_of(model: object) -> Learner:
    """A model's learner; for a user's subclass, the learner that it extends."""
    by_class = {one.estimator: one for one in LEARNERS.values()}
    for cls in type(model).__mro__:
        if cls in by_class:
            return by_class[cls]
    raise InputError(f"{type(model).__name__} is not a registered learner.")


def is_registered(model: object) -> bool:
    """Whether ``model`` is exactly one of the learners, and no subclass that may fit in its own way."""
    return any(type(model) is one.estimator for one in LEARNERS.values())


def find_stage(key: str) -> Stage:
    """The stage that a trace calls ``key``."""
    stages = {stage.key: stage for one in LEARNERS.values() for stage in (REQUIRED, *one.stages)}
    return stages.get(key) or Stage(key, "Search")
