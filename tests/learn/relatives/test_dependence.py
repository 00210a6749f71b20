import json

import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import mutual_info_score

from mbbc_core import AODE, KDB, InputError, NaiveBayes, load_model
from mbbc_core.estimators.saving import model_bytes

pytestmark = pytest.mark.filterwarnings("ignore::mbbc_core.InputWarning")


@pytest.mark.parametrize("k", [0, 1, 3])
def test_kdb_takes_the_parents_that_scikit_learns_information_gives(sample, k):
    X, y = sample("spect")
    X = X.iloc[:, :8].astype(str)

    def given_class(a, b):
        return sum(np.mean(y == c) * mutual_info_score(X[a][y == c], X[b][y == c]) for c in set(y))

    order = sorted(X, key=lambda name: -mutual_info_score(X[name], y))
    graph = KDB(k=k).fit(X, y).graph_
    for at, name in enumerate(order):
        best = sorted(order[:at], key=lambda other, name=name: -given_class(name, other))[:k]
        assert set(graph.predecessors(name)) == {"class", *best}


def aode_by_hand(X, y, row):
    scores = []
    for label in sorted(set(y)):
        known = {name: value for name, value in row.items() if (X[name] == value).any()}
        total = 0
        for parent, value in known.items():
            rows = X[(y == label) & (X[parent] == value)]
            joint = (len(rows) + 1) / (len(X) + y.nunique() * X[parent].nunique())
            for child in known.keys() - {parent}:
                joint *= ((rows[child] == known[child]).sum() + 1) / (len(rows) + X[child].nunique())
            total += joint
        scores.append(total)
    return np.array(scores) / sum(scores)


def test_aode_equals_its_formula_with_and_without_unknown_values(sample):
    X, y = (part.astype(str) for part in sample("weather"))
    rows = X[:6].mask(np.eye(6, 4, dtype=bool))
    expected = [aode_by_hand(X, y, row) for _, row in rows.iterrows()]
    np.testing.assert_allclose(AODE().fit(X, y).predict_proba(rows), expected)


def test_aode_is_naive_bayes_when_nothing_is_known(sample):
    X, y = sample("weather")
    nothing = pd.DataFrame(np.nan, [0], X.columns)
    np.testing.assert_allclose(
        AODE().fit(X, y).predict_proba(nothing), NaiveBayes().fit(X, y).predict_proba(nothing)
    )


def test_aode_says_what_it_cannot_do(sample, tmp_path):
    model = AODE().fit(*sample("weather"))
    saved = json.loads(model_bytes(model))
    with pytest.raises(InputError, match="no single network"):
        model.export(tmp_path / "aode.dot")
    with pytest.raises(InputError, match="'pairs' is not valid"):
        load_model(json.dumps(saved | {"pairs": saved["pairs"][1:]}).encode())
    with pytest.raises(InputError, match="'code' has the most values"):
        AODE().fit(pd.DataFrame({"code": np.arange(4000).astype(str)}), np.arange(4000) % 2)
