"""The first rows of a table as lists of texts, by which its layout is judged."""

import re
from collections.abc import Sequence

from mbbc_core.data.reading.missing import ALL_MARKERS

Row = Sequence[str]
HEAD_ROWS = 200
MAX_VOTERS = 100
_VALUE = re.compile(r"[<>≤≥]?[-+−$€£]?\s?\.?\d[\d\s.,:/'+eETZ-]*[%€]?")


def filled(row: Row) -> int:
    return sum(map(bool, row))


def below(body: Sequence[Row], at: int) -> list[str]:
    """One column's cells, without its gaps."""
    return [row[at] for row in body if at < len(row) and row[at] not in ALL_MARKERS]


def is_value(cell: str) -> bool:
    """Whether the cell looks like a number, a date or a time."""
    return bool(_VALUE.fullmatch(cell))


def holds_values(cells: Sequence[str]) -> bool:
    return sum(map(is_value, cells)) > 0.9 * len(cells)
