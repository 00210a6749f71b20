"""CSV, TSV, UCI .data and Orange .tab."""

import re

from mbbc_core.data.reading import orange
from mbbc_core.data.reading.fields import Dialect, offset_of_line, ragged_line, split_fields
from mbbc_core.data.reading.footer import TAIL_ROWS, count_notes
from mbbc_core.data.reading.header import find_start, table_rows
from mbbc_core.data.reading.parts import Column, Diagnostics, Overrides
from mbbc_core.data.reading.separator import (
    Record,
    checked_separator,
    detect_quote,
    detect_separator,
    fit,
    head_of,
    records,
    separator_name,
    usual_width,
)
from mbbc_core.errors import InputError

_EXCEL_HINT = re.compile(rb'"?sep=([ -~\t])"?\n', re.IGNORECASE)
_QUOTED_LINE = re.compile(rb'(?m)^"((?:[^"\n]++|"")*+)"$')
_TAIL_BYTES = 2**16


def read_delimited(data: bytes, suffix: str, given: Overrides, diagnostics: Diagnostics) -> list[Column]:
    diagnostics.facts["Format"] = "text table"
    data = _usual_quoting(_without_last_lines(data, given.skip_footer or 0), diagnostics)
    hint = _EXCEL_HINT.match(data)
    skipped = given.skip_rows or int(bool(hint))
    head = head_of(data[offset_of_line(data, skipped) :])
    separator = checked_separator(given.separator or (hint[1].decode() if hint else detect_separator(head)))
    diagnostics.facts["Separator"] = separator_name(separator)
    quote_mark = detect_quote(data, separator)
    rows = records(head, separator, quote_mark)
    if not rows and head:
        raise InputError(f"Line {skipped + 1:,} holds an endless field. Check the separator and the quotes.")
    cells = [row.cells for row in rows]
    width, _ = usual_width(rows)
    least = _least_width(cells, width)
    cells = [
        [*row, *[""] * width][:width] if len(row) >= least and not any(row[width:]) else row for row in cells
    ]
    used = table_rows(cells, width, given, diagnostics)
    if declared := orange.header_rows(cells, used, suffix, given):
        dialect = Dialect(separator, len(cells[declared[0]]))
        columns = split_fields(data, skipped + rows[declared[-1]].last_line, dialect, diagnostics)
        return orange.declare(columns, [cells[at] for at in declared], diagnostics)

    start = find_start(cells, used, width, given, diagnostics, bare=suffix == ".data")
    above = skipped + (rows[start.first_data_row - 1].last_line if start.first_data_row else 0)
    dialect = Dialect(separator, width, quote_mark, spare=width - least)
    if given.skip_footer is None:
        data = _without_last_lines(data, count_notes(_last_rows(data, above, dialect), width, diagnostics))
    columns = split_fields(data, above, dialect, diagnostics)
    if start.names is not None:
        _name(columns, Record(list(start.names), above), separator)
    return orange.declare_by_prefix(columns, suffix)


def _least_width(rows: list[list[str]], width: int) -> int:
    """The width without the separators that end the rows, if the header lacks them."""
    wide = [row for row in rows if len(row) == width]
    used = max((at + 1 for row in wide for at, cell in enumerate(row) if cell), default=width)
    return next((len(row) for row in rows if any(row) and used <= len(row) <= width), width)


def _usual_quoting(data: bytes, diagnostics: Diagnostics) -> bytes:
    """Rewrite two unusual ways of quoting, where that makes the first lines a better table."""
    head = head_of(data)
    for sign, rewrite, note in (
        (b'"\n"', _unwrapped, "Each line was quoted as a whole, and was split inside its quotes."),
        (b'\\"', _unescaped, "A backslash before a quote was read as an escape."),
    ):
        if sign in head and (mended := rewrite(head)) != head and _evenness(mended) > _evenness(head):
            diagnostics.notes.append(note)
            return rewrite(data)
    return data


def _unwrapped(data: bytes) -> bytes:
    """A spreadsheet that expected another separator saves each line as one cell."""
    return _QUOTED_LINE.sub(lambda line: line[1].replace(b'""', b'"'), data)


def _unescaped(data: bytes) -> bytes:
    return data.replace(b'\\"', b'""')


def _evenness(head: bytes) -> float:
    separator = detect_separator(head)
    return 0 if separator in " :" else fit(head, separator)[1]


def _last_rows(data: bytes, above: int, dialect: Dialect) -> list[list[str]]:
    """One row for each line. A quoted line break would pass for the end of a row, so that gives none."""
    start = max(offset_of_line(data, above), len(data) - _TAIL_BYTES)
    lines = data[start:].decode(errors="ignore").rstrip().split("\n")[-TAIL_ROWS:]
    if any(line.count('"') % 2 for line in lines[1:]):
        return []
    rows = (records(line.encode(), dialect.separator, dialect.quote_mark) for line in lines)
    return [row[0].cells if row else [] for row in rows]


def _without_last_lines(data: bytes, count: int) -> bytes:
    if not count:
        return data
    kept, *dropped = data.rstrip().rsplit(b"\n", count)
    if len(dropped) < count:
        raise InputError("No row is left above the skipped footer. Skip fewer rows.")
    return kept


def _name(columns: list[Column], header: Record, separator: str) -> None:
    names = header.cells
    names[0] = names[0].removeprefix("# ")
    if len(names) == len(columns) - 1 and len(columns[0].codes) > 1 and columns[0].is_unique():
        names = ["", *names]  # R gives its row names no heading
    if len(names) < len(columns) or any(names[len(columns) :]):
        raise ragged_line(header.last_line, len(names), len(columns), separator.join(names))
    for column, name in zip(columns, names, strict=False):
        column.name = name
