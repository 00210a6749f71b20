"""Where a table starts among its first rows, and whether it starts with column names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, pairwise

from mbbc_core.data.reading.missing import ALL_MARKERS
from mbbc_core.data.reading.parts import Diagnostics, Overrides
from mbbc_core.errors import InputError
from mbbc_core.messages import count_of, quote

Row = Sequence[str]
HEAD_ROWS = 200
_MAX_TITLE_ROWS = 50
_MAX_VOTERS = 100
_VALUE = re.compile(r"[-+−$€£]?\s?\.?\d[\d\s.,:/'+eETZ-]*[%€]?")
_ONLY_EVER_NAMES = {"class", "target", "label"}


@dataclass(frozen=True)
class Start:
    names: Row | None
    first_data_row: int


def filled(row: Row) -> int:
    return sum(map(bool, row))


def table_rows(rows: Sequence[Row], width: int, given: Overrides, diagnostics: Diagnostics) -> list[int]:
    """Where the rows that hold anything are, below any title. `rows` follow those that the user skips."""
    used = [at for at, row in enumerate(rows) if any(row)]
    if not used:
        raise InputError("No row is left after the skipped ones. Skip fewer rows.")
    if given.skip_rows is None:
        top = _first_table_row(rows, used, width)
        if top > used[0]:
            title = quote(next(filter(None, rows[used[0]])))
            diagnostics.notes.append(
                f"Skipped {count_of(top, 'row')} above the table, starting with {title}."
            )
        used = used[used.index(top) :]
    return used


def find_start(
    rows: Sequence[Row],
    used: list[int],
    width: int,
    given: Overrides,
    diagnostics: Diagnostics,
    bare: bool = False,
) -> Start:
    """`used` is from `table_rows`. `bare` says that the format seldom has a header."""
    first, *body = (rows[at] for at in used)
    diagnostics.has_header = _is_header(first, body, width, bare) if given.header is None else given.header
    diagnostics.facts["Header"] = "yes" if diagnostics.has_header else "no"
    if not diagnostics.has_header:
        return Start(None, used[0])
    more = 0
    while given.header is None and more < min(2, len(body) - 2) and _continues_header(body[more:]):
        more += 1
    names = max(first, *body[:more], key=_distinct) if more else first
    if more:
        diagnostics.doubts.append(
            f"The header has {more + 1} rows, and the names are from the one with "
            f"{quote(next(filter(None, names)))}. If the second row is data, say that the file has a header."
        )
    return Start(names, used[more] + 1)


def _distinct(row: Row) -> int:
    return len(set(row) - {""})


def _first_table_row(rows: Sequence[Row], used: list[int], width: int) -> int:
    """Pass over titles and export details, but never over what may be a sparse header or row of data."""
    in_use = len({at for row in rows for at, cell in enumerate(row[:width]) if cell})
    candidates = [at for at in used[:_MAX_TITLE_ROWS] if not _is_remark(rows[at], width, in_use)]
    while len(candidates) > 1 and _is_comment(rows, *candidates[:2]):
        del candidates[0]
    for place, at in enumerate(candidates):
        if len(rows[at]) == width and filled(rows[at]) > in_use / 2 and not _is_detail(rows, at, in_use):
            body = [rows[later] for later in used if later > at]
            return at if place == 0 or _header_votes(rows[at], body) > 0 else candidates[0]
    return (candidates or used)[0]


def _is_remark(row: Row, width: int, in_use: int) -> bool:
    if len(row) != width and row[0].startswith(("#", "%", "//")):
        return True
    return filled(row) == 1 and in_use > 1 and (in_use > 2 or len(row) != width or bool(row[0]))


def _is_comment(rows: Sequence[Row], at: int, following: int) -> bool:
    """NumPy writes the header as a comment, so a comment of the right width needs a header after it."""
    if not rows[at][0].startswith("# "):
        return False
    return rows[following][0].startswith("# ") or _header_votes(rows[following], rows[following + 1 :]) > 0


def _is_detail(rows: Sequence[Row], at: int, in_use: int) -> bool:
    """A "key, value" row in a block that an empty row parts from the table."""
    pair = filled(rows[at]) == 2 and (in_use > 2 or rows[at][0].endswith(":"))
    return pair and not all(any(row) for row in rows[at : at + 10])


def _is_header(row: Row, body: Sequence[Row], width: int, bare: bool) -> bool:
    if len(row) != width:
        return True
    body = [other for other in body if other != row]  # joined files repeat their header
    if not body:
        return not all(map(_VALUE.fullmatch, row))
    if _counts_columns(row, body):
        return True
    votes = _header_votes(row, body)
    return votes > 0 if bare else votes >= 0


def _counts_columns(row: Row, body: Sequence[Row]) -> bool:
    """Names that rise in equal steps, as pandas' default names, years and wavelengths do."""
    places = [at for at, cell in enumerate(row[:_MAX_VOTERS]) if re.fullmatch(r"[0-9]{1,9}", cell)]
    steps = {int(row[after]) - int(row[at]) for at, after in pairwise(places)}
    if len(places) < max(3, min(len(row), _MAX_VOTERS) - 2) or len(steps) > 1 or min(steps) < 1:
        return False
    seen = sum(row[at] in _below(body, at) for at in places)
    return seen < (len(places) if row[places[0]] == "0" else len(places) / 2)


def _below(body: Sequence[Row], at: int) -> list[str]:
    return [row[at] for row in body if at < len(row) and row[at] not in ALL_MARKERS]


def _holds_values(cells: Sequence[str]) -> bool:
    return sum(bool(_VALUE.fullmatch(cell)) for cell in cells) > 0.9 * len(cells)


def _header_votes(row: Row, body: Sequence[Row]) -> float:
    """Above zero if the row's cells are unlike the cells below them."""
    if any(cell.lower() in _ONLY_EVER_NAMES and cell not in _below(body, at) for at, cell in enumerate(row)):
        return len(row)
    return sum(_vote(cell, _below(body, at), len(row)) for at, cell in enumerate(row[:_MAX_VOTERS]))


def _vote(cell: str, below: list[str], width: int) -> float:
    if cell in ALL_MARKERS or not below:
        return 0
    if cell in below:
        return -1
    if _holds_values(below):
        if not _VALUE.fullmatch(cell):
            return width  # a word above numbers settles it
        return 0 if re.fullmatch(r"(19|20)\d\d", cell) else -1
    return 1 if len(set(below)) <= len(below) / 2 else 0


def _continues_header(rows: Sequence[Row]) -> bool:
    """Whether the first row holds units, or names under group names: words above numbers, and no data."""
    row, *body = rows
    if all(set(cell) <= set("-:=+") for cell in row) and not {"+", "-"} & {*row} & {*chain(*body)}:
        return True  # a rule, or no units at all
    words = 0
    for at, cell in enumerate(row[:_MAX_VOTERS]):
        below = _below(body, at)
        if cell not in ALL_MARKERS and (cell in below or _VALUE.fullmatch(cell)):
            return False
        words += cell not in ALL_MARKERS and _holds_values(below)
    return words > 0
