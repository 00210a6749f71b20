"""A lesson's sentences and conditions, filled in and decided for one state of a picture."""

import re

from mbbc_core.errors import InputError
from mbbc_core.lessons.figures import FIGURES, Situation
from mbbc_core.lessons.language import COMPARISONS, Call, parse_condition, parse_figure
from mbbc_core.lessons.settings import unknown
from mbbc_core.lessons.values import Value, word
from mbbc_core.messages import quote
from mbbc_core.viz.glossary.terms import find_term, glossary
from mbbc_core.viz.graph.drawing import Json

Text = list[str | Json]  # plain pieces, and those that are a figure, a name or a term

_MARK = re.compile(
    r"\\(?P<sign>[][{}`])|\{(?P<figure>[^{}]*)\}|\[(?P<term>[^][]*)\]|`(?P<name>[^`]*)`|[][{}`]"
)
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)%?")
_DIGITS = 9  # figures that agree this far are equal
_ROLES = ("class", "parent", "child", "spouse", "outside")


def fill_text(source: str, at: Situation) -> Text:
    """With each {figure} computed, each [term] looked up, and each `name` set apart."""
    source = " ".join(source.split())
    parts: Text = []
    done = 0
    for mark in _MARK.finditer(source):
        parts += [source[done : mark.start()], _marked(mark, at)]
        done = mark.end()
    return [part for part in (*parts, source[done:]) if part]


def holds(condition: str, at: Situation) -> bool:
    # A list, so that a mistake in a later comparison is found even if an earlier one fails.
    return all([_compare(left, sign, right, at) for left, sign, right in parse_condition(condition)])  # noqa: C419


def _marked(mark: re.Match[str], at: Situation) -> str | Json:
    if mark["figure"] is not None:
        value = _figure_or_column(parse_figure(mark["figure"]), at)
        return {"name" if isinstance(value.value, str) else "figure": value.text}
    if mark["term"] is not None:
        if not (term := find_term(mark["term"])):
            raise unknown("term in the glossary called", mark["term"], [term.name for term in glossary()])
        return {"term": mark["term"], "title": term.name, "meaning": term.meaning}
    if mark["name"] is not None:
        return {"name": mark["name"]}
    if mark["sign"]:
        return mark["sign"]
    near = quote(mark.string[max(mark.start() - 15, 0) : mark.end() + 15])
    raise InputError(
        f"The {mark[0]} in {near} has no partner. To show the sign itself, put a backslash before it."
    )


def _figure_or_column(call: Call, at: Situation) -> Value:
    """A column stands for the value observed in it."""
    if call.bare and call.name in at.subject.names and (call.quoted or not at.has(call.name)):
        return at.observed(call.name)
    return at.figure(call)


def _compare(left: Call, sign: str, right: Call, at: Situation) -> bool:
    first = _figure_or_column(left, at).value
    if isinstance(first, str):
        if sign not in ("=", "!="):
            raise InputError(f"{quote(left.name)} is not a number, so compare it with = or !=.")
        return COMPARISONS[sign](first, _label(left, right, at).value)
    if right.bare and _NUMBER.fullmatch(right.name):
        second: float | str = float(right.name.rstrip("%")) / (100 if right.name.endswith("%") else 1)
    else:
        second = at.figure(right).value
    if isinstance(second, str):
        raise InputError(f"{quote(left.name)} is a number, and {quote(right.name)} is not.")
    return COMPARISONS[sign](round(first - second, _DIGITS), 0)


def _label(left: Call, right: Call, at: Situation) -> Value:
    """What a word is compared with. A label that cannot occur would make a condition that never holds."""
    if not right.bare:
        return at.figure(right)
    if left.name == "role" and not left.bare and right.name not in _ROLES:
        raise unknown("role", right.name, _ROLES)
    if left.name in at.subject.names and left.name not in FIGURES and right.name != "unknown":
        at.subject.code(at.subject.node(left.name), right.name)
    return word(right.name)
