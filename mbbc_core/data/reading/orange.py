"""The column types and roles that Orange writes into a header."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from mbbc_core.data.reading.declared import blank_out
from mbbc_core.data.reading.parts import Column, Diagnostics, Overrides
from mbbc_core.data.reading.rows import Row

_NUMERIC = {"c", "continuous", "n", "numeric"}
_NOMINAL = {"d", "discrete", "categorical"}
_TEXT = {"s", "string", "text"}
_TYPES = {"", "t", "time"} | _NUMERIC | _NOMINAL | _TEXT
_CLASS = {"class", "c"}
_WEIGHT = {"weight", "w"}
_UNUSED = {"meta", "m", "ignore", "i"}
_GAPS = ("~", ".", "NA", "nan")
_PREFIXED = re.compile(r"([cmiw][CNDST]?|[CNDST][cmiw]?)#(\S.*)")


def header_rows(rows: Sequence[Row], used: list[int], suffix: str, given: Overrides) -> list[int] | None:
    """Where the names, types and flags are, if the `used` rows start with them."""
    if len(used) < 3 or given.header is not None or given.header_rows not in (None, 3):
        return None
    names, types, following = used[:3]
    # A blank line of flags is valid, so a later line is taken only if it names the class.
    flags = following if any("class" in _flags(cell) for cell in rows[following]) else types + 1
    return [names, types, flags] if _is_header(rows[types], rows[flags], suffix) else None


def _is_header(types: Row, flag_cells: Row, suffix: str) -> bool:
    flags = {flag for cell in flag_cells for flag in _flags(cell) if "=" not in flag}
    typed = all(cell.lower() in _TYPES or " " in cell for cell in types)
    spelled_out = {"continuous", "discrete", "numeric", "categorical"}.intersection(types)
    is_orange = suffix == ".tab" or "class" in flags or bool(spelled_out)
    return typed and flags <= _CLASS | _WEIGHT | _UNUSED and is_orange


def declare(columns: list[Column], rows: Sequence[Row], diagnostics: Diagnostics) -> list[Column]:
    diagnostics.facts["Format"], diagnostics.has_types = "Orange", True
    for column, (name, declared, cell) in zip(columns, zip_longest(*rows, fillvalue=""), strict=False):
        column.name, column.exact = name, True
        _declare(column, declared.lower(), _flags(cell))
    return columns


def declare_by_prefix(columns: list[Column], suffix: str) -> list[Column]:
    """The one-line header, with names such as ``cD#species``. One ``C#1`` alone may be a musical note."""
    found = [(column, match) for column in columns if (match := _PREFIXED.fullmatch(column.name))]
    prefixes = {match[1] for _, match in found}
    worded = all(not match[2].isdecimal() for _, match in found)
    if suffix == ".tab" or (worded and (len(found) > 1 or any(len(prefix) > 1 for prefix in prefixes))):
        for column, match in found:
            column.name = match[2]
            _declare(column, re.sub("[a-z]", "", match[1]).lower(), set(match[1]))
    return columns


def _flags(cell: str) -> set[str]:
    return set(cell.replace("\\ ", "_").lower().split())


def _declare(column: Column, declared: str, flags: set[str]) -> None:
    blank_out(column, _GAPS)
    column.is_number = declared in _NUMERIC
    if declared in _NOMINAL | _TEXT or " " in declared:
        column.kind = "nominal"
    if flags & _CLASS:
        column.role = "class"
    elif flags & _WEIGHT:
        column.role = "weight"
    elif flags & _UNUSED or declared in _TEXT:
        column.role = "unused"
