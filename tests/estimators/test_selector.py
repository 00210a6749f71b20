import pandas as pd
import pytest
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder
from sklearn.tree import DecisionTreeClassifier
from sklearn.utils.estimator_checks import parametrize_with_checks

from mbbc_core import MBBC, InputError, MarkovBlanketSelector


# With MBBC inside, as LeanMBBC takes these checks itself and is slower.
@pytest.mark.filterwarnings("ignore::mbbc_core.InputWarning", "ignore:No features were selected")
@parametrize_with_checks([MarkovBlanketSelector(MBBC())])
def test_scikit_learn_checks(estimator, check):
    check(estimator)


def test_it_puts_the_blanket_in_front_of_any_model(sample):
    X, y = sample("monk1")
    pipeline = make_pipeline(MarkovBlanketSelector(), OneHotEncoder(), DecisionTreeClassifier()).fit(X, y)
    assert pipeline[0].get_support().tolist() == [True, True, False, False, True, False]
    assert pipeline.score(X, y) == 1


def test_kept_columns_come_out_unchanged(sample):
    X, y = sample("vote")
    X, y = X.iloc[::-2, :6].assign(number=1.5), y.iloc[::-2]
    selector = MarkovBlanketSelector().set_output(transform="pandas").fit(X, y)
    kept = list(selector.estimator_.markov_blanket_)
    assert 0 < len(kept) < 6
    assert selector.get_feature_names_out().tolist() == kept
    pd.testing.assert_frame_equal(selector.transform(X), X[kept])


def test_an_estimator_with_no_blanket_is_refused(sample):
    with pytest.raises(InputError, match="such as MBBC"):
        MarkovBlanketSelector(LogisticRegression()).fit(*sample("weather"))


def test_dates_can_stand_beside_numbers():
    X = pd.DataFrame({"day": pd.date_range("2024-01-01", periods=40), "size": [0.5, 9.5] * 20})
    kept = MarkovBlanketSelector(MBBC()).fit_transform(X, [0, 1] * 20)
    assert kept.tolist() == [[0.5], [9.5]] * 20
