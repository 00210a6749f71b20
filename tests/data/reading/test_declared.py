"""The types, roles and weights that ARFF, KEEL, Orange, Parquet and JSON declare."""

import json
from decimal import Decimal
from io import BytesIO

import pandas as pd
import pyarrow as pa
import pytest
from pyarrow import parquet

from mbbc_core import InputError, InputWarning, read_table

HEAD = "@relation r\n@attribute a {x,y}\n@attribute n numeric\n@attribute c {p,q}\n@data\n"


def values(column):
    return [None if pd.isna(cell) else cell for cell in column]


def parquet_of(**columns):
    file = BytesIO()
    parquet.write_table(pa.table(columns), file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("declared", "cells", "expected"),
    [
        ('date "yy-MM-dd"', ["21-02-03", "?"], [pd.Timestamp("2021-02-03"), None]),
        ("date 'MM/dd/yyyy'", ["01/02/2024"], [pd.Timestamp("2024-01-02")]),
        ('date "dd.MM.yy"', ["01.02.68"], [pd.Timestamp("1968-02-01")]),
        ("""DATE "d MMM yyyy 'at' HH:mm" """, ["'3 Feb 2021 at 08:30'"], [pd.Timestamp("2021-02-03 08:30")]),
        ("date yyyyddMM", ["20210302"], [pd.Timestamp("2021-02-03")]),
        ("date", ["2021-02-03T04:05:06"], [pd.Timestamp("2021-02-03 04:05:06")]),
        ("numeric", ["20240101", "20240102"], [20240101, 20240102]),
        ("integer", ["007", "12"], [7, 12]),
        ("string", ["'1.50'", "'1.5'"], ["1.50", "1.5"]),
        ("string", ["'?'", "?", "'50% off'"], ["?", None, "50% off"]),
        ("{'?',b}", ["'?'", "?", "b"], ["?", None, "b"]),
        ("{a,b}", ["'?'", "b"], [None, "b"]),
        ("{10%,20%}", ["10%", "20%"], ["10%", "20%"]),
        ("{a,total}", ["a", "a", "a", "total"], ["a", "a", "a", "total"]),
    ],
)
def test_arff_types(read, declared, cells, expected):
    rows = "".join(f"{cell},{at}\n" for at, cell in enumerate(cells))
    table = read(f"@relation r\n@attribute v {declared}\n@attribute n real\n@data\n{rows}")
    assert values(table.frame["v"]) == expected
    assert not table.diagnostics.doubts


def test_arff_comments_weights_and_mixed_rows(read):
    content = HEAD + "x,1,p% it's a note\nx,2,p {2}\n\n% {3}\ny,3,q,{0.5} % half\n{0 y, 2 q}\n{1 5}, {4}\n"
    table = read(content)
    assert table.frame.to_dict("list") == {
        "weight": [1, 2, 0.5, 1, 4],
        "a": list("xxyyx"),
        "n": [1, 2, 3, 0, 5],
        "c": list("ppqqp"),
    }
    assert (table.diagnostics.declared_weight, table.diagnostics.declared_unused) == ("weight", {"weight"})
    with pytest.warns(InputWarning, match="'weight' holds the rows' weights"):
        read_table(content.encode())
    assert read(HEAD + "{1 5} {3}\n{0 y} % note\n").frame["weight"].tolist() == [3, 1]
    assert list(read(HEAD + "x,1,p,{1}\n").frame) == ["a", "n", "c"]


def test_an_undeclared_arff_label_is_pointed_out(read):
    assert "does not declare: 'z'" in read(HEAD + "x,1,p\nz,2,q\n").diagnostics.doubts[0]


def test_keel_uses_only_its_inputs(read):
    found = read(HEAD.replace("@data", "@inputs n\n@outputs c\n@data") + "x, 1, p\n").diagnostics
    assert (found.declared_class, found.declared_unused) == ("c", {"a"})


def test_orange_types_gaps_and_roles(read):
    header = "a\tb\tk\tw\tnote\nnumeric\tn\tcategorical\tc\tstring\n\t\tclass\tweight\t\n"
    for name in ("t.tab", "t.txt"):
        table = read(header + "20240101\t~\t1\t2\tx\n20240102\t2\t.\t1\ty\n.\tNA\tNA\t1\tz\n", name)
        found = table.diagnostics
        assert [values(table.frame[name]) for name in "abk"] == [
            [20240101, 20240102, None],
            [None, 2, None],
            [1, None, None],
        ]
        assert (found.declared_class, found.declared_weight, found.declared_unused) == (
            "k",
            "w",
            {"w", "note"},
        )


def test_orange_headers_in_other_files(read, workbook):
    flagged = [["C#size", "cD#kind", "D#colour"], [1.5, "a", "r"], [2.5, "b", "g"]]
    declared = [["size", "kind", "colour"], ["continuous", "a b", "discrete"], [None, "class"], *flagged[1:]]
    for content in ("C#size,cD#kind,D#colour\n1.5,a,r\n2.5,b,g\n", workbook(S=flagged), workbook(S=declared)):
        table = read(content)
        assert table.frame.to_dict("list") == {"size": [1.5, 2.5], "kind": ["a", "b"], "colour": ["r", "g"]}
        assert table.diagnostics.declared_class == "kind"
    for names in (["C#4", "D#4"], ["C#skill", "Java"], ["C#", "F#"]):
        assert list(read(",".join(names) + "\n1,2\n").frame) == names


def test_parquet_categoricals(read):
    frame = pd.DataFrame(
        {
            "code": pd.Categorical([30, 4, 100]),
            "rank": pd.Categorical([30, 4, 100], ordered=True),
            "size": pd.Categorical(
                ["high", "low", "total"], ["low", "unused", "high", "total"], ordered=True
            ),
            "month": pd.period_range("2024-01", periods=3, freq="M"),
        }
    )
    found = read(frame.to_parquet()).frame
    assert [list(found[name].cat.categories) for name in ("code", "rank")] == [[4, 30, 100]] * 2
    assert list(found["size"].cat.categories) == ["low", "high", "total"]
    assert found["size"].cat.ordered
    assert found["month"][1] == pd.Timestamp("2024-02-01")


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1.10", "1.1"], ["1.10", "1.1"]),
        (["a", "a", "a", "total"], ["a", "a", "a", "total"]),
        (["2024-03-01", None], [pd.Timestamp("2024-03-01"), None]),
        ([20240101, 20240102], [20240101, 20240102]),
        ([2**62, 2**62 + 1], [str(2**62), str(2**62 + 1)]),
        ([Decimal("1.250"), None], [1.25, None]),
        (pa.array([b"\xff\x00", b"\xfe\x01"], pa.binary(2)), ["ff00", "fe01"]),
        (pa.array([b"ab", None]), ["ab", None]),
        (pa.array([1.5, 2.5]).cast(pa.float16()), [1.5, 2.5]),
        ([{"x": 1}, None], ["{'x': 1}", None]),
        (pa.nulls(2), [None, None]),
    ],
    ids=lambda cells: str(cells[0]),
)
def test_parquet_columns(read, cells, expected):
    assert values(read(parquet_of(v=cells, n=range(len(cells)))).frame["v"]) == expected


@pytest.mark.parametrize(
    "orient", ["records", "columns", "index", "split", "table", "lines", "lists", "rows", "wrapped"]
)
def test_json_layouts(read, orient):
    frame = pd.DataFrame({"colour": ["r", "NA", None], "size": [1.234, 2, 3], "class": list("aba")})
    records = json.loads(frame.to_json(orient="records"))
    written = {
        "lines": frame.to_json(orient="records", lines=True),
        "lists": json.dumps({name: [record[name] for record in records] for name in frame}),
        "rows": json.dumps([list(frame), *(list(record.values()) for record in records)]),
        "wrapped": json.dumps({"total": 3, "result": {"items": records}}, indent=2),
    }
    found = read(written.get(orient) or frame.to_json(orient=orient)).frame
    assert {name: values(found[name]) for name in found if name != "index"} == {
        name: values(frame[name]) for name in frame
    }


def test_json_copied_with_a_fence_or_a_comment(read):
    assert read('```json\n// an export\n{"a": 1},\n{"a": 2}\n```\n').frame["a"].tolist() == [1, 2]


def test_json_values(read):
    records = [
        {"who": {"age": 30}, "on": "2024-03-01", "ok": True, "v": "1.10", "n": 20240101, "q": "7.5"},
        {"who": None, "on": None, "ok": False, "v": "1.1", "n": float("nan"), "q": "8", "s": "\ud83d!"},
    ]
    frame = read(json.dumps(records)).frame
    assert values(frame.iloc[0]) == [30, pd.Timestamp("2024-03-01"), "True", "1.10", 20240101, 7.5, None]
    assert values(frame.iloc[1]) == [None, None, "False", "1.1", None, 8, "?!"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"a": 1}\n{"a": \n', "Line 3 is not valid JSON"),
        ("[1, 2]", "holds no table"),
        ('{"a": [1], "b": [1, 2]}', "differ in length"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=["cut", "numbers", "uneven", "deep"],
)
def test_json_that_is_no_table(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content, "t.json")
