"""Merged cells. A sheet stores their value once, in the top left corner."""

import re
import zipfile
from io import BytesIO
from typing import Any, NamedTuple

_ROW_OR_CELL = re.compile(rb"<table:(table-row|table-cell|covered-table-cell)(?=[\s>/])([^>]*)>")


class Merge(NamedTuple):
    rows: range
    columns: range


def merges_of(sheet: Any, data: bytes, position: int) -> list[Merge]:
    """Calamine knows the merged cells of Excel's formats, but not of OpenDocument."""
    if (corners := sheet.merged_cell_ranges) is not None:
        return [Merge(range(top, end + 1), range(left, right + 1)) for (top, left), (end, right) in corners]
    if (
        not zipfile.is_zipfile(BytesIO(data))
        or "content.xml" not in (book := zipfile.ZipFile(BytesIO(data))).namelist()
    ):
        return []
    xml = b"".join(book.read("content.xml").split(b"<table:table ")[position + 1 : position + 2])
    return _open_document_merges(xml) if b"covered-table-cell" in xml or b"-spanned" in xml else []


def fill_down(rows: list[list[Any]], merges: list[Merge]) -> None:
    for merge in _within(rows, merges):
        left = merge.columns.start
        for row in rows[merge.rows.start + 1 : merge.rows.stop]:
            row[left] = rows[merge.rows.start][left]


def fill_across(rows: list[list[Any]], merges: list[Merge], body: range) -> None:
    """Only in the body, and not in a row that is one heading across the table."""
    for merge in _within(rows, merges):
        left, right = merge.columns.start, merge.columns.stop
        if merge.rows.start in body and right - left > 1:
            for row in rows[merge.rows.start : merge.rows.stop]:
                if any(cell != "" for cell in row[:left] + row[right:]):
                    row[left:right] = [row[left]] * len(row[left:right])


def _within(rows: list[list[Any]], merges: list[Merge]) -> list[Merge]:
    """Merges never overlap, so together they cannot exceed the sheet. Those of a damaged file may."""
    height, width = len(rows), len(rows[0]) if rows else 0
    inside = [merge for merge in merges if merge.rows.start < height and merge.columns.start < width]
    area = sum(
        len(range(height)[m.rows.start : m.rows.stop]) * len(range(width)[m.columns.start : m.columns.stop])
        for m in inside
    )
    return inside if area <= height * width else []


def _open_document_merges(xml: bytes) -> list[Merge]:
    merges, row, next_row, column = [], 0, 0, 0
    for element, attributes in (match.groups() for match in _ROW_OR_CELL.finditer(xml)):
        if element == b"table-row":
            row, next_row, column = next_row, next_row + _count(b"rows-repeated", attributes), 0
            continue
        down, across = _count(b"rows-spanned", attributes), _count(b"columns-spanned", attributes)
        if down * across > 1:
            merges.append(Merge(range(row, row + down), range(column, column + across)))
        column += _count(b"columns-repeated", attributes)
    return merges


def _count(name: bytes, attributes: bytes) -> int:
    found = re.search(name + rb'="(\d{1,9})"', attributes)
    return max(1, int(found[1])) if found else 1
