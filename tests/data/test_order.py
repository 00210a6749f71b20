"""Ordered labels keep their order, and change no result."""

import numpy as np
import pandas as pd
import pytest

from mbbc_core import K2, MBBC, TAN, NaiveBayes, load_model, read_table
from mbbc_core.data.prepare import Choices, ProfiledTable
from mbbc_core.data.reading import read_file
from mbbc_core.data.reading.parts import Overrides
from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.viz.beliefs.board import board

LEVELS = ["Low", "Medium", "High", "Very_High"]
TABLE = pd.DataFrame({"use": LEVELS * 5, "risk": ["low", "mid", "high", "high"] * 5})


def profiled(frame):
    return ProfiledTable(read_file(frame.to_csv(index=False).encode(), None, Overrides()))


def test_the_reader_gives_an_ordered_categorical():
    dtype = read_table(TABLE.to_csv(index=False).encode())["use"].dtype
    assert dtype == pd.CategoricalDtype(LEVELS, ordered=True)


@pytest.mark.parametrize("dtype", ["str", "category"])
def test_the_order_shows_and_survives_saving(dtype, tmp_path):
    frame = TABLE.astype(dtype)
    NaiveBayes().fit(frame[["use"]], frame["risk"]).save(tmp_path / "m.json")
    model = load_model(tmp_path / "m.json")
    table = model.probability_table("use")
    assert (list(table.columns), list(table.index)) == (LEVELS, ["low", "mid", "high"])
    assert table.loc["low", "Low"] == pytest.approx(6 / 9)
    assert list(model.classes_) == ["high", "low", "mid"]
    assert list(board(classifier_of(model))["cards"][0]["labels"]) == LEVELS
    assert all(variable.is_ordered for variable in classifier_of(model).network.variables)


def test_an_ordered_categorical_beats_a_known_scale():
    frame = TABLE.astype(
        {
            "use": pd.CategoricalDtype(LEVELS[::-1], True),
            "risk": pd.CategoricalDtype(["mid", "low", "high"], True),
        }
    )
    table = NaiveBayes().fit(frame[["use"]], frame["risk"]).probability_table("use")
    assert (list(table.columns), list(table.index)) == (LEVELS[::-1], ["mid", "low", "high"])


@pytest.mark.parametrize("learner", [NaiveBayes, TAN, K2, MBBC])
@pytest.mark.parametrize("name", ["lymphography", "monk1"])
def test_the_order_changes_no_result(learner, name, sample):
    X, y = sample(name)
    rng = np.random.default_rng(0)
    shuffled = X.apply(lambda x: x.cat.reorder_categories(rng.permutation(x.cat.categories), ordered=True))
    usual, reordered = learner().fit(X, y), learner().fit(shuffled, y)
    assert reordered.trace_.arcs() == usual.trace_.arcs()
    np.testing.assert_allclose(reordered.predict_proba(X), usual.predict_proba(X), rtol=1e-12)


def test_the_user_reorders_labels_numbers_and_the_class():
    table = profiled(pd.DataFrame({"a": list("pqrp"), "n": [1, 2, None, 3], "class": [1, 2, 2, 1]}))
    orders = {"a": ("r", "p"), "n": ("3", "2", "1"), "class": ("2", "1")}
    frame = table.prepare(Choices(orders=orders)).frame
    assert [list(frame[name].cat.categories) for name in frame] == [["r", "p", "q"], [3, 2, 1], [2, 1]]
    assert frame["a"].tolist() == list("pqrp")


def test_merging_keeps_the_order():
    table = profiled(pd.DataFrame({"a": ["Low", "Low", "low", "High"], "class": list("xyxy")}))
    merged = table.prepare(Choices(merged=frozenset("a"))).frame["a"]
    assert merged.dtype == pd.CategoricalDtype(["Low", "High"], ordered=True)


def test_ranges_of_a_class_ascend():
    data = profiled(pd.DataFrame({"a": list("pq") * 30, "price": np.arange(60) + 0.5})).prepare(
        Choices(class_bins=3)
    )
    table = NaiveBayes().fit(data.X, data.y).probability_table("price")
    assert list(table.columns) == ["≤ 20", "(20, 40]", "> 40"]
