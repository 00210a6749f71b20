import itertools

import numpy as np
import pandas as pd
import pytest
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import log_loss
from sklearn.model_selection import train_test_split

from mbbc_core import MBBC, InputWarning, MBBCPlus
from mbbc_core.data.grouping import Grouping
from mbbc_core.data.table import learn_table
from mbbc_core.learn.decisions import LookAhead, SecondLook
from mbbc_core.learn.plus import design, weights


def blanket(model):
    return {name for name, role in model.graph_.nodes(data="role") if role not in ("class", "outside")}


def noise(n_rows, n_columns, n_states, seed=0):
    cells = np.random.default_rng(seed).integers(n_states, size=(n_rows, n_columns))
    return pd.DataFrame(cells).add_prefix("x").astype(str)


def test_the_look_ahead_finds_monk1s_pair(sample):
    X, X_test, y, y_test = train_test_split(*sample("monk1"), test_size=1 / 3, random_state=0)
    model = MBBCPlus().fit(X, y)
    assert blanket(model) == set(X.columns[[0, 1, 4]])
    assert [d.arcs for d in model.trace_ if isinstance(d, LookAhead) and d.arcs] in (
        [((6, 0), (1, 0))],
        [((6, 1), (0, 1))],
    )
    assert model.score(X_test, y_test) == 1
    assert MBBC().fit(X, y).score(X_test, y_test) < 0.8


def test_the_second_look_finds_the_column_that_decides_one_corner_of_monk3(sample):
    X = sample("monk1")[0].astype(int)
    y = (X.a5 == 3) & (X.a4 == 1) | (X.a5 != 4) & (X.a2 != 3)
    model = MBBCPlus().fit(X, y)
    assert [d.arcs for d in model.trace_ if isinstance(d, SecondLook)] == [((6, 3),)]
    assert blanket(MBBC().fit(X, y)) == {"a2", "a5"}
    assert blanket(model) == {"a2", "a4", "a5"}
    assert model.score(X, y) == 1


def test_it_learns_a_boundary_that_mdl_bins_miss():
    X = pd.DataFrame(np.random.default_rng(0).uniform(-1, 1, (900, 2)), columns=["u", "v"])
    y = X.u * X.v > 0
    assert MBBC().fit(X[:600], y[:600]).score(X[600:], y[600:]) < 0.6
    assert MBBCPlus().fit(X[:600], y[:600]).score(X[600:], y[600:]) > 0.95


@pytest.mark.parametrize("name", ["tictactoe", "vote"])
def test_log_loss_is_below_mbbcs(name, sample):
    X, X_test, y, y_test = train_test_split(*sample(name), test_size=1 / 3, random_state=0)
    plus, plain = (log_loss(y_test, m.fit(X, y).predict_proba(X_test)) for m in (MBBCPlus(), MBBC()))
    assert plus < plain


def test_columns_outside_the_blanket_change_nothing(sample):
    X, y = sample("monk1")
    model = MBBCPlus().fit(X, y)
    np.testing.assert_array_equal(model.predict_proba(X[sorted(blanket(model))]), model.predict_proba(X))


def test_an_empty_blanket_gives_the_prior():
    model = MBBCPlus().fit(pd.DataFrame({"a": ["u"] * 8}), list("ppppppqq"))
    np.testing.assert_allclose(model.predict_proba([["u"]]), [[0.7, 0.3]])
    assert model.explain({"a": "u"}).bars.empty


def test_unknown_values_are_averaged_as_the_network_expects_them(sample):
    X, y = sample("monk1")
    model = MBBCPlus().fit(X, y)
    network, row = model._classifier.network, X.iloc[[5]].astype(object)
    pairs = list(itertools.product(*(network.variables[node].states for node in (0, 4))))
    filled = pd.concat([row.assign(**dict(zip(X.columns[[0, 4]], pair, strict=True))) for pair in pairs])
    codes, likelihood = model._encode(filled), 0
    for codes[-1] in range(2):
        likelihood += np.prod([cpt.dense()[tuple(codes[list(cpt.family)])] for cpt in network.cpts], axis=0)
    with pytest.warns(InputWarning, match="summed out"):
        answer = model.predict_proba(row.assign(**dict.fromkeys(X.columns[[0, 4]])))
    np.testing.assert_allclose(answer[0], np.average(model.predict_proba(filled), 0, likelihood))


def test_a_fit_repeats_exactly_and_its_trace_adds_up(sample):
    X, y = sample("iris")
    first, second = MBBCPlus().fit(X, y), MBBCPlus().fit(X, y)
    np.testing.assert_array_equal(first.predict_proba(X), second.predict_proba(X))
    assert first.trace_.parents() == tuple(cpt.parents for cpt in first._classifier.network.cpts)


def test_the_weights_are_those_of_penalised_logistic_regression(monkeypatch):
    monkeypatch.setattr(weights, "_PENALTIES", [0.5])
    monkeypatch.setattr(weights, "_STEPS_PER_PENALTY", 200)
    monkeypatch.setattr(design, "_INTERCEPT_VARIANCE", 5.0)  # scikit-learn's is not penalised
    X = noise(400, 3, 3)
    y = ((X.astype(int).sum(axis=1) + noise(400, 1, 3, seed=1).x0.astype(int)) // 3).rename("y")
    table = learn_table(X, y)
    singles = {Grouping((node,), ((0, 1, 2),)): 1.0 for node in range(3)}
    _, ours = weights.fit_weights(table, singles, adaptations=0)
    indicators = pd.get_dummies(X).astype(float)
    theirs = LogisticRegression(C=1 / (0.5 * indicators.var(ddof=0).sum()), tol=1e-9).fit(indicators, y)
    np.testing.assert_allclose(np.vstack(ours), theirs.coef_.T, atol=0.05)
