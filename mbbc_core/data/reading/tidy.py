"""What every format needs after it is split: no empty rows or columns, and one name for each column."""

import re
import unicodedata

import numpy as np

from mbbc_core.data.reading.footer import drop_repeated_headers, drop_totals
from mbbc_core.data.reading.parts import Column, Diagnostics, Overrides
from mbbc_core.errors import InputError
from mbbc_core.messages import count_of, quote_some


def tidy(columns: list[Column], given: Overrides, diagnostics: Diagnostics) -> list[Column]:
    if not diagnostics.has_types:
        drop_repeated_headers(columns, diagnostics)
    for column in columns:
        column.name = "" if re.fullmatch(r"Unnamed: \d+", column.name) else plain(column.name)
    _drop_empty_rows(columns, diagnostics)
    if not columns or not len(columns[0].codes):
        raise InputError(
            "The file has column names but no rows of data. Add rows, or say that it has no header."
        )
    kept = [column for column in columns if column.name or not column.blank().all()]
    if len(kept) < len(columns):
        diagnostics.notes.append(
            f"Dropped {count_of(len(columns) - len(kept), 'empty column')} with no name."
        )
    if given.skip_footer is None and not diagnostics.has_types:
        drop_totals(kept, diagnostics)
    if diagnostics.has_header and len(kept) > 1 and not kept[0].name:
        kept = _without_row_numbers(kept, diagnostics)
    _name_uniquely(kept, diagnostics)
    _record_roles(kept, diagnostics)
    if padded := [column.name for column in kept if column.padded]:
        diagnostics.notes.append(f"Trimmed the padding around the values of {quote_some(padded)}.")
    return kept


def plain(text: str) -> str:
    """One spelling for texts that look the same: composed accents and ordinary spaces."""
    return unicodedata.normalize("NFC", text).replace("\xa0", " ").strip()


def _drop_empty_rows(columns: list[Column], diagnostics: Diagnostics) -> None:
    empty = np.ones(len(columns[0].codes) if columns else 0, bool)
    for column in columns:
        empty &= column.blank()
        if not empty.any():
            return
    for column in columns:
        column.keep(~empty)
    diagnostics.notes.append(f"Dropped {count_of(int(empty.sum()), 'empty row')}.")


def _without_row_numbers(columns: list[Column], diagnostics: Diagnostics) -> list[Column]:
    """R and pandas write their row labels as a first column with no name."""
    first = columns[0]
    rows = len(first.codes)
    if not first.is_unique():
        return columns
    start, end = first.cells(slice(1))[0].as_py(), first.cells(slice(-1, None))[0].as_py()
    if start in ("0", "1") and end == str(int(start) + rows - 1):
        diagnostics.notes.append("Dropped the first column, which has no name and numbers the rows.")
        return columns[1:]
    first.name, first.role = "row name", "unused"
    return columns


def _name_uniquely(columns: list[Column], diagnostics: Diagnostics) -> None:
    written = {column.name for column in columns}
    taken: set[str] = set()
    renamed = []
    for position, column in enumerate(columns, start=1):
        name = base = column.name or f"column {position}"
        copy = 1
        while name in taken or (name != column.name and name in written):
            copy += 1
            name = f"{base} ({copy})"
        if name != column.name:
            renamed.append(name)
        taken.add(name)
        column.name = name
    if renamed and diagnostics.has_header:
        diagnostics.notes.append(f"Blank or repeated column names became {quote_some(renamed)}.")


def _record_roles(columns: list[Column], diagnostics: Diagnostics) -> None:
    diagnostics.declared_class = next((column.name for column in columns if column.role == "class"), None)
    diagnostics.declared_weight = next((column.name for column in columns if column.role == "weight"), None)
    diagnostics.declared_unused = {column.name for column in columns if column.role in ("unused", "weight")}
