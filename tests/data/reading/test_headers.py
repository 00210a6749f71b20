"""Headers of several rows, merged cells, and separators at the ends of rows."""

import random
from io import BytesIO

import openpyxl
import pandas as pd
import pytest
from click.testing import CliRunner

from mbbc_core import InputError, read_table
from mbbc_core.cli import main

NUMBERED = "".join(f"{100 + n},{['Yes', 'No'][n % 2]},{['cat', 'dog', 'dog'][n % 3]}\n" for n in range(6))
LABELLED = "".join(f"{'ab'[n % 2]},{'uvv'[n % 3]},{'yyn'[n % 3]}\n" for n in range(12))
RATED = "101,1,2,3,Yes\n102,3,1,2,No\n103,2,3,1,Yes\n104,1,1,2,No\n"
IMPORT_IDS = ",".join(f'"{{""ImportId"":""QID{n}""}}"' for n in range(3)) + "\n"
SURVEYS = {
    "qualtrics": ("Progress,Q1,Q2\nProgress,Tea?,Pet\n" + IMPORT_IDS, NUMBERED, ["Progress", "Q1", "Q2"]),
    "qualtrics, one case": ("Q1,Q2,Q3\nAge,Tea,Pet\n" + IMPORT_IDS, "30,Yes,cat\n", ["Q1", "Q2", "Q3"]),
    "qualtrics, two rows": (
        "UserLanguage,Q1,Q2\nUser Language,Tea,Pet\n",
        LABELLED,
        ["UserLanguage", "Q1", "Q2"],
    ),
    "questions over labels": ("Q1,Q2,Q3\nYour team?,Where?,Happy?\n", LABELLED, ["Q1", "Q2", "Q3"]),
    "statements": ("Q1,Q2,Q3\nI like my job,I sleep well,Gender\n", LABELLED, ["Q1", "Q2", "Q3"]),
    "surveymonkey": ("id,Tea?,Pet\n,Response,Open-Ended Response\n", NUMBERED, ["id", "Tea?", "Pet"]),
    "no key column": ("Team,Where,Happy\nResponse,Response,Response\n", LABELLED, ["Team", "Where", "Happy"]),
    "matrix": (
        "id,Rate,,,Bike?\n,Tea,Milk,Gin,Response\n",
        RATED,
        ["id", "Rate: Tea", "Rate: Milk", "Rate: Gin", "Bike?"],
    ),
    "sparse questions": (
        "id,Rate,,,\n,Tea,Milk,Gin,Beer\n",
        RATED,
        ["id", "Rate: Tea", "Rate: Milk", "Rate: Gin", "Rate: Beer"],
    ),
    "title too": ("Poll\nid,Rate,,,\n,a,b,c,d\n", RATED, ["id", "Rate: a", "Rate: b", "Rate: c", "Rate: d"]),
    "repeated items": (",Old,,New,\nid,x,y,x,y\n", RATED, ["id", "Old: x", "Old: y", "New: x", "New: y"]),
    "years": (
        "id,Rank,,,ok\n,2020,2021,2022,\n",
        RATED,
        ["id", "Rank: 2020", "Rank: 2021", "Rank: 2022", "ok"],
    ),
    "three levels": (
        "id,Old,,,ok\n,Left,,Right,\n,x,y,x,\n",
        RATED,
        ["id", "Old: Left: x", "Old: Left: y", "Old: Right: x", "ok"],
    ),
    "boxes to tick": (
        "id,Pets?,,Bike?\n,cat,dog,Response\n",
        "1,cat,,Yes\n2,,dog,No\n3,cat,dog,No\n",
        ["id", "Pets? cat", "Pets? dog", "Bike?"],
    ),
    "one box": (
        "id,Consent,Bike?\n,I agree,Response\n",
        "1,I agree,Yes\n2,I agree,No\n",
        ["id", "Consent", "Bike?"],
    ),
    "old qualtrics": ("V1,V2,Q1\nResponseSet,Gender,Do you cycle?\n", LABELLED, ["V1", "V2", "Q1"]),
    "another language": ("ID,Tee?,Tier\n,Antwort,Antwort\n", NUMBERED, ["ID", "Tee?", "Tier"]),
    "codes under names": ("Tea,Pet,Bike\nq1,q2,q3\n", LABELLED * 3, ["Tea", "Pet", "Bike"]),
    "only boxes": ("id,Pets,\n,cat,dog\n", "1,cat,\n2,,dog\n3,cat,dog\n", ["id", "Pets: cat", "Pets: dog"]),
}


@pytest.mark.parametrize("case", SURVEYS)
def test_a_survey_header_gives_names_and_no_cases(read, workbook, case):
    header, body, names = SURVEYS[case]
    table, clean = read(header + body), read(",".join(names) + "\n" + body, header=True)
    pd.testing.assert_frame_equal(table.frame, clean.frame)
    assert "set the header rows" in table.diagnostics.doubts[0]


@pytest.mark.parametrize(
    "content",
    [
        "name,age,town\nBob,unknown,Cork\n" + "".join(f"P{n},{n + 20},T{n}\n" for n in range(15)),
        "dose,ok\n<0.5,maybe\n" + "".join(f"{n}.5,{'yn'[n % 2]}\n" for n in range(15)),
        "id,kind,ok\n,Response,y\n2,Response,n\n3,Request,y\n4,Request,n\n",
        "id,kind,ok\n7,Response,y\n2,Request,n\n3,Request,y\n4,Request,n\n",
        "asked,answer\nWhy is it so?,Is it not?\nWho is he?,What of it?\nHow far?,Far?\nWhen?,Now?\n",
        "a,b,c\nrare,odd,new\n" + LABELLED,
        "id,x,,ok\n,5,9,y\n2,3,4,n\n3,4,8,y\n4,1,2,n\n",
    ],
)
def test_an_odd_first_case_is_no_header(read, content):
    assert len(read(content).frame) == content.count("\n") - 1


def test_no_false_alarm_on_random_tables(read):
    rng = random.Random(0)
    kinds = [
        lambda: rng.choice(["yes", "no", ""]),
        lambda: rng.choice(["Not at all", "A great deal", "I do not know", "Some of the time"]),
        lambda: str(rng.randrange(100)),
        lambda: f"name {rng.random()} and more",
    ]
    for _ in range(150):
        columns, rows = [kinds[1], *rng.choices(kinds, k=rng.randint(1, 5))], rng.randint(3, 25)
        lines = [",".join(cell() for cell in columns) for _ in range(rows)]
        assert len(read("\n".join([",".join("abcdef"[: len(columns) - 1]) + ",class", *lines])).frame) == rows


@pytest.mark.parametrize(
    ("content", "count", "names", "rows"),
    [
        ("a,b,c\nteam,place,fine\n" + LABELLED, 2, ["a", "b", "c"], 12),
        ("a,b,c\nTeam?,Where?,Fine?\n" + LABELLED, 1, ["a", "b", "c"], 13),
        ("a,b,c\n,,\n" + LABELLED, 2, ["a", "b", "c"], 12),
        ("Rate it?,,\nx,y,z\n" + LABELLED, 2, ["Rate it? x", "Rate it? y", "Rate it? z"], 12),
        ("Title\na,b,c\nteam,place,fine\n" + LABELLED, 2, ["a", "b", "c"], 12),
        ("a,b,c\n" + LABELLED, 0, ["column 1", "column 2", "column 3"], 13),
    ],
)
@pytest.mark.filterwarnings("error")
def test_the_header_rows_can_be_stated(content, count, names, rows):
    frame = read_table(content.encode(), header_rows=count)
    assert (list(frame), len(frame)) == (names, rows)


@pytest.mark.parametrize(
    "options", [{"header_rows": -1}, {"header_rows": 2, "header": False}, {"header_rows": 9}]
)
def test_impossible_header_rows(options):
    with pytest.raises(InputError, match="header"):
        read_table(b"a,b\n1,2\n", **options)


def test_the_header_rows_on_the_command_line(tmp_path):
    (path := tmp_path / "t.csv").write_text("a,b,c\nteam,place,fine\n" + LABELLED)
    assert (
        '"rows": 12'
        in CliRunner().invoke(main, ["inspect", str(path), "--header-rows", "2", "--json"]).output
    )


@pytest.mark.parametrize("engine", ["openpyxl", "odf"])
def test_merged_cells_hold_their_value_throughout(read, engine):
    index = pd.MultiIndex.from_product([["north", "south"], range(4)], names=["ward", "bed"])
    frame, file = pd.DataFrame({"age": [30, None, *range(40, 46)]}, index), BytesIO()
    frame.to_excel(file, engine=engine)
    found = read(file.getvalue()).frame
    assert found["ward"].tolist() == ["north"] * 4 + ["south"] * 4
    assert found["age"].isna().sum() == 1


def test_merged_titles_headings_and_notes(read):
    book, file = openpyxl.Workbook(), BytesIO()
    rows = [["Report"], ["id", "Left", None, "Right", None], [None, "x", "y", "x", "y"]]
    rows += [
        [1, 5, None, 7, 8],
        [2, 1, 2, 3, 4],
        [3, 2, 2, 2, 2],
        ["Total", None, 9, 12, 14],
        [],
        ["Note: a draft"],
    ]
    for row in rows:
        book.active.append(row)
    for cells in ("A1:E1", "A2:A3", "B2:C2", "D2:E2", "B4:C4", "A7:B7", "A9:E9"):
        book.active.merge_cells(cells)
    book.save(file)
    frame = read(file.getvalue()).frame
    assert list(frame) == ["id", "Left: x", "Left: y", "Right: x", "Right: y"]
    assert frame.to_numpy().tolist() == [[1, 5, 5, 7, 8], [2, 1, 2, 3, 4], [3, 2, 2, 2, 2]]


@pytest.mark.parametrize("body", [NUMBERED, LABELLED, "1,u,y\n", '1,"u,\nv",y\n2,w,\n3,w,n\n'])
@pytest.mark.parametrize("ends", [[","], [",,"], [", "], [",", ""], ["", ",", ","], ["", "", ","]], ids=repr)
@pytest.mark.parametrize("separator", ",;\t")
def test_separators_at_the_ends_of_rows(read, body, ends, separator):
    rows = body.replace(",\nv", "|").splitlines()
    ended = "".join(row + ends[at % len(ends)] + "\n" for at, row in enumerate(rows)).replace("|", ",\nv")
    found, clean = (read(("p,q,r\n" + each).replace(",", separator)).frame for each in (ended, body))
    pd.testing.assert_frame_equal(found, clean)
