import pickle

import numpy as np
import pandas as pd
import pytest
from sklearn.feature_selection import SelectFromModel
from sklearn.pipeline import make_pipeline

from mbbc_core import MBBC, MBBCPlus, NaiveBayes, load_model, load_sample
from mbbc_core.data.table import encode_rows
from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.estimators.registry import make_learner, offered
from mbbc_core.network import importance
from mbbc_core.network.rescoring import rescore


@pytest.fixture(scope="module")
def table():
    random = np.random.default_rng(0)
    X = pd.DataFrame(random.integers(0, 2, (600, 3)), columns=["weak", "noise", "strong"])
    odds = 1.3 * (X["weak"] - 0.5) + 3.5 * (X["strong"] - 0.5)
    return X, pd.Series(random.logistic(size=len(X)) < odds, name="y")


@pytest.mark.parametrize("key", offered())
def test_importances_follow_the_drivers_and_survive_saving(key, table, tmp_path):
    model = make_learner(key).fit(*table)
    model.save(tmp_path / "model.json")
    copies = pickle.loads(pickle.dumps(model)), load_model(tmp_path / "model.json")
    weak, noise, strong = shares = model.feature_importances_
    assert strong > weak >= noise
    assert shares.sum() == pytest.approx(1)
    assert not shares[~table[0].columns.isin(model.markov_blanket_)].any()
    for copy in copies:
        assert copy.feature_importances_ == pytest.approx(shares, abs=1e-5)


def test_naive_bayes_shares_are_the_ratio_of_its_log_odds_ratios(table):
    model = NaiveBayes().fit(*table)
    ratios = [
        abs(np.diff(np.diff(np.log(model.probability_table(name)), axis=0))).item() for name in table[0]
    ]
    assert model.feature_importances_ == pytest.approx(np.divide(ratios, sum(ratios)), abs=0.02)


def test_columns_that_matter_only_together_count():
    frame = load_sample("monk1")
    shares = MBBCPlus().fit(frame.iloc[:, :-1], frame.iloc[:, -1]).feature_importances_
    assert set(frame.columns[:-1][shares > 0.1]) == {"a1", "a2", "a5"}


def test_an_empty_blanket_gives_zeros():
    model = MBBC().fit([[0], [0], [1], [1]] * 10, [0, 1] * 20)
    assert model.feature_importances_.tolist() == [0]


def test_a_fit_measures_nothing_and_asking_changes_nothing(table):
    assert not hasattr(MBBC(), "feature_importances_")
    model = MBBC().fit(*table)
    assert classifier_of(model) not in importance._known
    model.feature_importances_[:] = 9
    assert model.feature_importances_.sum() == pytest.approx(1)
    assert model.fit(table[0][["strong"]], table[1]).feature_importances_.tolist() == [1]


def test_select_from_model_keeps_text_columns(table):
    X, y = table[0].map({0: "no", 1: "yes"}.get), table[1]
    selector = SelectFromModel(MBBC(), threshold=0.1).set_output(transform="pandas")
    assert make_pipeline(selector, NaiveBayes()).fit(X, y).score(X, y) > 0.8
    assert selector.get_feature_names_out().tolist() == ["weak", "strong"]


@pytest.mark.parametrize("learner", [MBBC, MBBCPlus])
def test_rescoring_equals_the_posterior_even_with_unknown_values(learner, table):
    classifier = classifier_of(learner().fit(*table))
    codes = encode_rows(classifier.network.variables, table[0].head(20))
    codes[2, :5] = -1
    values = np.random.default_rng(0).integers(-1, 2, (2, 20))
    rescored = rescore(classifier, codes, classifier.posterior(codes).scores, {0: values})
    for variant, scores in zip(values, rescored, strict=True):
        codes[0] = variant
        assert np.diff(scores) == pytest.approx(np.diff(classifier.posterior(codes).scores), abs=1e-5)
