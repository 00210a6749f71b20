"""Where a table starts among its first rows, and whether it starts with column names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from mbbc_core.data.reading.header_rows import count_header_rows, heads_groups, joined_names
from mbbc_core.data.reading.missing import ALL_MARKERS
from mbbc_core.data.reading.parts import Diagnostics, Overrides
from mbbc_core.data.reading.rows import MAX_VOTERS, Row, below, filled, holds_values, is_value
from mbbc_core.errors import InputError
from mbbc_core.messages import count_of, quote

_MAX_TITLE_ROWS = 50
_ONLY_EVER_NAMES = {"class", "target", "label"}


@dataclass(frozen=True)
class Start:
    names: Row | None
    first_data_row: int


def table_rows(rows: Sequence[Row], width: int, given: Overrides, diagnostics: Diagnostics) -> list[int]:
    """Where the rows that hold anything are, below any title. `rows` follow those that the user skips."""
    used = [at for at, row in enumerate(rows) if any(row)]
    if not used:
        raise InputError("No row is left after the skipped ones. Skip fewer rows.")
    if given.skip_rows is None:
        top = _with_group_rows(rows, _first_table_row(rows, used, width), _stated_rows(given))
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
    stated = _stated_rows(given)
    if stated is None:
        table = [rows[at] for at in used]
        count = count_header_rows(table)
        header = used[:count] if _is_header(table[0], table[count:], width, bare) else []
    else:  # a row of empty cells counts, and an empty line does not
        header = [at for at in range(used[0], len(rows)) if rows[at]][:stated]
    diagnostics.has_header = bool(header)
    diagnostics.facts["Header"] = (
        count_of(len(header), "row") if len(header) > 1 else "yes" if header else "no"
    )
    if not header:
        return Start(None, used[0])
    names = joined_names([rows[at] for at in header]) if len(header) > 1 else rows[header[0]]
    if stated is None and len(header) > 1:
        diagnostics.doubts.append(
            f"The header was read as {len(header)} rows, the last with "
            f"{quote(next(filter(None, rows[header[-1]])))}. If that is wrong, set the header rows."
        )
    return Start(names, header[-1] + 1)


def _stated_rows(given: Overrides) -> int | None:
    return given.header_rows if given.header is None or given.header_rows else int(given.header)


def _with_group_rows(rows: Sequence[Row], top: int, stated: int | None) -> int:
    """Questions that span several columns make a sparse row, which passes for a title."""
    while top and any(rows[top - 1]) and stated not in (0, 1):
        table = [row for row in rows[top:] if any(row)]
        if stated is None:
            belongs = heads_groups(rows[top - 1], table[0]) and count_header_rows([rows[top - 1], *table]) > 1
        else:  # otherwise the header would take in a case
            belongs = (
                len(table) > stated > count_header_rows(table)
                and _header_votes(table[stated - 1], table[stated:]) < 0
            )
        if not belongs:
            break
        top -= 1
    return top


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
        return not all(map(is_value, row))
    if _counts_columns(row, body):
        return True
    votes = _header_votes(row, body)
    return votes > 0 if bare else votes >= 0


def _counts_columns(row: Row, body: Sequence[Row]) -> bool:
    """Names that rise in equal steps, as pandas' default names, years and wavelengths do."""
    places = [at for at, cell in enumerate(row[:MAX_VOTERS]) if re.fullmatch(r"[0-9]{1,9}", cell)]
    steps = {int(row[after]) - int(row[at]) for at, after in pairwise(places)}
    if len(places) < max(3, min(len(row), MAX_VOTERS) - 2) or len(steps) > 1 or min(steps) < 1:
        return False
    seen = sum(row[at] in below(body, at) for at in places)
    return seen < (len(places) if row[places[0]] == "0" else len(places) / 2)


def _header_votes(row: Row, body: Sequence[Row]) -> float:
    """Above zero if the row's cells are unlike the cells below them."""
    if any(cell.lower() in _ONLY_EVER_NAMES and cell not in below(body, at) for at, cell in enumerate(row)):
        return len(row)
    return sum(_vote(cell, below(body, at), len(row)) for at, cell in enumerate(row[:MAX_VOTERS]))


def _vote(cell: str, cells: list[str], width: int) -> float:
    if cell in ALL_MARKERS or not cells:
        return 0
    if cell in cells:
        return -1
    if holds_values(cells):
        if not is_value(cell):
            return width  # a word above numbers settles it
        return 0 if re.fullmatch(r"(19|20)\d\d", cell) else -1
    return 1 if len(set(cells)) <= len(cells) / 2 else 0
