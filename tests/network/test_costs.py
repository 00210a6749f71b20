import numpy as np
import pandas as pd
import pytest
from sklearn.model_selection import cross_val_predict

from mbbc_core import MBBC, InputError
from mbbc_core.network.costs import cost_matrix, decide, equal_costs


def test_costs_move_the_threshold_and_leave_the_probabilities(sample):
    X, y = sample("credit-g")
    plain, careful = MBBC().fit(X, y), MBBC(costs=[[0, 5], [1, 0]]).fit(X, y)
    probabilities = plain.predict_proba(X)
    np.testing.assert_array_equal(careful.predict_proba(X), probabilities)
    np.testing.assert_array_equal(careful.predict(X) == "bad", probabilities[:, 0] > 1 / 6)
    assert (careful.predict(X) != plain.predict(X)).any()


@pytest.mark.parametrize(
    ("costs", "labels"),
    [
        ({"a": {"b": 5}}, ["a", "b"]),
        (pd.DataFrame([[0, 1], [5, 0]], index=["b", "a"], columns=["b", "a"]), ["a", "b"]),
        (pd.DataFrame([[0, 1], [5, 0]], index=[1, 0], columns=[1, 0]), [0, 1]),
        (pd.DataFrame([[0, 1], [5, 0]], index=range(2, 0, -1), columns=[2, 1]), [1, 2]),
        (pd.DataFrame([[0, 5], [1, 0]]), ["a", "b"]),
        ({"1": {"2": 5}}, [1, 2]),
    ],
)
def test_labelled_costs_are_matched_by_label(costs, labels):
    assert cost_matrix(costs, labels).tolist() == [[0, 5], [1, 0]]


@pytest.mark.parametrize(
    "costs", [[0, 1], [[0, 1], [1]], [[0, np.nan], [1, 0]], "ab", {"a": 1}, {"z": {"a": 1}}]
)
def test_bad_costs_name_the_classes(costs):
    with pytest.raises(InputError, match="'a', 'b'"):
        cost_matrix(costs, ["a", "b"])


@pytest.mark.parametrize("form", [dict, lambda costs: pd.DataFrame(costs).T])
def test_costs_by_label_under_cross_val_predict(form, sample):
    X, y = sample("weather")
    model = MBBC(costs=form({"no": {"no": 0, "yes": 5}, "yes": {"no": 1, "yes": 0}}))
    plain, careful = (cross_val_predict(each, X, y, cv=2, method="predict_proba") for each in (MBBC(), model))
    np.testing.assert_array_equal(careful, plain)
    with pytest.raises(InputError, match="'no', which is not a class"):
        model.fit(X, y.cat.codes).predict(X)
    with pytest.raises(InputError, match="'no', which is not a class"):
        model.fit(X, y.str.upper())


def test_equal_costs_decide_as_no_costs_do_even_in_a_tie():
    counts = np.random.default_rng(0).integers(1, 4, (500, 7))
    probabilities = counts / counts.sum(axis=1, keepdims=True)
    np.testing.assert_array_equal(decide(probabilities, equal_costs(7)), decide(probabilities))
