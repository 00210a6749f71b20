"""A computed figure: what conditions compare, and what the text shows."""

from typing import NamedTuple

from mbbc_core.viz.beliefs.wording import percent
from mbbc_core.viz.replay.wording import number, signed

_CERTAIN = 1e-7


class Value(NamedTuple):
    value: float | str
    text: str


def whole(count: float) -> Value:
    return Value(float(count), f"{count:,.0f}")


def amount(value: float) -> Value:
    return Value(float(value), f"{round(value, 3):,.10g}")


def share(value: float) -> Value:
    if min(value, 1 - value) < _CERTAIN:
        return Value(float(round(value)), f"{value:.0%}")
    return Value(float(value), percent(value).replace(".0%", "%"))


def decimal(value: float) -> Value:
    return Value(float(value), number(value))


def change(value: float) -> Value:
    return Value(float(value), signed(value))


def word(text: str) -> Value:
    return Value(text, text)


def listed(names: list[str]) -> Value:
    *others, last = names or ["none"]
    return word(f"{', '.join(others)} and {last}" if others else last)
