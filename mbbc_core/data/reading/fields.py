"""Split the body of a text table into columns. Arrow does the work; this names what it trips over."""

import re
from dataclasses import dataclass

import pyarrow as pa
from pyarrow import csv

from mbbc_core.data.reading import limits
from mbbc_core.data.reading.parts import PADDING, Column, Diagnostics
from mbbc_core.data.reading.text import line_at
from mbbc_core.errors import InputError
from mbbc_core.messages import count_of, quote

_BLOCK = 2 * limits.MAX_LINE_BYTES
_COMMENT = re.compile(r"#+( |$)|```")


@dataclass(frozen=True)
class Dialect:
    """The last `spare` fields come from separators at the ends of rows, which some rows may lack."""

    separator: str
    width: int
    quote_mark: str = '"'
    spare: int = 0

    def pattern(self, template: str) -> re.Pattern[bytes]:
        """A regular expression in which S is the separator, Q the quote, and START where a field starts."""
        template = template.replace("START", r"(?<![^S\n])")
        signs = {"S": re.escape(self.separator), "Q": self.quote_mark}
        return re.compile(re.sub("[SQ]", lambda match: signs[match[0]], template).encode())


def split_fields(data: bytes, skipped_lines: int, dialect: Dialect, diagnostics: Diagnostics) -> list[Column]:
    limits.check_shape(0, dialect.width)
    data = _without_padding(data, dialect)
    start = offset_of_line(data, skipped_lines)
    lines = data.count(b"\n", start) + (not data.endswith(b"\n"))
    if lines > 2 * limits.MAX_ROWS:
        limits.check_shape(lines, dialect.width)
    no_rows = [pa.array([], pa.string())] * dialect.width
    cells = _parse(data, start, dialect, diagnostics) if start < len(data) else no_rows
    limits.check_shape(len(cells[0]), dialect.width)
    if len(cells[0]) < lines:
        _refuse_open_quote(data, start, dialect)
    cells.reverse()
    # Popped, so that each column's memory is given back once it is encoded.
    return [Column.of("", cells.pop()) for _ in range(dialect.width)]


def offset_of_line(data: bytes, lines_before: int) -> int:
    offset = 0
    for _ in range(lines_before):
        offset = data.find(b"\n", offset) + 1
        if not offset:
            return len(data)
    return offset


def ragged_line(line: int, found: int, expected: int, text: str) -> InputError:
    return InputError(
        f"Line {line:,} has {count_of(found, 'field')} where {expected:,} were expected: {quote(text, 60)}. "
        "Mend that line, set the separator, or skip it if it is a title or footer."
    )


def _without_padding(data: bytes, dialect: Dialect) -> bytes:
    """Arrow knows neither runs of spaces as one separator nor spaces before an opening quote."""
    mark = dialect.quote_mark.encode()
    if dialect.separator == " ":
        data = data.replace(b"\t", b" ")
        if mark in data:
            data = dialect.pattern(r"(STARTQ[^Q\n]*Q)|(?<= ) +").sub(rb"\1", data)
        while mark not in data and b"  " in data:
            data = data.replace(b"  ", b" ")
        return data.replace(b"\n ", b"\n").replace(b" \n", b"\n").strip(b" ")
    if b" " + mark in data:
        return dialect.pattern(r"START *+(Q(?:[^Q]++|QQ)*+Q)").sub(rb"\1", data)
    return data


def _parse(data: bytes, start: int, dialect: Dialect, diagnostics: Diagnostics) -> list[pa.ChunkedArray]:
    ragged, comments = [], []

    def on_ragged(row: csv.InvalidRow) -> str:
        if not row.text.strip(PADDING + dialect.separator):
            return "skip"
        if _COMMENT.match(row.text):
            comments.append(row.text)
            return "skip"
        ragged.append(row)
        return "error"

    names = [str(at) for at in range(dialect.width)]
    try:
        columns = csv.read_csv(
            pa.BufferReader(pa.py_buffer(data).slice(start)),
            csv.ReadOptions(column_names=names, block_size=_BLOCK, use_threads=False),
            csv.ParseOptions(
                delimiter=dialect.separator,
                quote_char=dialect.quote_mark,
                newlines_in_values=True,
                invalid_row_handler=on_ragged,
            ),
            csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        ).columns
    except pa.ArrowInvalid:
        if not ragged or "\n" in ragged[0].text:
            _refuse_open_quote(data, start, dialect)
        if not ragged:
            raise _no_rows(data, start) from None
        row = ragged[0]
        if (evened := _evened(data, start, dialect)) != data:
            diagnostics.doubts.append(
                f"Only some rows end with a separator: see {quote(row.text, 60)}. "
                "Check that none of them lacks a value or holds the separator unquoted."
            )
            return _parse(evened, start, dialect, diagnostics)
        found = re.compile(rb"(?m)^" + re.escape(row.text.encode()) + b"$").search(data, start)
        line = line_at(data, found.start() if found else start)
        raise ragged_line(line, row.actual_columns, dialect.width, row.text) from None
    if comments:
        diagnostics.notes.append(
            f"Skipped {count_of(len(comments), 'comment')}, such as {quote(comments[0])}."
        )
    return columns


def _no_rows(data: bytes, start: int) -> InputError:
    if too_long := re.compile(rb"(?m)^.{%d}" % limits.MAX_LINE_BYTES).search(data, start):
        return limits.long_line(f"Line {line_at(data, too_long.start()):,}")
    return InputError("No row of data can be found. Check that the file is a table.")


def _evened(data: bytes, start: int, dialect: Dialect) -> bytes:
    """Give one width to rows that differ only in the separators at their ends."""
    sign = dialect.separator.encode()
    quoted = dialect.pattern(r"STARTQ(?:[^Q]++|QQ)*+Q")

    def even(match: re.Match[bytes]) -> bytes:
        row = match[0]
        extra = quoted.sub(b"", row).count(sign) + 1 - dialect.width
        if extra > 0:
            return row.rstrip(b" ").removesuffix(sign * extra)
        return row + sign * -extra if -extra <= dialect.spare else row

    rows = dialect.pattern(r"(?:STARTQ(?:[^Q]++|QQ)*+Q|[^\nQ]++|Q)++")
    return data[:start] + rows.sub(even, data[start:])


def _refuse_open_quote(data: bytes, start: int, dialect: Dialect) -> None:
    """A quote that is never closed would swallow the rows after it."""
    if dialect.quote_mark.encode() not in data:
        return
    # The look-behind comes after the quote, which lets the search skip from quote to quote.
    for field in dialect.pattern(r"Q(?<![^S\n]Q)(?:[^Q]++|QQ)*+(Q *(?![^S\n]))?").finditer(data, start):
        if not field[1] and b"\n" in field[0]:
            line = line_at(data, field.start())
            raise InputError(f"Line {line:,} opens a quote that is never closed. Close or remove it.")
