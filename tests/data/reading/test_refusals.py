"""What cannot be read is refused with its cause."""

import gzip
import zipfile
from io import BytesIO

import openpyxl
import pandas as pd
import pytest

from mbbc_core import InputError, read_table
from mbbc_core.data.reading import limits
from mbbc_core.data.variables import MAX_STATES

ROWS = "a,b,c\n" + "1,2,x\n" * 300
ARFF = "@relation r\n@attribute a real\n@attribute b {x,y}\n"


def archive(members):
    file = BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, content in members.items():
            zipped.writestr(name, content)
    return file.getvalue()


REFUSALS = {
    "nothing": (b"", "is empty"),
    "blanks": (b"\xef\xbb\xbf \r\n,,\r\n", "is empty"),
    "header alone": ("a,b,c\n", "no rows of data"),
    "short row": (ROWS + "1,2\n" + "1,2,x\n", "Line 302 has 2 fields where 3"),
    "long row": ("Title\n\n" + ROWS + "1,2,x,y\n", "Line 304 has 4 fields where 3"),
    "short first row": ("a,b,c\n1,2\n" + "1,2,x\n" * 9, "Line 2 has 2 fields where 3"),
    "cut last row": (ROWS + "1", "Line 302 has 1 field where 3"),
    "after a quoted break": ('a,b\n"x\ny",1\nz,2\nz,2\nz\n', "Line 6 has 1 field"),
    "open quote": (ROWS + '1,2,"x\n' + "1,2,x\n" * 3, "Line 302 opens a quote"),
    "junk": (bytes(range(256)) * 9, "binary data from line 1"),
    "pdf": (b"%PDF-1.7\n", "a PDF document"),
    "web page": ("<!DOCTYPE html><html>", "a web page"),
    "cut archive": (gzip.compress(ROWS.encode())[:-9], "truncated"),
    "two tables": (archive({"a.csv": ROWS, "b.csv": ROWS}), "'a.csv', 'b.csv'"),
    "cut parquet": (pd.DataFrame({"a": [1]}).to_parquet()[:-9], "Parquet file is truncated"),
    "arff without data": (ARFF, "no @data line"),
    "ragged arff": (ARFF + "@data\n1,x\n2\n", "Line 6 has 1 field where 2"),
    "sparse index": (ARFF + "@data\n{0 1}\n{2 x}\n", "Line 6 is not a sparse row"),
    "relational": ("@relation r\n@attribute a relational\n@data\n", "Line 2 declares no"),
}


@pytest.mark.parametrize("case", REFUSALS)
def test_refusal(read, case):
    content, cause = REFUSALS[case]
    with pytest.raises(InputError, match=cause) as refusal:
        read(content)
    assert "\n" not in str(refusal.value)


@pytest.mark.parametrize(
    ("overrides", "cause"),
    [
        ({"encoding": "klingon"}, "not a known encoding"),
        ({"encoding": "ascii"}, "Line 2 is not ascii"),
        ({"separator": "ab"}, "cannot be the separator"),
        ({"skip_rows": 9}, "Skip fewer rows"),
        ({"skip_footer": 9}, "Skip fewer rows"),
        ({"skip_rows": -1}, "negative"),
        ({"decimal": ";"}, "decimal mark"),
        ({"kinds": {"z": "numeric"}}, "no column 'z'"),
        ({"kinds": {"a": "text"}}, "not a kind"),
    ],
)
def test_bad_override(overrides, cause):
    with pytest.raises(InputError, match=cause):
        read_table("a,b\né,1\n".encode(), **overrides)


def test_a_path_that_is_no_file(tmp_path):
    for path in (tmp_path / "absent.csv", tmp_path):
        with pytest.raises(InputError, match="Cannot read"):
            read_table(path)


def test_a_truncated_workbook(read, workbook):
    with pytest.raises(InputError, match="truncated"):
        read(workbook(Data=[["a", "b"], [1, 2]])[:-200])


def test_a_stray_cell_in_a_far_corner(read):
    book, file = openpyxl.Workbook(), BytesIO()
    book.active["A1"], book.active["XFD1000000"] = "a", "oops"
    book.save(file)
    with pytest.raises(InputError, match="row 1,000,000 and column 16,384"):
        read(file.getvalue())


def test_an_open_document_that_repeats_too_much(read):
    cell = '<table:table-cell office:value-type="float" table:number-columns-repeated="90"/>'
    sheet = f'<table:table table:name="s"><table:table-row table:number-rows-repeated="1000000">{cell}'
    with pytest.raises(InputError, match="row 1,000,000 and column 90"):
        read(archive({"content.xml": sheet}))


@pytest.mark.parametrize(
    ("limit", "value", "content", "cause"),
    [
        ("MAX_BYTES", 1000, ROWS, "The file holds more than"),
        ("MAX_BYTES", 1000, gzip.compress(ROWS.encode()), "archive unpacks to more than"),
        ("MAX_BYTES", 1000, archive({"a.csv": ROWS}), "archive unpacks to more than"),
        ("MAX_WORKBOOK_BYTES", 1000, archive({"content.xml": ROWS}), "workbook unpacks to more than"),
        ("MAX_ROWS", 299, ROWS, "300 rows and the limit is 299"),
        ("MAX_COLUMNS", 2, ROWS, "3 columns and the limit is 2"),
        ("MAX_CELLS", 899, ROWS, "900 cells and the limit is 899"),
    ],
    ids=["file", "gzip", "zip", "workbook", "rows", "columns", "cells"],
)
def test_limit(read, monkeypatch, limit, value, content, cause):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=cause):
        read(content)


def test_an_endless_line_is_named(read):
    for above, line in (("a,b,c\n", 2), (ROWS, 302)):
        with pytest.raises(InputError, match=f"Line {line} is longer than"):
            read(above + "1,2," + "x" * 5 * limits.MAX_LINE_BYTES + "\n1,2,x\n")


def test_the_limits_are_above_what_users_bring():
    assert limits.MAX_BYTES >= 200 * limits.MEGABYTE
    assert limits.MAX_ROWS >= 5_000_000
    assert limits.MAX_COLUMNS > 5_000
    assert MAX_STATES >= 1_000
