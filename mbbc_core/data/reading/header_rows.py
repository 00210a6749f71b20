"""Headers of several rows, as survey tools write them: how many rows there are, and the names they give."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import reduce
from itertools import chain, pairwise, zip_longest
from math import prod

from mbbc_core.data.reading.missing import ALL_MARKERS
from mbbc_core.data.reading.rows import MAX_VOTERS, Row, below, filled, holds_values, is_value
from mbbc_core.messages import item_name

_MOST_DETECTED = 4
_IMPORT_ID = re.compile(r"""\{["']ImportId["']\s*:""")  # the last row of a Qualtrics header
# What SurveyMonkey puts under a question that has no items.
_NO_ITEM = re.compile(r"(?i)(open-ended\s)?response")
_QUESTION = re.compile(r"[?？:]$|\S \S+ \S")
# How unlikely it must be that a case has only unseen labels, by what else speaks for a header.
_WITH_A_SIGN, _WITH_PHRASES, _WITH_NO_SIGN = 0.3, 0.01, 0.0001


def count_header_rows(rows: Sequence[Row]) -> int:
    """How many of the rows are the header, if the first is."""
    for at, row in enumerate(rows[1:_MOST_DETECTED], start=1):
        if _is_import_ids(row) and not any(map(_is_import_ids, rows[at + 1 : at + 2])):
            return at + 1
    for count in range(min(_MOST_DETECTED, len(rows) - 1), 1, -1):
        if all(_continues(rows[:at], rows[at], rows[count:]) for at in reversed(range(1, count))):
            return count
    return 1


def heads_groups(row: Row, names: Row) -> bool:
    """Whether a sparse row is no title, but holds what the names below it need to be whole and distinct."""
    cells = [cell for cell in row if cell]
    if len(cells) < 2 or len(row) != len(names) or cells[0].endswith(":") or any(map(is_value, cells)):
        return False
    items = [_item(name) for name in names]
    completes = any(cell and not item for cell, item in zip(row, items, strict=True))
    spans = any(item and not cell for cell, item in zip(row, items, strict=True))
    return spans and (completes or _distinct(items) < filled(items))


def joined_names(header: Sequence[Row]) -> list[str]:
    """The one row that names every column, or else each question joined to its item."""
    rows = [header[0], *([_item(cell) for cell in row] for row in header[1:] if not _is_filler(row))]
    columns = list(zip_longest(*rows, fillvalue=""))
    named = sum(map(any, columns))
    for row in rows:
        if _distinct(row) == named:
            return [*row, *[""] * (len(columns) - len(row))]
        if any(map(_QUESTION.search, row)):
            break
    names, left = [], [""] * len(rows)
    for column in columns:
        # A heading reaches to the right until the next one starts.
        own = next((at for at, cell in enumerate(column) if cell), 0)
        left = [*left[:own], *column[own:]]
        parts = dict.fromkeys(part.rstrip(": ") for part in left if part)
        names.append(reduce(item_name, parts) if parts else "")
    return names


def _item(cell: str) -> str:
    return "" if _NO_ITEM.fullmatch(cell) or cell.startswith("Unnamed: ") else cell


def _distinct(row: Row) -> int:
    return len(set(row) - {""})


def _is_import_ids(row: Row) -> bool:
    return sum(bool(_IMPORT_ID.match(cell)) for cell in row) > filled(row) / 2


def _is_rule(row: Row) -> bool:
    return all(set(cell) <= set("-:=+") for cell in row)


def _is_filler(row: Row) -> bool:
    return _is_rule(row) or _is_import_ids(row)


def _continues(header: Sequence[Row], row: Row, body: Sequence[Row]) -> bool:
    """Whether the row holds units, questions or items, and is no case."""
    if _is_rule(row):
        return not {"+", "-"} & {*row} & {*chain(*body)}
    above = [*header[-1], *[""] * len(row)]
    columns = {at: below(body, at) for at, cell in enumerate(row[:MAX_VOTERS]) if cell not in ALL_MARKERS}
    placeholders = sum(bool(_NO_ITEM.fullmatch(row[at])) and row[at] not in columns[at] for at in columns)
    # Items stand under a question that spans them. A box to tick holds its own name or nothing.
    items = {at for at in columns if _is_spanned(above, row, at)}
    ticks = {at for at in items if set(columns[at]) == {row[at]} and len(columns[at]) < len(body)}
    numbered = _numbered(row, items) if not all(row) else set()
    like_data = [
        at for at in columns.keys() - ticks - numbered if row[at] in columns[at] or is_value(row[at])
    ]
    if (
        placeholders
        and not all(row)
        and all(at in items or set(columns[at]) == {row[at]} for at in like_data)
    ):
        return True
    if like_data or len(body) < 2:
        return False
    words = sum(holds_values(columns[at]) for at in columns.keys() - numbered)
    echoes = sum(_squeezed(row[at]) == _squeezed(above[at]) for at in columns)
    no_key = not row[0] and bool(above[0]) and len(below(body, 0)) == len(body)
    if placeholders or echoes or words > 1 or (items and (words or no_key)):
        return any(row[at] != above[at] for at in columns)
    return _labels_are_names(row, columns, items, no_key)


def _labels_are_names(row: Row, columns: dict[int, list[str]], items: set[int], no_key: bool) -> bool:
    """For a row whose cells occur nowhere below. `no_key` says that it alone lacks the first column."""
    labels = {at: cells for at, cells in columns.items() if not holds_values(cells)}
    chance = prod(map(_novelty, labels.values()))
    phrases = {at for at in labels if _QUESTION.search(row[at])}
    if len(labels) < len(columns):  # one word among numbers may be a case's "unknown", if the rest is a name
        return chance < _WITH_A_SIGN or all(at in phrases or _novelty(labels[at]) < 0.5 for at in labels)
    if len(labels) < 2:
        return False
    questions = sum(_any_question([row[at]]) and not _any_question(cells) for at, cells in labels.items())
    if questions > 1 or ((questions or no_key) and chance < _WITH_A_SIGN):
        return True
    if len(phrases | items) > len(labels) / 2:
        return chance < _WITH_PHRASES
    return chance < _WITH_NO_SIGN and _distinct(row) == len(row)


def _is_spanned(above: Row, row: Row, at: int) -> bool:
    def continues(place: int) -> bool:
        return 0 < place < len(row) and bool(row[place]) and above[place] in ("", above[place - 1])

    return any(above[: at + 1]) and (continues(at) or continues(at + 1))


def _numbered(row: Row, items: set[int]) -> set[int]:
    """Items such as 1, 2, 3 or years, which rise by one."""
    whole = [at for at in sorted(items) if re.fullmatch(r"[0-9]{1,4}", row[at])]
    return {at for a, b in pairwise(whole) if b - a == 1 == int(row[b]) - int(row[a]) for at in (a, b)}


def _squeezed(name: str) -> str:
    return re.sub(r"[\s_]+", "", name).casefold()


def _any_question(cells: Sequence[str]) -> bool:
    return any(cell.endswith(("?", "？")) for cell in cells)


def _novelty(cells: Sequence[str]) -> float:
    """Good and Turing's estimate of the chance that one more cell holds a label not seen yet."""
    return (sum(count == 1 for count in Counter(cells).values()) + 1) / (len(cells) + 1)
