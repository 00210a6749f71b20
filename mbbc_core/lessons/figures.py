"""The figures that a lesson's text and conditions can ask for, computed for one state of a picture."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from mbbc_core.data.variables import UNKNOWN
from mbbc_core.errors import InputError
from mbbc_core.learn.decisions import Arc
from mbbc_core.lessons import values
from mbbc_core.lessons.language import Call, Item
from mbbc_core.lessons.pictures.base import Picture, State
from mbbc_core.lessons.settings import unknown
from mbbc_core.lessons.subject import Subject
from mbbc_core.lessons.values import Value
from mbbc_core.messages import quote
from mbbc_core.viz.graph.drawing import arc_roles


@dataclass(frozen=True)
class Situation:
    picture: Picture
    state: State

    @property
    def subject(self) -> Subject:
        return self.picture.subject

    def has(self, name: str) -> bool:
        return name in FIGURES or name in self.picture.figures(self.state)

    def figure(self, call: Call) -> Value:
        own = self.picture.figures(self.state)
        if call.name in own and call.bare:
            return own[call.name]
        if call.name in own:
            raise InputError(f"Write {call.name} without brackets.")
        if call.name not in FIGURES:
            raise unknown("figure", call.name, [*FIGURES, *own])
        example, compute = FIGURES[call.name]
        try:
            return compute(self, call)
        except _WrongArguments:
            raise InputError(f"Write {call.name} like this: {example}.") from None

    def observed(self, column: str) -> Value:
        node = self.subject.node(column)
        code = self.picture.evidence(self.state)[node]
        return values.word("unknown" if code == UNKNOWN else self.subject.table.variables[node].labels[code])


class _WrongArguments(Exception):
    pass


def _pairs(items: Sequence[Item], count: int | None = None) -> dict[str, str]:
    pairs = {item[0]: item[2] for item in items if item[1:2] == ("=",)}
    if len(pairs) != len(items) or count not in (None, len(items)):
        raise _WrongArguments
    return pairs


def _words(items: Sequence[Item], *counts: int) -> list[str]:
    if any(len(item) > 1 for item in items) or (counts and len(items) not in counts):
        raise _WrongArguments
    return [item[0] for item in items]


def _only_words(call: Call, *counts: int) -> list[str]:
    _words(call.given, 0)
    return _words(call.items, *counts)


def _count(at: Situation, call: Call) -> Value:
    _words(call.given, 0)
    return values.whole(at.subject.matching(at.subject.row(_pairs(call.items))).sum())


def _share(at: Situation, call: Call) -> Value:
    wanted, among = (at.subject.matching(at.subject.row(_pairs(items))) for items in (call.items, call.given))
    if not call.items:
        raise _WrongArguments
    if not among.any():
        raise InputError("No row has the values after the | of share, so there is nothing to divide by.")
    return values.share(wanted[among].mean())


def _probability(at: Situation, call: Call) -> Value:
    """Given what the call says, or else what is observed in the picture."""
    subject, ((name, label),) = at.subject, _pairs(call.items, 1).items()
    row = subject.row(_pairs(call.given)) if call.given else at.picture.evidence(at.state)
    if subject.node(name) != subject.target or row[-1] != UNKNOWN:
        raise InputError(f"probability is of the class, {quote(subject.names[-1])}, given other columns.")
    probabilities = subject.classifier.posterior(row[:, None]).probabilities[0]
    return values.share(probabilities[subject.code(subject.target, label)])


def _gain(at: Situation, call: Call) -> Value:
    if len(call.items) != 1 or call.items[0][1:2] != ("->",):
        raise _WrongArguments
    parent, child, *others = nodes = list(map(at.subject.node, [*call.items[0][::2], *_words(call.given)]))
    if len(set(nodes)) < len(nodes):
        raise InputError("gain names one column twice.")
    score = at.subject.scorer.peek
    return values.change(score(child, (*others, parent)) - score(child, tuple(others)))


def _factor(at: Situation, call: Call) -> Value:
    factor = math.exp(min(float(_gain(at, call).value), 700))
    return Value(factor, f"{factor:.3g}")


def _accuracy(at: Situation, call: Call) -> Value:
    return values.share(at.subject.accuracy(*_only_words(call, 1)))


def _lead(at: Situation, call: Call) -> Value:
    first, second = map(at.subject.accuracy, _only_words(call, 2))
    return Value(first - second, f"{100 * (first - second):+.1f} points".replace("-", "−"))


def _role(at: Situation, call: Call) -> Value:
    roles = arc_roles(len(at.subject.names), at.picture.arcs(at.state))
    return values.word(roles[at.subject.node(*_only_words(call, 1))])


def _arcs(at: Situation, call: Call) -> Sequence[Arc]:
    """The named learner's, or else those in the picture."""
    learners = _only_words(call, 0, 1)
    return at.subject.model(*learners).trace_.arcs() if learners else at.picture.arcs(at.state)


def _having(at: Situation, call: Call, *roles: str) -> list[str]:
    names = at.subject.names
    own = arc_roles(len(names), _arcs(at, call))
    return [name for name, role in zip(names, own, strict=True) if role in roles]


def _columns(at: Situation, call: Call) -> Value:
    _only_words(call, 0)
    return values.whole(at.subject.target)


Figure = tuple[str, Callable[[Situation, Call], Value]]
FIGURES: dict[str, Figure] = {
    "count": ("count(outlook = sunny, windy = TRUE), or count alone for all the rows", _count),
    "columns": ("columns", _columns),
    "share": ("share(outlook = sunny | class = yes)", _share),
    "probability": ("probability(class = yes | outlook = sunny)", _probability),
    "gain": ("gain(outlook -> class | humidity)", _gain),
    "factor": ("factor(outlook -> class | humidity)", _factor),
    "accuracy": ("accuracy(mbbc)", _accuracy),
    "lead": ("lead(mbbc, naive)", _lead),
    "role": ("role(outlook)", _role),
    "arcs": ("arcs, or arcs(mbbc)", lambda at, call: values.whole(len(_arcs(at, call)))),
}
_GROUPS = {
    "parents": ("parent",),
    "children": ("child",),
    "spouses": ("spouse",),
    "blanket": ("parent", "child", "spouse"),
    "outside": ("outside",),
}


def _group_figures(name: str, roles: tuple[str, ...]) -> dict[str, Figure]:
    return {
        name: (f"{name}, or {name}(mbbc)", lambda at, call: values.whole(len(_having(at, call, *roles)))),
        f"{name}_named": (f"{name}_named(mbbc)", lambda at, call: values.listed(_having(at, call, *roles))),
    }


for _name, _roles in _GROUPS.items():
    FIGURES |= _group_figures(_name, _roles)
