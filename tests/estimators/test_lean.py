import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.special import expit
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import mutual_info_score
from sklearn.model_selection import train_test_split

from mbbc_core import MBBC, LeanMBBC
from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.learn.lean import prune
from mbbc_core.learn.lean.decisions import Leave, TakeBack
from mbbc_core.viz.replay.moments import moments


def normal(n_rows, n_columns, seed=0):
    rng = np.random.default_rng(seed)
    return rng, pd.DataFrame(rng.normal(size=(n_rows, n_columns))).add_prefix("x")


def leavings(model):
    names = model.trace_.names
    return {names[one.node]: one for one in model.trace_ if isinstance(one, Leave)}


def assert_weights_keep_to_the_arcs(model):
    graph, names = model.graph_, model.trace_.names
    families = [{node, *graph.predecessors(node)} for node in graph]
    assert nx.is_directed_acyclic_graph(graph)
    for grouping, _ in classifier_of(model).tables:
        assert any({names[-1], *(names[node] for node in grouping.nodes)} <= family for family in families)


def test_it_goes_on_from_mbbc_to_asias_true_blanket(sample):
    X, y = sample("asia")
    plain, lean = MBBC().fit(X, y), LeanMBBC().fit(X, y)
    assert lean.trace_.decisions[: len(plain.trace_)] == plain.trace_.decisions
    assert set(lean.markov_blanket_) == {"smoker", "dyspnoea", "tb_or_cancer"}
    assert leavings(lean).keys() == set(plain.markov_blanket_) - set(lean.markov_blanket_)
    assert lean.score_calls_ > plain.score_calls_


def test_a_leaving_names_what_explains_the_column_away():
    rng = np.random.default_rng(0)

    def noisy(bits, flips):
        return bits ^ (rng.random(2000) < flips)

    cause, other = rng.random((2, 2000)) < 0.5
    y = noisy(cause, 0.15)
    X = pd.DataFrame({"sign": noisy(y, 0.3), "cause": cause, "echo": noisy(cause, 0.1), "other": other})
    leave = leavings(LeanMBBC().fit(X, y))["echo"]
    assert leave.explained_by == (1,)
    assert leave.bits[0] == pytest.approx(mutual_info_score(X.echo, y) / np.log(2), abs=0.001)
    assert leave.bits[1] < 0.002
    assert leave.p_value > 0.01


@pytest.mark.parametrize(("name", "least", "columns"), [("monk1", 1, 3), ("tictactoe", 0.96, 9)])
def test_it_finds_columns_that_matter_only_together(name, least, columns, sample):
    X, X_test, y, y_test = train_test_split(*sample(name), test_size=1 / 3, random_state=0)
    model = LeanMBBC().fit(X, y)
    assert model.score(X_test, y_test) >= least
    assert len(model.markov_blanket_) == columns
    assert_weights_keep_to_the_arcs(model)


def test_two_numbers_that_tell_nothing_apart_come_in_together():
    _, X = normal(900, 8)
    y = X.x2 * X.x5 > 0
    model = LeanMBBC().fit(X[:600], y[:600])
    assert list(model.markov_blanket_) == ["x2", "x5"]
    assert model.score(X[600:], y[600:]) > 0.92


def test_a_number_with_no_cut_against_the_class_can_be_a_spouse():
    rng, X = normal(1000, 6)
    y = rng.integers(2, size=1000)
    X["reading"] = y + X.x3 + rng.normal(scale=0.5, size=1000)
    assert "x3" not in MBBC().fit(X, y).markov_blanket_
    roles = dict(LeanMBBC().fit(X, y).graph_.nodes(data="role"))
    assert {name: role for name, role in roles.items() if role != "outside"} == {
        "x3": "spouse",
        "reading": "child",
        "class": "class",
    }


def test_weak_effects_are_taken_back_and_weighted_as_in_a_logistic_model():
    rng, X = normal(1500, 12)
    y = rng.random(1500) < expit(X.x0 + 0.3 * X[["x1", "x2", "x3"]].sum(axis=1))
    model, real = LeanMBBC().fit(X, y), ["x0", "x1", "x2", "x3"]
    assert set(real) <= set(model.markov_blanket_)
    assert len(model.markov_blanket_) <= 5
    assert all(one.evidence > one.needed for one in model.trace_ if isinstance(one, TakeBack))
    logistic = LogisticRegression().fit(X[real], y).predict_proba(X[real])
    assert np.abs(model.predict_proba(X) - logistic).mean() < 0.03


def test_on_noise_the_blanket_is_usually_empty_and_the_prediction_is_the_prior():
    empty = 0
    for seed in range(10):
        rng, X = normal(200, 6, seed)
        X[["u", "v", "w"]], y = rng.choice(list("abc"), (200, 3)), rng.random(200) < 0.3
        model = LeanMBBC().fit(X, y)
        if model.markov_blanket_.empty:
            empty += 1
            assert model.predict_proba(X)[:, 1] == pytest.approx(y.mean(), abs=0.005)
    assert empty >= 8


@pytest.mark.parametrize(
    "options",
    [
        {"max_parents": 1},
        {"max_parents": 2, "max_class_parents": 0},
        {"forbidden_arcs": [("a1", "a2"), ("a2", "a1"), ("class", "a5")]},
        {"required_arcs": [("a3", "class"), ("a6", "a4"), ("a4", "a1")]},
    ],
    ids=["one parent", "no class parents", "forbidden", "required"],
)
def test_constraints_hold_to_the_end(options, sample):
    model = LeanMBBC(**options).fit(*sample("monk1"))
    arcs, degrees = set(model.graph_.edges), dict(model.graph_.in_degree)
    assert arcs >= set(options.get("required_arcs", ()))
    assert not arcs & set(options.get("forbidden_arcs", ()))
    assert max(degrees.values()) <= options.get("max_parents", 9)
    assert degrees["class"] <= options.get("max_class_parents", 9)
    assert "a5" in model.markov_blanket_
    assert_weights_keep_to_the_arcs(model)


@pytest.mark.filterwarnings("ignore:'id' looks like an identifier")
def test_a_column_that_decides_the_class_stands_alone_unless_it_is_an_identifier():
    rng, X = normal(600, 3)
    y = X.x0 + X.x1 + rng.logistic(size=600) > 0
    X["id"] = [f"case {number}" for number in range(600)]
    assert list(LeanMBBC().fit(X, y).markov_blanket_) == ["x0", "x1"]
    assert list(LeanMBBC().fit(X.assign(copy=y, again=y), y).markov_blanket_) == ["copy"]


def test_ordered_labels_get_a_trend_as_numbers_do():
    rng = np.random.default_rng(0)
    ranks = rng.integers(8, size=300)
    y = rng.random(300) < expit(0.4 * (ranks - 3.5))
    labels = pd.Categorical.from_codes(ranks, list("hgfedcba"), ordered=True)
    by_label, by_rank = (pd.DataFrame({"grade": column}) for column in (labels, ranks))
    expected = LeanMBBC().fit(by_rank, y).predict_proba(by_rank)
    assert LeanMBBC().fit(by_label, y).predict_proba(by_label) == pytest.approx(expected, abs=1e-4)


def test_the_replay_says_why_each_column_leaves(sample, monkeypatch):
    def sentences():
        trace = LeanMBBC().fit(*sample("iris")).trace_
        return [moment["sentence"] for moment in moments(trace, range(5)) if moment.get("line") == "leave"]

    assert sentences()[0].startswith("«0» leaves: once «2» is known, it tells nothing more about «4»")
    monkeypatch.setattr(prune, "MOST_COLUMNS", 3)
    assert sum("is not among them" in sentence for sentence in sentences()) == 1


def test_weights_equal_repeated_rows_in_any_order(sample):
    X, y = sample("lymphography")
    rng = np.random.default_rng(0)
    weights = rng.integers(1, 4, size=len(y))
    rows = rng.permutation(np.arange(len(y)).repeat(weights))
    weighted, repeated = LeanMBBC().fit(X, y, weights), LeanMBBC().fit(X.iloc[rows], y.iloc[rows])
    np.testing.assert_array_equal(weighted.predict_proba(X), repeated.predict_proba(X))
    assert_weights_keep_to_the_arcs(weighted)
