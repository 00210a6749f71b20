from itertools import product

import numpy as np
import pandas as pd
import pyagrum
import pytest

from mbbc_core import K2, MBBC, FixedNetwork, InputError, load_model
from mbbc_core.estimators.registry import make_learner, offered
from mbbc_core.estimators.saving import model_bytes
from mbbc_core.network import expectation

ARCS = [("class", "a"), ("a", "b"), ("class", "c"), ("b", "c")]
METHODS = ["em", "bound-collapse"]
pytestmark = pytest.mark.filterwarnings("ignore::mbbc_core.InputWarning")


@pytest.fixture(scope="module")
def gappy():
    rng = np.random.default_rng(0)

    def draw(chance):
        return (rng.random(1500) < chance).astype(int)

    y = draw(0.4)
    a = draw(0.2 + 0.6 * y)
    b = draw(0.1 + 0.8 * a)
    X = pd.DataFrame({"a": a, "b": b, "c": draw(0.1 + 0.4 * y + 0.4 * b)}).map("s{}".format)
    return X.mask(rng.random(X.shape) < 0.3), pd.Series(y, name="class").map("s{}".format)


def test_em_gives_pyagrums_tables(gappy, tmp_path):
    X, y = gappy
    X.join(y).fillna("?").to_csv(tmp_path / "rows.csv", index=False)
    template = pyagrum.fastBN("class{s0|s1}->a{s0|s1}->b{s0|s1}->c{s0|s1}<-class")
    learner = pyagrum.BNLearner(str(tmp_path / "rows.csv"), template, ["?"])
    learner.setNumberOfThreads(1)
    learner.useSmoothingPrior(1)
    learner.useEM(1e-7)
    theirs, ours = learner.learnParameters(template.dag()), FixedNetwork(arcs=ARCS, missing="em").fit(X, y)
    for name in X:
        table = ours.probability_table(name)
        for given, row in table.reset_index().groupby(list(table.index.names)):
            expected = theirs.cpt(name)[dict(zip(table.index.names, given, strict=True))]
            np.testing.assert_allclose(row[["s0", "s1"]].iloc[0], expected, atol=1e-3)


def test_sampled_completions_come_near_the_exact_ones(gappy, monkeypatch):
    def table():
        return FixedNetwork(arcs=ARCS, missing="em").fit(*gappy).probability_table("c")

    exact = table()
    monkeypatch.setattr(expectation, "_MOST_LISTED", 1)
    assert 0 < np.abs(table() - exact).max(axis=None) < 0.03


def test_the_bounds_are_the_extremes_over_every_way_to_fill_the_gaps():
    X = pd.DataFrame({"a": [*"uuvvv", None, "u", None, "v"], "b": [*"xyzxy", "x", None, None, "z"]})
    y, arcs = pd.Series(list("pqpqpqpqp"), name="class"), [("a", "b")]
    tables = []
    for a5, a7, b6, b7 in product("uv", "uv", "xyz", "xyz"):
        filled = X.fillna({"a": pd.Series({5: a5, 7: a7}), "b": pd.Series({6: b6, 7: b7})})
        tables.append(FixedNetwork(arcs=arcs).fit(filled, y).probability_table("b"))
    model = FixedNetwork(arcs=arcs, missing="bound-collapse").fit(X, y)
    lower, upper = (model.probability_table("b", bound) for bound in ("lower", "upper"))
    np.testing.assert_allclose([lower, upper], [np.min(tables, axis=0), np.max(tables, axis=0)])
    assert ((lower < model.probability_table("b")) & (model.probability_table("b") < upper)).all(axis=None)
    # Under u, the complete rows give x, y, z the counts 1, 1, 0; and 3, 2, 2 incomplete rows could join them.
    extremes = np.array([[5, 2, 1], [2, 4, 1], [2, 2, 3]]) / [[8], [7], [7]]
    np.testing.assert_allclose(model.probability_table("b").loc["u"], np.array([2, 2, 1]) / 5 @ extremes)


@pytest.mark.parametrize("method", METHODS)
def test_the_structure_is_learned_through_the_gaps(gappy, method):
    model = K2(missing=method).fit(*gappy)
    assert set(ARCS) <= set(model.graph_.edges)
    assert list(model.probability_table("b")) == ["s0", "s1"]
    assert model.probability_table("a").loc["s1", "s1"] == pytest.approx(0.8, abs=0.04)


@pytest.mark.parametrize("method", METHODS)
def test_a_table_without_gaps_gives_the_usual_model(sample, method):
    X, y = sample("iris")
    np.testing.assert_array_equal(
        MBBC(missing=method).fit(X, y).predict_proba(X), MBBC().fit(X, y).predict_proba(X)
    )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("key", offered())
def test_every_learner_takes_gaps_in_numbers_and_is_saved(sample, key, method):
    X, y = sample("iris")
    X, y = X.iloc[::3, 2:], y[::3]
    X = X.mask(np.random.default_rng(0).random(X.shape) < 0.15).assign(empty=np.nan)
    model = make_learner(key, {"missing": method, "n_steps": 200}).fit(X, y)
    assert model.score(X, y) > 0.8
    np.testing.assert_array_equal(load_model(model_bytes(model)).predict_proba(X), model.predict_proba(X))


def test_what_bound_and_collapse_cannot_do_is_named(gappy):
    X = (
        pd.DataFrame(np.random.default_rng(0).integers(9, size=(200, 6)))
        .add_prefix("x")
        .mask(np.eye(200, 6) > 0)
    )
    with pytest.raises(InputError, match="'x5' is too large for bound and collapse"):
        FixedNetwork(arcs=[(name, "x5") for name in X.columns[:5]], missing="bound-collapse").fit(
            X, np.arange(200) % 2
        )
    with pytest.raises(InputError, match="bound-collapse"):
        MBBC().fit(*gappy).probability_table("a", "lower")


@pytest.mark.parametrize("method", METHODS)
def test_the_gap_in_a_heavy_row_is_drawn_for_each_of_its_cases(method):
    X, y = pd.DataFrame({"a": ["p", "q", None] * 2}), np.repeat(["no", "yes"], 3)
    counts = np.array([10, 30, 60, 30, 10, 60])
    rows = np.arange(6).repeat(counts)

    def shares(*data):
        return make_learner("aode", {"missing": method}).fit(*data).probability_table("a")["p"].to_numpy()

    assert shares(X, y, counts) == pytest.approx(shares(X.iloc[rows], y[rows]))
    assert shares(X, y, counts * 1e6) == pytest.approx([0.25, 0.75], abs=0.05)
