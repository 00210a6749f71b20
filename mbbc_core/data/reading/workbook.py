"""Excel and OpenDocument workbooks."""

import zipfile
from datetime import datetime, timedelta
from io import BytesIO
from typing import Any

import pyarrow as pa
from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from mbbc_core.data.reading import limits, orange
from mbbc_core.data.reading.extent import check_extent
from mbbc_core.data.reading.files import ZIP
from mbbc_core.data.reading.footer import TAIL_ROWS, count_notes
from mbbc_core.data.reading.header import find_start, table_rows
from mbbc_core.data.reading.merged import Merge, fill_across, fill_down, merges_of
from mbbc_core.data.reading.parts import PADDING, Column, Diagnostics, Overrides
from mbbc_core.data.reading.rows import HEAD_ROWS, Row
from mbbc_core.errors import InputError
from mbbc_core.messages import quote, quote_some


def read_workbook(data: bytes, given: Overrides, diagnostics: Diagnostics) -> list[Column]:
    diagnostics.facts["Format"] = "workbook"
    sheet, merges = _sheet(data, given, diagnostics)
    while sheet and all(cell == "" for cell in sheet[-1]):
        sheet.pop()
    skipped = given.skip_rows or 0
    rows = sheet[skipped : max(0, len(sheet) - (given.skip_footer or 0))]
    width = len(rows[0]) if rows else 0
    limits.check_shape(len(rows), width)
    head = _texts(rows[:HEAD_ROWS])
    used = table_rows(head, width, given, diagnostics)
    if declared := orange.header_rows(head, used, "", given):
        columns = _columns([""] * width, rows[declared[-1] + 1 :])
        return orange.declare(columns, [head[at] for at in declared], diagnostics)
    start = find_start(head, used, width, given, diagnostics)
    body = rows[start.first_data_row :]
    if given.skip_footer is None:
        del body[len(body) - count_notes(_texts(body[-TAIL_ROWS:]), width, diagnostics) :]
    top = skipped + start.first_data_row
    fill_across(sheet, merges, range(top, top + len(body)))
    if merged := sum(top <= merge.rows.start < top + len(body) for merge in merges):
        diagnostics.notes.append(
            f"The value of a merged cell was given to each cell it covers ({merged:,} merged)."
        )
    return orange.declare_by_prefix(_columns(start.names or [""] * width, body), "")


def _columns(names: Row, body: list[list[Any]]) -> list[Column]:
    return [_column(name, [row[at] for row in body]) for at, name in enumerate(names)]


def _texts(rows: list[list[Any]]) -> list[list[str]]:
    return [[_text(cell).strip(PADDING) for cell in row] for row in rows]


def _column(name: str, cells: list[Any]) -> Column:
    column = Column.of(name, pa.array(map(_text, cells), pa.large_string()))
    column.exact = any(isinstance(cell, float) and not cell.is_integer() for cell in cells)
    return column


def _sheet(data: bytes, given: Overrides, diagnostics: Diagnostics) -> tuple[list[list[Any]], list[Merge]]:
    try:
        if data.startswith(ZIP):
            check_extent(zipfile.ZipFile(BytesIO(data)))
        book = CalamineWorkbook.from_filelike(BytesIO(data))
        diagnostics.sheets = [
            sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet
        ]
        name = _fullest(book) if given.sheet is None else chosen_sheet(given.sheet, diagnostics.sheets)
        sheet = book.get_sheet_by_name(name)
        if sheet.end is None:
            raise InputError(f"The sheet {quote(name)} is empty. Choose a sheet that holds a table.")
        limits.check_sheet(sheet.end[0] + 1, sheet.end[1] + 1)
        rows = sheet.to_python(skip_empty_area=False)
        merges = merges_of(sheet, data, book.sheet_names.index(name))
        fill_down(rows, merges)
    except (InputError, KeyboardInterrupt):
        raise
    except PasswordError:
        raise InputError("The workbook is locked by a password. Save a copy without one.") from None
    except BaseException:  # calamine's Rust panics are not Exceptions
        raise InputError("The workbook is truncated or damaged, or holds no sheet. Save it again.") from None
    diagnostics.facts["Sheet"] = name
    if given.sheet is None and len(diagnostics.sheets) > 1:
        others = quote_some(other for other in diagnostics.sheets if other != name)
        diagnostics.doubts.append(f"Read the fullest sheet, {quote(name)}. To read {others}, set the sheet.")
    return rows, merges


def _fullest(book: CalamineWorkbook) -> str:
    """Cover pages and notes often come first."""

    def rank(sheet: Any) -> tuple[bool, int]:
        cells = book.get_sheet_by_name(sheet.name)
        return sheet.visible == SheetVisibleEnum.Visible and cells.height > 0, cells.height * cells.width

    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    return (sheets[0] if len(sheets) == 1 else max(sheets, key=rank)).name


def chosen_sheet(sheet: str | int, names: list[str]) -> str:
    by_position = {str(position): name for position, name in enumerate(names, start=1)}
    name = sheet if sheet in names else by_position.get(str(sheet))
    if name is None:
        raise InputError(f"There is no sheet {quote(sheet)}. Choose one of: {quote_some(names, 12)}.")
    return str(name)


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"  # what a spreadsheet shows: 0.3 for 0.1 + 0.2, and 2 for 2.0
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return cell.isoformat(" ") if isinstance(cell, datetime) else str(cell)
