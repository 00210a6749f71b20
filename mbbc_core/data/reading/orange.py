"""The column types and roles that Orange writes into a header."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from mbbc_core.data.reading.header import Row
from mbbc_core.data.reading.parts import Column, Diagnostics

_TYPES = {"", "c", "continuous", "d", "discrete", "s", "string", "text", "t", "time"}
_CLASS = {"class", "c"}
_UNUSED = {"meta", "m", "ignore", "i", "weight", "w"}


def header_rows(rows: Sequence[Row], used: list[int], suffix: str) -> list[int] | None:
    """Where the names, types and flags are, if the `used` rows start with them."""
    if len(used) < 3:
        return None
    names, types, following = used[:3]
    # A blank line of flags is valid, so a later line is taken only if it names the class.
    flags = following if any("class" in _flags(cell) for cell in rows[following]) else types + 1
    return [names, types, flags] if _is_header([rows[names], rows[types], rows[flags]], suffix) else None


def _is_header(rows: Sequence[Row], suffix: str) -> bool:
    flags = {flag for cell in rows[2] for flag in _flags(cell) if "=" not in flag}
    typed = all(cell.lower() in _TYPES or " " in cell for cell in rows[1])
    return typed and flags <= _CLASS | _UNUSED and (suffix == ".tab" or "class" in flags)


def declare(columns: list[Column], rows: Sequence[Row], diagnostics: Diagnostics) -> list[Column]:
    diagnostics.facts["Format"], diagnostics.has_types = "Orange", True
    declarations = zip_longest(*rows[:3], fillvalue="")
    for column, (name, declared, cell) in zip(columns, declarations, strict=False):
        column.name, column.exact = name, True
        if declared.lower() in ("d", "discrete") or " " in declared:
            column.kind = "nominal"
        _set_role(column, _flags(cell))
    return columns


def declare_by_prefix(columns: list[Column]) -> list[Column]:
    """The one-line header, with names such as ``cD#species``."""
    for column in columns:
        if match := re.fullmatch(r"([cmiwCDST]{1,2})#(.+)", column.name):
            column.name = match[2]
            column.kind = "nominal" if "D" in match[1] else None
            _set_role(column, set(match[1]))
    return columns


def _flags(cell: str) -> set[str]:
    return set(cell.replace("\\ ", "_").lower().split())


def _set_role(column: Column, flags: set[str]) -> None:
    if flags & _CLASS:
        column.role = "class"
    elif flags & _UNUSED:
        column.role = "unused"
