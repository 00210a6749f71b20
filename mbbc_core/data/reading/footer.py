"""Rows that are not data: notes and totals below a table, and the header again where files were joined."""

import re
from collections.abc import Sequence

import numpy as np
import pyarrow.compute as pc

from mbbc_core.data.reading.parts import Column, Diagnostics, flags
from mbbc_core.data.reading.rows import Row, filled
from mbbc_core.messages import count_of, quote

TAIL_ROWS = 30
_TOTAL = re.compile(r"(?i)(grand )?totals?:?|sum:?|summe|gesamt")
_TO_KEEP = "If that is data, set the footer rows to 0."


def count_notes(tail: Sequence[Row], width: int, diagnostics: Diagnostics) -> int:
    """How many of the last rows are notes: lone texts that an empty row parts from the table."""
    start = len(tail)
    for at in reversed(range(1, len(tail))):
        row = tail[at]
        if filled(row) > 1 and (len(row) == width or not any(tail[at - 1])):
            break
        if any(row) and not any(tail[at - 1]):
            start = at
    notes = [next(filter(None, row)) for row in tail[start:] if any(row)]
    # A lone word or number may as well be a row with gaps.
    if not notes or not re.search(r"[^\W\d_]\W* ", notes[0]) or max(map(filled, tail)) < 2:
        return 0
    diagnostics.doubts.append(
        f"Skipped {count_of(len(notes), 'row')} below the table, starting with {quote(notes[0])}. {_TO_KEEP}"
    )
    return len(tail) - start


def drop_totals(columns: list[Column], diagnostics: Diagnostics) -> None:
    """A last row that holds numbers and a word such as Total, which its column has nowhere else."""
    last = [(column, column.cells(slice(-1, None))[0].as_py()) for column in columns]
    words = [(column, text) for column, text in last if re.search(r"[^\W\d_]{2}", text)]
    if len({word for _, word in words}) != 1 or len(columns[0].codes) < 3:
        return
    column, word = words[0]
    if _TOTAL.fullmatch(word) and np.count_nonzero(column.codes == column.codes[-1]) == 1:
        for each in columns:
            each.keep(slice(-1))
        diagnostics.doubts.append(f"Dropped the last row, {quote(word)}. {_TO_KEEP}")


def drop_repeated_headers(columns: list[Column], diagnostics: Diagnostics) -> None:
    """Only if the names occur nowhere else in their columns: otherwise such a row may be data."""
    named = [column for column in columns if column.name]
    if len(named) < 2:
        return
    found = (flags(pc.equal(column.texts, column.name))[column.codes] for column in named)
    repeats = next(found)
    if repeats.any() and all(np.array_equal(repeats, other) for other in found):
        for column in columns:
            column.keep(~repeats)
        diagnostics.notes.append(f"Dropped {count_of(int(repeats.sum()), 'row')} that repeated the header.")
