"""Python's dates and decimals are binned like pandas's own."""

import datetime as dt
from decimal import Decimal
from fractions import Fraction

import pandas as pd
import pyarrow as pa
import pytest

from mbbc_core import NaiveBayes, compare, load_model

DAYS = [dt.date(2024, 1, 1) + dt.timedelta(31 * n) for n in range(40)]
DECIMALS = [Decimal(n) / 4 for n in range(40)]
COLUMNS = {
    "date": pd.Series(DAYS),
    "date and datetime": pd.Series([dt.datetime(2023, 1, 1, 9), *DAYS[1:]]),
    "date with a gap": pd.Series([None, *DAYS[1:]]),
    "arrow date": pd.Series(DAYS, dtype=pd.ArrowDtype(pa.date32())),
    "period": pd.Series(pd.period_range("2024-01", periods=40, freq="M")),
    "period objects": pd.Series(pd.period_range("2024Q1", periods=40, freq="Q")).astype(object),
    "time": pd.Series([dt.time(n // 2, 30 * (n % 2)) for n in range(40)]),
    "decimal": pd.Series([None, *DECIMALS[1:]]),
    "arrow decimal": pd.Series([None, *DECIMALS[1:]], dtype=pd.ArrowDtype(pa.decimal128(6, 2))),
    "fraction": pd.Series([Fraction(n, 3) for n in range(40)]),
}
Y = pd.Series(["no"] * 20 + ["yes"] * 20, name="late")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", COLUMNS)
def test_values_never_seen_fall_in_their_bins(name, tmp_path):
    X = COLUMNS[name].to_frame("x")
    NaiveBayes().fit(X[::2], Y[::2]).save(tmp_path / "m.json")
    model = load_model(tmp_path / "m.json")
    assert len(model.bins_["x"]) == 2
    assert model.predict(X.iloc[[3, 15, 25, 39]]).tolist() == ["no", "no", "yes", "yes"]
    assert model.explain(X.iloc[39], "yes").probability > 0.8


@pytest.mark.parametrize("name", ["date", "arrow decimal", "period"])
def test_a_comparison_bins_them_too(name):
    result = compare(pd.DataFrame({"x": COLUMNS[name], "late": Y}), "late", models=["naive"], repeats=2)
    assert result.summary["accuracy"].iloc[0] > 0.85


def test_an_arrow_table_keeps_its_names_and_its_order():
    labels = pa.DictionaryArray.from_arrays([0, 1, 2, 0], ["z", "a", "m"], ordered=True)
    table = pa.table({"x": labels})
    for X in (table, table.to_pandas(types_mapper=pd.ArrowDtype)):
        model = NaiveBayes().fit(X, list("abba"))
        assert list(model.feature_names_in_) == ["x"]
        assert list(model.probability_table("x")) == ["z", "a", "m"]
