import pickle

import numpy as np
import pandas as pd
import pytest
from sklearn.compose import make_column_transformer
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.naive_bayes import CategoricalNB
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OrdinalEncoder
from sklearn.utils.estimator_checks import parametrize_with_checks

from mbbc_core import MBBC, InputError, InputWarning, MBBCPlus, NaiveBayes
from mbbc_core.estimators.registry import LEARNERS, make_learner

SMALL = pd.DataFrame({"a": list("uuuvvv"), "b": list("xyxyxy")})
TEXT = "str" if pd.__version__ >= "3" else "string"  # in pandas 2, "str" turns a gap into "nan"
LABELS = pd.Series(list("pppqqq"), name="c")


def expected_failures(estimator):
    # test_weights.py shows that weights equal rows repeated in place.
    reason = "the check shuffles the rows, and MBBC+ deals its inner folds in row order"
    return {"check_sample_weight_equivalence_on_dense_data": reason} if type(estimator) is MBBCPlus else {}


@pytest.mark.filterwarnings("ignore::mbbc_core.InputWarning")
@parametrize_with_checks(
    [make_learner(key, {"n_steps": 300}) for key in LEARNERS], expected_failed_checks=expected_failures
)
def test_scikit_learn_checks(estimator, check):
    check(estimator)


def test_naive_bayes_equals_scikit_learns(sample):
    X, y = sample("tictactoe")
    prior = (y.value_counts().sort_index() + 0.5) / (len(y) + 1)
    theirs = make_pipeline(OrdinalEncoder(), CategoricalNB(alpha=0.5, class_prior=list(prior))).fit(X, y)
    np.testing.assert_allclose(NaiveBayes(smoothing=0.5).fit(X, y).predict_proba(X), theirs.predict_proba(X))


def test_pipeline_cross_validation_and_grid_search(sample):
    X, y = sample("vote")
    keep = make_column_transformer(("passthrough", list(X)[:8])).set_output(transform="pandas")
    pipeline = make_pipeline(keep, MBBC())
    assert cross_val_score(pipeline, X.astype("str"), y, cv=3, scoring="roc_auc").mean() > 0.95
    search = GridSearchCV(pipeline, {"mbbc__max_parents": [0, 2]}, cv=3).fit(X, y)
    assert search.best_params_ == {"mbbc__max_parents": 2}


@pytest.mark.parametrize("dtype", [TEXT, object, "category"])
def test_text_in_any_dtype_gives_the_same_model(dtype, sample):
    X, y = sample("vote")
    expected = MBBC().fit(X, y)
    model = pickle.loads(pickle.dumps(MBBC().fit(X.astype(dtype), y.astype(dtype))))
    assert model.trace_ == expected.trace_
    np.testing.assert_array_equal(model.predict_proba(X), expected.predict_proba(X.astype(dtype)))


@pytest.mark.parametrize("labels", [[10, 2], [True, False], ["é", "z"]])
def test_labels_keep_their_type_and_are_sorted(labels):
    y = pd.Categorical(np.repeat(labels, 3), categories=labels)
    model = NaiveBayes().fit(SMALL, y)
    assert model.classes_.tolist() == sorted(labels)
    assert [(type(label), label) for label in model.predict(SMALL).tolist()[::3]] == [
        (type(v), v) for v in labels
    ]


def test_declared_categories_count_in_the_arity():
    X = pd.DataFrame({"a": pd.Categorical(SMALL["a"], categories=["v", "unused", "u"])})
    # (3 + 1) / (3 + 3) against (0 + 1) / (3 + 3); the unused state is known, and tells nothing.
    probabilities = NaiveBayes().fit(X, LABELS).predict_proba(pd.DataFrame({"a": ["u", "unused"]}))
    assert probabilities[:, 0] == pytest.approx([0.8, 0.5])


def test_columns_match_by_name_and_labels_by_value(sample):
    X, y = sample("wbcd")
    model = MBBC().fit(X, y)
    reordered = X.apply(lambda column: column.cat.reorder_categories(column.cat.categories[::-1]))
    for other in (reordered.iloc[:, ::-1].assign(extra=1), X.astype(float), X.astype("Int64").astype(TEXT)):
        np.testing.assert_array_equal(model.predict_proba(other), model.predict_proba(X))


def test_a_blanket_column_may_not_be_absent():
    with pytest.raises(InputError, match="lacks: 'a'"):
        NaiveBayes().fit(SMALL, LABELS).predict(SMALL[["b"]])


def test_new_values_and_new_gaps_are_summed_out_with_one_warning():
    rows = pd.DataFrame({"a": ["u", "u", "u"], "b": ["new", None, "new"]})
    with pytest.warns(InputWarning, match=r"'b' \(3 of 3 rows\)") as caught:
        probabilities = NaiveBayes().fit(SMALL, LABELS).predict_proba(rows)
    assert len(caught) == 1
    np.testing.assert_allclose(probabilities, NaiveBayes().fit(SMALL[["a"]], LABELS).predict_proba(rows))


def test_missing_is_a_state_or_drops_its_row(sample):
    X, y = sample("vote")
    assert MBBC().fit(X, y).trace_ == MBBC().fit(X.astype(object).fillna("~"), y).trace_
    complete = X.notna().all(axis=1)
    assert MBBC(missing="drop").fit(X, y).trace_ == MBBC().fit(X[complete], y[complete]).trace_


@pytest.mark.parametrize("wrap", [pd.Series, list])
def test_rows_with_no_class_are_left_out_and_counted(wrap):
    with pytest.warns(InputWarning, match="no class: 2"):
        model = NaiveBayes().fit(SMALL, wrap(["p", None, "p", "q", np.nan, "q"]))
    assert model.classes_.tolist() == ["p", "q"]


def test_arrays_and_lists_go_by_position():
    rows = [["u", 1.5], ["u", 2.5], ["v", 8.5], ["v", 9.5]] * 5
    model = NaiveBayes().fit(rows, ["p", "p", "q", "q"] * 5)
    assert list(model.graph_) == ["x0", "x1", "class"]
    assert model.predict(pd.DataFrame([["v", 7.25]])).tolist() == ["q"]


@pytest.mark.parametrize(
    ("X", "y", "cause"),
    [
        (SMALL[:0], LABELS[:0], "no rows"),
        (SMALL[:1], LABELS[:1], "single row"),
        (SMALL[:3], LABELS[:3], "only one class"),
        (SMALL[[]], LABELS, "no attributes"),
        (SMALL, LABELS[:4], "6 rows but y has 4"),
        (SMALL, SMALL["a"], "also a column of X"),
        (SMALL[["a", "a"]], LABELS, "More than one column is named 'a'"),
        (SMALL, np.linspace(0, 1, 6), "continuous"),
        (pd.DataFrame({"id": [f"n{i}" for i in range(10_002)]}), [0, 1] * 5001, "'id' has 10,002 different"),
    ],
)
def test_unusable_tables_name_the_cause(X, y, cause):
    with pytest.raises(InputError, match=cause):
        MBBC().fit(X, y)


@pytest.mark.parametrize(
    "options",
    [{"smoothing": -1}, {"max_parents": 1.5}, {"bins": "x"}, {"criterion": None}, {"required_arcs": ["ab"]}],
)
def test_bad_parameters_are_named(options):
    with pytest.raises(InputError, match=f"{next(iter(options))} must be"):
        MBBC(**options).fit(SMALL, LABELS)


def test_a_notebook_shows_the_player_once_fitted():
    assert "<iframe" not in MBBC()._repr_mimebundle_()["text/html"]
    assert "<iframe" in MBBC().fit(SMALL, LABELS)._repr_mimebundle_(include=None)["text/html"]
