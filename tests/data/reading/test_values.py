"""Numbers, dates, labels and gaps."""

import numpy as np
import pandas as pd
import pytest

from mbbc_core import InputError
from mbbc_core.data.cases import read_cases
from mbbc_core.data.reading import read_cells
from mbbc_core.data.reading.parts import Overrides
from mbbc_core.data.variables import MISSING, Variable

MANY = [f"{number}.5" for number in range(30)]


@pytest.fixture
def column(read):
    """The values that these cells give, with None for a gap, and what the reader said."""

    def run(cells, separator="\t", **overrides):
        content = "".join(f'"{cell}"{separator}k\n' for cell in ["x", *cells])
        table = read(content, header=True, **overrides)
        values = [None if pd.isna(value) else value for value in table.frame["x"]]
        return values, " ".join(table.diagnostics.doubts + table.diagnostics.notes)

    return run


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["1,5", "-0,25", "3"], [1.5, -0.25, 3]),
        (["1.234,5", "2.000.000"], [1234.5, 2e6]),
        (["1,234.5", "12,34,567"], [1234.5, 1234567]),
        (["1 234,5", "−2"], [1234.5, -2]),
        (["1e-3", "+2.5E2", ".5", "7."], [0.001, 250, 0.5, 7]),
        (["$1,200.50", "-$3", "$-4", "($5.25)"], [1200.5, -3, -4, -5.25]),
        (["12,50 €", "3,10-"], [12.5, -3.1]),
        (["40%", "2.5 %"], [40, 2.5]),
        ([f"{cell} kg" for cell in MANY], list(map(float, MANY))),
        ([f"EUR {cell}" for cell in MANY], list(map(float, MANY))),
        ([f"{hour}:30" for hour in range(24)], [hour + 0.5 for hour in range(24)]),
        (
            [f"{hour or 12}:15:00 {half}" for half in ("AM", "PM") for hour in range(12)],
            [hour + 0.25 for hour in range(24)],
        ),
    ],
)
def test_numbers(column, cells, numbers):
    assert column(cells)[0] == numbers


@pytest.mark.parametrize(
    "cells",
    [
        ["007", "7", "010"],
        ["12345678901234567", "12345678901234568"],
        ["1", "2", "3", "more"],
        ["3*", "4*", "5*"],
        ["0", "1", "2", ">2"],
        ["10-19", "20-29", "5-9"],
        ["1.2.10", "1.3.11"],
        ["36 months", "60 months"],
        ["2018-19", "2019-20", "2010-11"],
        ["None", "Gym", "none"],
        ["NA", "EU", "APAC"],
        ["Na", "K", "-"],
    ],
)
def test_labels_stay_as_written(column, cells):
    assert column(cells)[0] == cells


@pytest.mark.parametrize(
    ("cell", "number"),
    [
        *[("<0.5", 0.45), ("< 5", 4.5), (">90", 90.5), ("≥ 90", 90), ("<=1", 1), ("65+", 65), ("<-2", -2.5)],
        *[("over 1,000", 1000.5), ("<1e-3", 0.0005), ("6000*", 6000), ("7.5 **", 7.5), ("12†", 12)],
        *[("~3", 3), ("8[a]", 8), (">$40", 40.5), ("＜0.5", 0.45), ("90 or more", 90), ("up to 5", 5)],
        *[("15.5¹", 15.5), ("13 (est.)", 13), ("3.1 ± 0.2", 3.1)],
    ],
)
def test_a_bound_or_a_footnote_leaves_a_number(column, cell, number):
    values, told = column([*MANY, cell])
    assert values[-1] == number
    assert f"{cell!r} counts as" in told


def test_a_few_results_above_a_limit_of_detection(column):
    assert column(["<5", "<5", "7", "12", "44"])[0] == [4.5, 4.5, 7, 12, 44]


@pytest.mark.parametrize(
    ("cells", "marker"),
    [
        ("1 2 3 99", "99"),
        ("20 35 1200 -9", "-9"),
        ("-4 0.5 7 -999", "-999"),
        ("18 45 80 99", ""),
        ("-9 -2 3 5", ""),
    ],
)
def test_a_number_that_may_stand_for_a_gap(column, cells, marker):
    values, told = column(cells.split())
    assert values == list(map(float, cells.split()))
    assert f"{marker} was read as a number" in told if marker else not told


def test_bounds_with_a_unit_or_a_decimal_comma(column):
    assert column(["<0.5 mg", *(f"{cell} mg" for cell in MANY)])[0][:2] == [0.45, 0.5]
    assert column(["<0,5", "1,2", "3,4", "5,6"])[0] == [0.45, 1.2, 3.4, 5.6]


@pytest.mark.parametrize("name", ["date", "order_date", "OrderDate", "Date of birth", "DOB", "created_at"])
def test_a_spreadsheets_day_numbers_are_offered_as_dates(read, name):
    content = f"{name},k\n45292,a\n45323.5,b\n"
    offered = read(content)
    assert offered.frame[name].tolist() == [45292, 45323.5]
    assert "45292 would be 2024-01-01" in offered.diagnostics.doubts[0]
    taken = read(content, kinds={name: "date"})
    assert taken.frame[name].tolist() == [pd.Timestamp("2024-01-01"), pd.Timestamp("2024-02-01 12:00")]
    assert not taken.diagnostics.doubts


@pytest.mark.parametrize(("name", "number"), [("salary", 45292), ("candidate", 45292), ("date", 2024)])
def test_other_numbers_are_not_offered_as_dates(read, name, number):
    assert not read(f"{name},k\n{number},a\n{number + 1},b\n").diagnostics.doubts


def test_a_number_that_reads_both_ways(column, read):
    values, told = column(["1,234", "2,500"])
    assert values == [1234, 2500]
    assert "set the decimal mark" in told
    assert column(["1,234", "2,500"], ";")[0] == [1.234, 2.5]
    assert column(["1,234", "2,500"], decimal=",") == ([1.234, 2.5], "")
    settled = read("a;b\n1.234;0,5\n2.500;1,25\n")
    assert (settled.frame["a"].tolist(), settled.diagnostics.doubts) == ([1234, 2500], [])


@pytest.mark.parametrize(
    "layout",
    [
        *("%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%Y%m%d", "%d-%b-%Y", "%d%b%Y", "%A, %B %d, %Y"),
        *("%Y-%m-%dT%H:%M:%SZ", "%Y-%m-%d %H:%M:%S UTC", "%Y-%m-%d %I:%M %p", "%Y%m%dT%H%M%S"),
        *("%m/%d/%Y %I:%M:%S %p", "%d/%m/%Y, %H:%M:%S.%f", "%a, %d %b %Y %H:%M:%S GMT"),
    ],
)
def test_dates(column, layout):
    moments = pd.date_range("2023-12-30 15:40", periods=20, freq="5D")
    expected = moments if "%M" in layout else moments.normalize()
    assert column(moments.strftime(layout)) == (expected.tolist(), "")


def test_months_and_mixed_layouts(column):
    march = pd.Timestamp("2024-03-01")
    assert column(["2024-03", "Mar 2024", "2024-03-01", "01/03/2024", "31/03/2024"])[0][:4] == [march] * 4


def test_a_date_that_reads_both_ways(column):
    values, told = column(["01/02/2024"])
    assert values == [pd.Timestamp("2024-02-01")]
    assert "set the date order" in told
    assert column(["01/02/2024"], day_first=False) == ([pd.Timestamp("2024-01-02")], "")


def test_one_late_date_settles_the_order(column):
    cells = [f"01/02/{year}" for year in range(1700, 2200)]
    values, told = column([cells[0], "12/31/2024", *cells[1:]])
    assert (values[0], told) == (pd.Timestamp("1700-01-02"), "")


@pytest.mark.parametrize("marker", ["", "?", "NA", "N/A", "nan", "null", "-", ".", "#DIV/0!"])
def test_gaps_among_numbers(column, marker):
    assert column(["1.5", marker, "2"]) == ([1.5, None, 2], "")


def test_na_among_words_is_a_gap_but_never_silently(column):
    values, told = column(["Europe", "NA", "Asia"])
    assert values == ["Europe", None, "Asia"]
    assert "'NA' was read as missing" in told
    assert column(["Europe", "NA", "Asia"], not_na=["NA"])[0] == ["Europe", "NA", "Asia"]


def test_the_users_markers(column):
    assert column(["a", "unknown"], na=["unknown"])[0] == ["a", None]
    assert column(["1.5", "-999", "-999.0"], na=["-999"])[0] == [1.5, None, None]


def test_markers_are_counted(read):
    assert read("a,b\n?,x\n,x\n?,x\ny,x\n", header=True).diagnostics.markers == {"a": {"?": 2, "": 1}}


def test_a_slip_among_numbers_becomes_a_gap_aloud(column):
    values, told = column([*MANY, "about 3"])
    assert values[-2:] == [29.5, None]
    assert "1 cell with no number became missing, such as 'about 3'" in told
    assert column([*MANY, "about 3"], kinds={"x": "nominal"})[0][-1] == "about 3"


def test_a_kind_that_cannot_be_had_is_refused(column):
    for kind in ("numeric", "date"):
        with pytest.raises(InputError, match="'x' cannot be read as"):
            column(["a", "b"], kinds={"x": kind})


def test_cells_keep_their_own_text():
    assert read_cells(b"a;b\n1,50;?\n").to_dict("list") == {"a": ["1,50"], "b": ["?"]}


def test_a_few_cases_are_read_by_the_models_kinds():
    variables = [
        Variable("code", ("007", "10", MISSING)),
        Variable("zone", ("Europe", "NA")),
        Variable("weight", ("≤ 5", "> 5"), cuts=(5.0,)),
        Variable("age", ("≤ 5", "> 5"), cuts=(5.0,)),
    ]
    frame = read_cases(
        b"age,zone,weight,code\nNA,NA,12 kg,10\n", None, Overrides(), variables, [], None
    ).frame
    codes = np.concatenate([variable.encode(frame[variable.name]) for variable in variables])
    assert codes.tolist() == [1, 1, 1, -1]
