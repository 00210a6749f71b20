"""Encodings, headers, sheets and the overrides for each."""

from datetime import date

import pandas as pd
import pytest

from mbbc_core import InputError, InputWarning, read_table

ROWS = "".join(f"{number}.5,{'uv'[number % 2]},{'yyn'[number % 3]}\n" for number in range(20))


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1252", ["Größe", "élevé", "20 €"]),
        ("cp1250", ["Łódź", "Gdańsk", "Białystok", "Częstochowa", "Świętochłowice", "Elbląg"]),
        ("cp1251", ["Москва", "Новосибирск", "Нижний Новгород", "высокий доход"]),
        ("cp932", ["東京都", "おはよう", "サービス", "ありがとう"]),
        ("gb18030", ["北京市", "上海市", "我们的客户", "这个问题"]),
        ("cp1251", ["да", "нет"]),
        ("gbk", ["男", "女", "北京"]),
        ("cp1254", ["evet", "hayır", "kadın"]),
        ("cp1254", ["İzmir", "Muğla"]),
        ("cp1252", ["São Paulo", "Málaga", "Tromsø"]),
    ],
)
def test_a_code_page_is_guessed_aloud(encoding, words):
    content = ("word,n\n" + "".join(f"{word},1\n" for word in words)).encode(encoding)
    with pytest.warns(InputWarning, match="encoding was guessed"):
        assert read_table(content)["word"].tolist() == words


def test_other_code_pages_are_offered_with_a_preview(read):
    found = read("a,b\nnýr,1\nÞór,2\n".encode("cp1252")).diagnostics
    assert sorted(found.encodings["cp1252"].split(", ")) == ["nýr", "Þór"]
    assert all(
        name in found.doubts[0] and words in found.doubts[0] for name, words in found.encodings.items()
    )


@pytest.mark.filterwarnings("error")
def test_a_stated_encoding_is_used_without_a_warning():
    assert read_table("a,b\nč,1\n".encode("cp1250"), encoding="cp1250")["a"].tolist() == ["č"]


def test_utf8_joined_to_a_code_page(read):
    table = read("a,b\nKöln,1\n".encode() + "Zürich,2\n".encode("cp1252"))
    assert table.frame["a"].tolist() == ["Köln", "Zürich"]
    assert "stray bytes" in table.diagnostics.doubts[0]
    assert read(b"a,b\n\xe9" + "çàöü,1\n".encode()).frame["a"].tolist() == ["éçàöü"]


@pytest.mark.parametrize(
    ("header", "names"),
    [
        ("a,a,a\n", ["a", "a (2)", "a (3)"]),
        ("a,,a (2)\n", ["a", "column 2", "a (2)"]),
        ("0,1,2\n", ["0", "1", "2"]),
        ("400,410,420\n", ["400", "410", "420"]),
        ("# x,y,z\n", ["x", "y", "z"]),
        ('"two\nlines",b,c\n', ["two\nlines", "b", "c"]),
        ("Body,,Result\nsize,shape,ok\n", ["size", "shape", "ok"]),
        ("Q1,Q2,Q3\nYour age?,Where?,Happy?\nid one,id two,id three\n", ["Q1", "Q2", "Q3"]),
        ("", ["column 1", "column 2", "column 3"]),
    ],
)
def test_names(read, header, names):
    frame = read(header + ROWS).frame
    assert (list(frame), len(frame)) == (names, 20)


def test_a_first_row_of_labels_that_recur_is_data(read):
    assert len(read("red,big,yes\nblue,big,no\nred,small,yes\nred,big,yes\n").frame) == 4


def test_a_row_of_plus_and_minus_labels_is_no_rule(read):
    assert len(read("a,b\n-,+\n+,+\n-,-\n+,-\n-,+\n").frame) == 5


def test_a_row_like_the_header_stays_if_its_values_occur_elsewhere(read):
    assert len(read("yes,no\nyes,no\nyes,yes\nno,no\n", header=True).frame) == 3


def test_a_last_row_with_gaps_is_no_footer(read):
    assert len(read("a,b,c\n" + ROWS + "\n3.5,,\n").frame) == 21
    assert len(read("a,b,c\n" + ROWS + "not known yet,,\n").frame) == 21


def test_quoted_line_breaks_at_the_end_are_no_footer(read):
    assert read('a,b\n1,x\n2,"Dear all,\n\nsee you soon"\n').frame["b"][1] == "Dear all,\n\nsee you soon"


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ('"a, ""b"""', 'a, "b"'),
        (r'"say \"hi\", ok"', 'say "hi", ok'),
        ('12" pipe', '12" pipe'),
        ('"C:\\"', "C:\\"),
    ],
)
def test_quoting(read, cell, value):
    assert read(f"a,b\nx,1\n{cell},2\ny,3\n").frame["a"].tolist() == ["x", value, "y"]


def test_columns_aligned_with_spaces_and_a_tab(read):
    frame = read('18.0   8   307.0\t"big red car"\n15.5   4   98.50\t"small one"\n', "cars.data").frame
    assert frame.iloc[1].tolist() == [15.5, 4, 98.5, "small one"]


def test_row_names_are_kept_but_marked(read):
    table = read('"","a","b"\n"Mazda",1,2\n"Fiat",3,4\n')
    assert table.frame["row name"].tolist() == ["Mazda", "Fiat"]
    assert table.diagnostics.declared_unused == {"row name"}


def test_whatever_is_skipped_is_reported(read):
    found = read("Title\n\na,b,c,\n1,u,y,\n# later\n,,,\n2,v,n,\n3,v,n,\n\nSource: a survey\n").diagnostics
    told = " ".join(found.notes + found.doubts)
    for piece in ("'Title'", "'# later'", "1 empty row", "1 empty column", "'Source: a survey'"):
        assert piece in told


@pytest.mark.parametrize(
    ("content", "overrides", "expected"),
    [
        ("a,b\n1,2\n", {"header": False}, {"column 1": ["a", "1"], "column 2": ["b", "2"]}),
        ("5,7\n1,2\n", {"header": True}, {"5": [1], "7": [2]}),
        ("a;b,c\n1;2,3\n", {"separator": "comma"}, {"a;b": ["1;2"], "c": [3]}),
        ("x,y\na,b\n1,2\n", {"skip_rows": 1}, {"a": [1], "b": [2]}),
        ("a,b\n1,2\nthe end\n", {"skip_footer": 1}, {"a": [1], "b": [2]}),
        ("a,b\nx,1\ny,2\nTotal,3\n", {"skip_footer": 0}, {"a": ["x", "y", "Total"], "b": [1, 2, 3]}),
    ],
)
def test_overrides(content, overrides, expected):
    assert read_table(content.encode(), **overrides).to_dict("list") == expected


def test_the_fullest_sheet_is_read_unless_another_is_named(read, workbook):
    book = workbook(About=[["Read me"]], Old=[["a", "b"], [1, 2]], New=[["c", "d"], [3, 4], [5, 6]])
    assert list(read(book).frame) == ["c", "d"]
    assert "'About', 'Old'" in read(book).diagnostics.doubts[0]
    assert list(read(book, sheet="Old").frame) == list(read(book, sheet=2).frame) == ["a", "b"]
    with pytest.raises(InputError, match=r"no sheet 'Nope'.*'About', 'Old', 'New'"):
        read(book, sheet="Nope")


def test_a_sheet_with_a_title_a_note_and_typed_cells(read, workbook):
    rows = [[date(2024, 1, day), day > 1, 0.1 + 0.2, "007"] for day in (1, 2, 3)]
    frame = read(
        workbook(Data=[["Report"], [], ["on", "ok", "x", "code"], *rows, [], ["Note: a draft"]])
    ).frame
    assert len(frame) == 3
    assert frame.iloc[1].tolist() == [pd.Timestamp("2024-01-02"), "TRUE", 0.3, "007"]


def test_parquet_types(read):
    columns = {
        "ok": [True, None],
        "wait": pd.to_timedelta([1, 2], "min"),
        "tags": [[1], [2]],
        "zone": ["NA", "x"],
    }
    table = read(pd.DataFrame(columns, index=["p", "q"]).to_parquet())
    assert table.frame.iloc[0].tolist() == ["True", 60, "[1]", "NA", "p"]
    assert table.diagnostics.declared_unused == {"row name"}


def test_formats_that_declare_the_class(read):
    keel = "@relation r\n@attribute a {x,y}\n@attribute b real\n@inputs b\n@output a\n@data\nx, 1\n"
    assert read(keel, "r.dat").diagnostics.declared_class == "a"
    for orange in ("a\tb\tc\nd\tc\ts\nclass\t\tmeta\nx\t1\tp\n", "cD#a\tC#b\tmS#c\nx\t1\tp\n"):
        found = read(orange, "r.tab").diagnostics
        assert (found.declared_class, found.declared_unused) == ("a", {"c"})
