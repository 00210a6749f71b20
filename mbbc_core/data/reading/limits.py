"""How much the reader accepts. docs/files.md states the same figures."""

from mbbc_core.errors import InputError

MEGABYTE = 2**20
MAX_BYTES = 500 * MEGABYTE
MAX_WORKBOOK_BYTES = 1000 * MEGABYTE
MAX_LINE_BYTES = 4 * MEGABYTE
MAX_ROWS = 10_000_000
MAX_COLUMNS = 10_000
MAX_CELLS = 250_000_000
MAX_SHEET_CELLS = 30_000_000


def check_size(size: int, limit: int, subject: str) -> None:
    if size > limit:
        raise InputError(
            f"{subject} more than the limit of {limit // MEGABYTE:,} MB. Use a part of its rows."
        )


def check_shape(rows: int, columns: int) -> None:
    for count, limit, unit, part in (
        (columns, MAX_COLUMNS, "columns", "columns"),
        (rows, MAX_ROWS, "rows", "rows"),
        (rows * columns, MAX_CELLS, "cells", "rows"),
    ):
        if count > limit:
            raise InputError(f"The table has {count:,} {unit} and the limit is {limit:,}. Use fewer {part}.")


def check_sheet(rows: int, columns: int) -> None:
    if rows * columns > MAX_SHEET_CELLS:
        raise InputError(
            f"A sheet reaches row {rows:,} and column {columns:,}, and the limit is "
            f"{MAX_SHEET_CELLS:,} cells. Delete stray cells, or save the table as CSV."
        )


def long_line(line: str) -> InputError:
    return InputError(
        f"{line} is longer than the limit of {MAX_LINE_BYTES // MEGABYTE} MB. Check that the file is a table."
    )
