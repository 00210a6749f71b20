"""The little language of figures and conditions. It is parsed and looked up, never run.

figure      name  |  name(items)  |  name(items | items)
item        word  |  word = word  |  word -> word
condition   operand < operand, or <=, =, !=, >=, >; several are joined by "and"
"""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from mbbc_core.errors import InputError
from mbbc_core.messages import quote

COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_SIGNS = {*COMPARISONS, "->", "(", ")", ",", "|"}
_TOKEN = re.compile(r"'[^']*'|->|[<>!]=|[(),|=<>]|(?:(?!->|!=)[^\s(),|=<>'])+|\S")

Item = tuple[str, ...]  # (word,), or (word, "=" or "->", word)


@dataclass(frozen=True)
class Call:
    """A figure with its arguments. Without brackets it may be a column, a label or a number instead."""

    name: str
    items: tuple[Item, ...] = ()
    given: tuple[Item, ...] = ()
    bare: bool = True
    quoted: bool = False


Comparison = tuple[Call, str, Call]


@lru_cache(1024)
def parse_figure(source: str) -> Call:
    reader = _Reader(source)
    call = reader.call()
    reader.finish()
    return call


@lru_cache(1024)
def parse_condition(source: str) -> tuple[Comparison, ...]:
    reader = _Reader(source)
    comparisons: list[Comparison] = []
    while not comparisons or reader.take("and"):
        left = reader.call()
        sign = reader.take(*COMPARISONS) or reader.fail("a comparison such as = or >")
        comparisons.append((left, sign, reader.call()))
    reader.finish()
    return tuple(comparisons)


def parse_arc(source: str) -> tuple[str, str]:
    reader = _Reader(source)
    parent = reader.word()
    if not reader.take("->"):
        reader.fail("->")
    child = reader.word()
    reader.finish()
    return parent, child


class _Reader:
    def __init__(self, source: str) -> None:
        self.source = source
        self.tokens: list[str] = _TOKEN.findall(source)[::-1]

    def call(self) -> Call:
        quoted = bool(self.tokens) and self.tokens[-1].startswith("'")
        name = self.word()
        if not self.take("("):
            return Call(name, quoted=quoted)
        items = self._items()
        given = self._items() if self.take("|") else ()
        if not self.take(")"):
            self.fail("a comma or a closing bracket")
        return Call(name, items, given, bare=False)

    def word(self) -> str:
        if not self.tokens or self.tokens[-1] in (*_SIGNS, "'"):
            self.fail("a name")
        return self.tokens.pop().strip("'")

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens and self.tokens[-1] in wanted else ""

    def finish(self) -> None:
        if self.tokens:
            self.fail("the end")

    def fail(self, wanted: str) -> str:
        found = quote(self.tokens[-1]) if self.tokens else "the end"
        raise InputError(
            f"{quote(self.source, 70)} cannot be read: expected {wanted}, but found {found}. "
            "Put a name that holds spaces or signs in single quotes."
        )

    def _items(self) -> tuple[Item, ...]:
        items: list[Item] = []
        while not items or self.take(","):
            word, sign = self.word(), self.take("=", "->")
            items.append((word, sign, self.word()) if sign else (word,))
        return tuple(items)
