import numpy as np
import pandas as pd
import pytest

from mbbc_core import K2, MBBC, InputError, MBBCPlus, NaiveBayes, load_model
from mbbc_core.estimators.registry import make_learner, offered
from mbbc_core.estimators.saving import model_bytes

COUNTS = pd.DataFrame({"smoker": list("yynn"), "ill": list("ynyn"), "n": [80, 10, 20, 90]})
pytestmark = pytest.mark.filterwarnings("ignore::mbbc_core.InputWarning")


@pytest.fixture(scope="module")
def weighted(sample):
    X, y = sample("credit-g")
    X = X.iloc[:150, [0, 1, 2, 4, 5, 12]].copy()
    X["age"] = X["age"].mask(X.index % 7 == 0)
    return X, y[:150], np.random.default_rng(0).integers(0, 6, 150)


def assert_equals_repeated(make, X, y, weights):
    rows = np.arange(len(y)).repeat(weights)
    ours, repeated = make().fit(X, y, sample_weight=weights), make().fit(X.iloc[rows], y.iloc[rows])
    assert set(ours.graph_.edges) == set(repeated.graph_.edges)
    assert all(ours.bins_[name].equals(bins) for name, bins in repeated.bins_.items())
    assert ours.log_score_ == pytest.approx(repeated.log_score_)
    np.testing.assert_allclose(ours.predict_proba(X), repeated.predict_proba(X))


@pytest.mark.parametrize("key", offered())
def test_whole_weights_equal_repeated_rows(key, weighted):
    assert_equals_repeated(lambda: make_learner(key), *weighted)


@pytest.mark.parametrize(
    "options",
    [
        {"criterion": "bdeu"},
        {"criterion": "bic"},
        {"criterion": "g2"},
        {"bins": "frequency"},
        {"missing": "drop"},
    ],
)
def test_every_option_counts_the_weights(options, weighted):
    assert_equals_repeated(lambda: K2(**options), *weighted)


def test_fractional_counts_follow_eq_4_and_are_saved():
    model = NaiveBayes().fit(COUNTS[["smoker"]], COUNTS["ill"], sample_weight=COUNTS["n"] / 8)
    for each in (model, load_model(model_bytes(model))):
        assert each.probability_table("smoker").loc["y", "y"] == pytest.approx((10 + 1) / (12.5 + 2))
        assert each.explain({"smoker": "y"}).counts.loc[("smoker", "n")].tolist() == [1.25, 12.5]


@pytest.mark.parametrize("scale", [1.001, 1e6])
def test_fitted_weights_follow_row_weights_that_cannot_be_repeated(scale):
    model = MBBCPlus().fit(COUNTS[["smoker"]], COUNTS["ill"], sample_weight=COUNTS["n"] * scale)
    assert model.predict_proba(COUNTS[["smoker"]])[::2, 1] == pytest.approx([8 / 9, 2 / 11], abs=0.04)


@pytest.mark.parametrize("key", offered())
def test_weights_that_sum_to_one_give_probabilities(key, weighted):
    X, y, weights = weighted
    probabilities = make_learner(key).fit(X, y, sample_weight=weights / weights.sum()).predict_proba(X)
    np.testing.assert_allclose(probabilities.sum(axis=1), 1)


@pytest.mark.parametrize(
    ("weights", "cause"),
    [
        ([1, 2, 3], "one weight for each of 4 rows"),
        ([1, -2, 3, 4], "row 2 is -2"),
        ([1, 2, np.nan, 4], "row 3 is nan"),
        (list("abcd"), "must hold numbers"),
        ([0, 0, 0, 0], "Every weight is zero"),
        ([1, 0, 1, 0], "only one class"),
    ],
)
def test_bad_weights_are_named(weights, cause):
    with pytest.raises(InputError, match=cause):
        MBBC().fit(COUNTS[["smoker"]], COUNTS["ill"], sample_weight=weights)
