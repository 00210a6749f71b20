"""Checks on the estimators' parameters, and their translation from names to nodes."""

import math
from collections.abc import Callable, Iterable, Sequence
from numbers import Integral, Real
from typing import Any

from mbbc_core.data.bins import BIN_METHODS
from mbbc_core.data.table import MISSING_METHODS
from mbbc_core.errors import InputError
from mbbc_core.learn.decisions import Arc
from mbbc_core.learn.score.criteria import CRITERIA

Rule = tuple[Callable[[Any], bool], str]


def _one_of(choices: Iterable[str]) -> Rule:
    return lambda value: isinstance(value, str) and value in choices, f"one of {', '.join(choices)}"


def _between(low: float, high: float, wording: str, kind: Any = Real) -> Rule:
    return (
        lambda value: isinstance(value, kind) and not isinstance(value, bool) and low < value < high,
        wording,
    )


def _optional(rule: Rule) -> Rule:
    return lambda value: value is None or rule[0](value), f"{rule[1]}, or None"


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and hasattr(value, "__len__") and not isinstance(value, str)


def _is_arc(value: Any) -> bool:
    """A set of two names has no direction."""
    return _is_list(value) and len(value) == 2 and not isinstance(value, set | frozenset)


_POSITIVE = _between(0, math.inf, "a number above 0")
_LIMIT = _optional(_between(-1, math.inf, "a whole number from 0 up", Integral))
_ARCS = _optional(
    (lambda arcs: _is_list(arcs) and all(map(_is_arc, arcs)), "a list of (parent, child) pairs")
)
_RULES: dict[str, Rule] = {
    "smoothing": _between(math.nextafter(0, -1), math.inf, "a number from 0 up"),
    "bins": _one_of(BIN_METHODS),
    "n_bins": _between(1, 1001, "a whole number from 2 to 1000", Integral),
    "missing": _one_of(MISSING_METHODS),
    "criterion": _one_of(CRITERIA),
    "equivalent_sample_size": _POSITIVE,
    "significance": _between(0, 1, "a number between 0 and 1"),
    "max_parents": _LIMIT,
    "max_class_parents": _LIMIT,
    "arcs": _ARCS,
    "required_arcs": _ARCS,
    "forbidden_arcs": _ARCS,
    "k": _between(-1, math.inf, "a whole number from 0 up", Integral),
    "structure": _one_of(["general", "ban"]),
    "threshold": _optional(_POSITIVE),
    "n_steps": _optional(_between(0, 2**31, "a whole number from 1 up", Integral)),
    "random_state": _LIMIT,
    "order": _optional((_is_list, "a list of column names")),
}


def check_parameters(parameters: dict[str, Any]) -> None:
    for name, (accepts, wording) in _RULES.items():
        if name in parameters and not accepts(parameters[name]):
            raise InputError(f"{name} must be {wording}, not {parameters[name]!r}.")


def arc_nodes(arcs: Iterable[Sequence[Any]] | None, names: Sequence[str], option: str) -> tuple[Arc, ...]:
    pairs = () if arcs is None else arcs
    return tuple(dict.fromkeys((_node(a, names, option), _node(b, names, option)) for a, b in pairs))


def order_nodes(order: Iterable[Any] | None, names: Sequence[str]) -> list[int]:
    """The class comes first unless it is listed. Columns not listed follow, in the table's order."""
    listed = [_node(name, names, "order") for name in (() if order is None else order)]
    if len(set(listed)) < len(listed):
        raise InputError(f"order lists {names[max(listed, key=listed.count)]!r} more than once.")
    target = len(names) - 1
    return list(dict.fromkeys([*([] if target in listed else [target]), *listed, *range(target)]))


def _node(name: Any, names: Sequence[str], option: str) -> int:
    if str(name) not in names:
        raise InputError(f"{option} names {name!r}, which is not a column. Check its spelling.")
    return names.index(str(name))
