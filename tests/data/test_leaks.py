"""Columns that make scores too good, and tables of counts."""

import numpy as np
import pandas as pd
import pytest

from mbbc_core import MBBC, InputError, InputWarning
from mbbc_core.data.leaks import find_leaks
from mbbc_core.data.prepare import Choices, ProfiledTable, profiled_sample
from mbbc_core.data.reading import read_file
from mbbc_core.data.reading.parts import Overrides
from mbbc_core.data.samples import catalogue

ROW = np.arange(120)
RANDOM = np.random.default_rng(0)
LEFT = RANDOM.random(120) < 0.3
CHURN = pd.Series(np.where(LEFT, "yes", "no"), name="churn")
COLOUR = RANDOM.choice(["red", "green"], 120)
COUNTS = {"smoker": ["yes", "yes", "no", "no"], "ill": ["yes", "no", "yes", "no"]}


def profiled(columns):
    return ProfiledTable(read_file(pd.DataFrame(columns).to_csv(index=False).encode(), None, Overrides()))


def leaks(columns, **choices):
    table = profiled({**columns, "colour": COLOUR, "churn": CHURN}).prepare(Choices(**choices))
    return [(leak.column, leak.kind) for leak in table.leaks]


@pytest.mark.parametrize(
    "column",
    [
        np.where(LEFT, RANDOM.choice(["price", "moved"], 120), None),
        np.where(LEFT, [f"reason {row % 19}" for row in ROW], None),
        np.where(LEFT, RANDOM.random(120) + 5, 0),
        pd.Series(pd.date_range("2024-01-01", periods=120)).where(LEFT),
        LEFT ^ (ROW == 7),
    ],
    ids=["label", "many labels", "amount", "date", "all but one row"],
)
def test_a_column_that_decides_the_class(column):
    assert leaks({"after": column}) == [("after", "decides")]


@pytest.mark.parametrize("n_rows", [8, 20, 200])
def test_no_column_of_noise_decides_the_class(n_rows):
    random = np.random.default_rng(n_rows)
    X = pd.DataFrame(np.hstack([random.integers(2, size=(n_rows, 200)), random.random((n_rows, 100))]))
    assert find_leaks(X, pd.Series(np.arange(n_rows) % 2)) == []


@pytest.mark.parametrize("name", catalogue())
def test_the_samples_have_no_leaks(name):
    assert profiled_sample(name, Overrides()).prepare(Choices()).leaks == []


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("patient_id", [f"P{row // 6}" for row in ROW]),
        ("Subject", ROW // 10 + 300),
        ("who", [f"K-{row // 4:03}" for row in ROW]),
        ("CustomerID", [f"{row // 1.5:.0f}x" for row in ROW]),  # left out, as most values are rare
    ],
)
def test_an_identifier_that_repeats_until_it_names_the_groups(name, values):
    assert leaks({name: values}) == [(name, "repeating identifier")]
    assert leaks({name: values}, group=name) == []


@pytest.mark.parametrize("name", ["age", "body mass index", "num visits", "zip code"])
def test_numbers_that_repeat_are_no_identifier(name):
    assert leaks({name: ROW * 7 % 31}) == []


@pytest.mark.parametrize("name", ["rownames", "X", "obs", "row_number"])
def test_row_numbers_with_gaps_are_left_out(name):
    table = profiled({name: 500 + RANDOM.integers(1, 9, 120).cumsum(), "colour": COLOUR, "churn": CHURN})
    assert list(table.left_out(Choices()).values()) == ["identifier"]


def test_a_rising_x_is_kept():
    assert not profiled({"x": ROW * 5, "colour": COLOUR, "churn": CHURN}).left_out(Choices())


def test_the_identifier_of_a_very_short_table_is_left_out():
    rows = "".join(f"{n},{n},{'ab'[n % 2]}\n" for n in range(1, 13))
    table = ProfiledTable(read_file(f"month,id,class\n{rows}".encode(), None, Overrides()))
    assert table.left_out(Choices()) == {"id": "identifier"}


def test_a_measurement_that_the_table_is_sorted_by_stays_with_a_note():
    assert leaks({"income": RANDOM.integers(1, 900, 120).cumsum()}) == [("income", "rising")]


@pytest.mark.parametrize("name", ["Freq", "n", "count", "Number of cases"])
def test_counts_are_not_the_class_and_become_cases(name):
    table = profiled(COUNTS | {name: [90, 10, 0, 95]})
    assert table.guess[0] == "ill"
    assert "--weight" in table.remarks(Choices())[0]
    assert table.remarks(Choices(weight=name)) == []
    cases = table.prepare(Choices(weight=name)).as_cases()
    assert pd.crosstab(cases.frame["smoker"], cases.y).to_numpy().tolist() == [[95, 0], [10, 90]]
    assert cases.groups is None


@pytest.mark.parametrize("name", ["weight", "count"])
def test_a_measurement_with_such_a_name_is_no_count(name):
    assert profiled({name: ROW % 50, "colour": COLOUR, "churn": CHURN}).counts is None


def test_fractions_are_rounded_and_a_rows_cases_form_a_group():
    weights = np.array([9.5, 1.25, 0.5, 20.75])
    cases = profiled(COUNTS | {"w": weights}).prepare(Choices(weight="w")).as_cases()
    assert len(cases.frame) == 32
    assert np.abs(np.bincount(cases.groups, minlength=4) - weights).max() < 1


def test_huge_counts_are_scaled_down_with_a_remark():
    table = profiled(COUNTS | {"n": np.array([90, 10, 5, 95]) * 10**9})
    assert "sample of about 1,000,000" in table.remarks(Choices(weight="n"))[0]
    assert table.prepare(Choices(weight="n")).as_cases().y.value_counts()["yes"] == 475_000


@pytest.mark.parametrize(
    ("counts", "choices", "message"),
    [
        ([9, -1, 5, 5], {}, "from 0 up, and one is '-1'"),
        ([9, None, 5, 5], {}, "one is missing"),
        (list("abcd"), {}, "one is 'a'"),
        ([0, 0, 0, 0], {}, "no cases"),
        ([0.4, 0.1, 0.1, 0.4], {}, "add up to only 1"),
        ([9, 1, 5, 5], {"target": "n"}, "cannot both be the class"),
    ],
)
def test_bad_counts_are_refused(counts, choices, message):
    with pytest.raises(InputError, match=message):
        profiled(COUNTS | {"n": counts}).prepare(Choices(weight="n", **choices)).as_cases()


@pytest.mark.parametrize(
    ("name", "values"),
    [("name", [f"p{n}" for n in range(60)]), ("id", range(500, 920, 7)), ("patient_id", [*range(10)] * 6)],
)
def test_fit_warns_of_an_identifier(name, values):
    X, y = pd.DataFrame({name: values, "age": [n * 37 % 61 for n in range(60)]}), list("ab") * 30
    with pytest.warns(InputWarning, match=f"'{name}' looks like an identifier") as told:
        MBBC().fit(X, y)
    assert [each.filename for each in told] == [__file__]
