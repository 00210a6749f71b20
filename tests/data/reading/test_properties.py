"""The reader gives a table or an InputError, whatever the bytes."""

import csv
import gzip
import json
from contextlib import suppress
from io import BytesIO, StringIO

import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st

from mbbc_core import InputError
from mbbc_core.data.prepare import Choices, ProfiledTable
from mbbc_core.data.reading import read_cells, read_file
from mbbc_core.data.reading.parts import KINDS, Overrides
from mbbc_core.data.summary import column_summary

MORE = settings(max_examples=2 * settings.default.max_examples)
NAMES = st.sampled_from(["t.csv", "t.data", "t.tab", "t.xlsx", ""])
CELLS = st.sampled_from(
    [
        *(
            "",
            " ",
            "?",
            "NA",
            "a",
            "A",
            "class",
            "é",
            "d",
            "c",
            "Total",
            "# x",
            "-",
            '"',
            "'",
            "\\",
            "\0",
            "\ufeff",
        ),
        *(
            "0",
            "1",
            "007",
            "٣",
            "²",
            "1.5",
            "1,5",
            "1,234",
            "1e308",
            "-1e308",
            "1e999",
            "inf",
            "9" * 20,
            "$5",
            "(1)",
        ),
        *("2024-01-31", "01/02/2024", "0001-01-01", "9999-12-31", "20240131", "12:30", "5 kg", "ACGTACGT"),
    ]
) | st.text(max_size=4)
MARKS = st.sampled_from([",", ";", "\t", " ", "\n", "\r", "\n\n", "{", "}", "%", "@data\n", "sep="])
OVERRIDES = st.just(Overrides()) | st.builds(
    Overrides,
    encoding=st.sampled_from([None, "utf-8", "utf-16", "cp1252"]),
    separator=st.sampled_from([None, ",", " ", "\\", "]", "S", "'"]),
    skip_rows=st.none() | st.integers(0, 2),
    skip_footer=st.none() | st.integers(0, 2),
    header=st.none() | st.booleans(),
    na=st.lists(CELLS, max_size=1),
    kinds=st.dictionaries(st.sampled_from("12"), st.sampled_from(KINDS), max_size=1),
)
ARFF = "@relation r\n@attribute a real\n@attribute 'b c' {x,y}\n@data\n"
DATED = ARFF.replace("real", "date yy-MM-dd")
JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | CELLS,
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["a", "a.a", "", "0", "data", "columns"]), inner, max_size=3)
    ),
    max_leaves=10,
)


def saved_files():
    frame, book = pd.DataFrame({"a": [1.5, 2, None], "b": ["x", "y", "x"]}), BytesIO()
    frame.to_excel(book)
    text = frame.to_csv().encode()
    return [
        text,
        gzip.compress(text, mtime=0),
        book.getvalue(),
        frame.to_parquet(),
        f"{ARFF}{{0 1, 1 y}}\n".encode(),
        f"{DATED}'21-02-03',x,{{2}} % note\n{{1 y}}\n".encode(),
        b"a\tb\nn\td\nweight\tclass\n1\tx\n~\ty\n",
        "id,Чай?,\n,да,нет\n1,да,\n2,,нет\n3,да,\n".encode("cp1251"),
        frame.to_json(orient="records", lines=True).encode(),
        frame.to_json(orient="table").encode(),
    ]


def check(content, name, overrides):
    with suppress(InputError):
        profiled = ProfiledTable(read_file(content, name, overrides))
        frame = profiled.table.frame
        assert frame.size
        assert frame.columns.is_unique
        assert len(column_summary(profiled, Choices())) == frame.shape[1]
        assert profiled.prepare(Choices(class_bins=2)).y.nunique() > 1


@MORE
@given(st.binary(max_size=200), NAMES, OVERRIDES)
def test_any_bytes(content, name, overrides):
    check(content, name, overrides)


@MORE
@given(st.sampled_from(["", ARFF, DATED]), st.lists(CELLS | MARKS, max_size=40), NAMES, OVERRIDES)
def test_any_jumble_of_cells_and_separators(opening, pieces, name, overrides):
    check((opening + "".join(pieces)).encode(), name, overrides)


@MORE
@given(st.data(), st.sampled_from(",;\t "), NAMES, OVERRIDES)
def test_any_table_of_awkward_cells(data, separator, name, overrides):
    kinds = data.draw(st.lists(st.lists(CELLS, min_size=1, max_size=3), min_size=1, max_size=4))
    rows = data.draw(st.lists(st.tuples(*map(st.sampled_from, kinds)), min_size=1, max_size=15))
    check("\n".join(map(separator.join, rows)).encode(), name, overrides)


@MORE
@given(st.sampled_from(saved_files()), st.floats(0, 1), st.binary(max_size=4), st.booleans())
def test_any_damage_to_a_good_file(content, where, patch, cut):
    at = int(where * len(content))
    check(content[:at] + patch + (b"" if cut else content[at + len(patch) :]), "", Overrides())


@MORE
@given(st.lists(JSON, min_size=1, max_size=2), OVERRIDES)
def test_any_json(documents, overrides):
    check("\n".join(map(json.dumps, documents)).encode(), "t.json", overrides)


@MORE
@given(
    st.lists(
        st.tuples(*[st.text("ab1é,;\t\"'\\\n #", max_size=5).map("<{}>".format)] * 3), min_size=1, max_size=6
    ),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_what_the_csv_module_writes_comes_back(rows, separator, quoting):
    file = StringIO()
    csv.writer(file, delimiter=separator, quoting=quoting).writerows([("x", "y", "z"), *rows])
    cells = read_cells(file.getvalue().encode(), separator=separator)
    assert list(cells.itertuples(index=False, name=None)) == rows
