import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from scipy import stats
from sklearn.dummy import DummyClassifier
from sklearn.model_selection import ShuffleSplit, cross_validate

from mbbc_core import MBBC, InputError, InputWarning, NaiveBayes, compare, load_sample
from mbbc_core.evaluate.outcome import Outcome
from mbbc_core.evaluate.trials import Trial

VOTE = load_sample("vote")


@pytest.fixture(scope="module")
def result():
    return compare(VOTE, target="class", repeats=4, seed=7)


def test_scores_equal_scikit_learns_cross_validation(result):
    X, y = VOTE.drop(columns="class"), VOTE["class"]
    scoring = {"accuracy": 100, "roc_auc": 1, "neg_log_loss": -1, "balanced_accuracy": 100}
    theirs = cross_validate(
        MBBC(), X, y, cv=ShuffleSplit(4, train_size=290, random_state=7), scoring=list(scoring)
    )
    ours = result.scores.query("model == 'mbbc'")
    for column, (name, factor) in zip(ours.columns[2:], scoring.items(), strict=True):
        assert ours[column].to_numpy() == pytest.approx(factor * theirs[f"test_{name}"])
        assert result.summary.loc["mbbc", column] == pytest.approx(ours[column].mean())
    assert result.summary.loc["mbbc", "sd"] == pytest.approx(np.std(100 * theirs["test_accuracy"], ddof=1))


def test_tests_are_on_the_shared_splits(result):
    accuracies = result.scores.pivot(index="split", columns="model", values="accuracy")
    assert len(result.tests) == 6
    for test in result.tests.itertuples():
        assert test.p == pytest.approx(stats.ttest_rel(accuracies[test.model], accuracies[test.other]).pvalue)
        assert test.t_corrected == pytest.approx(test.t * np.sqrt(1 / 4 / (1 / 4 + 145 / 290)))


def test_a_models_results_do_not_depend_on_its_company(result):
    alone = compare(VOTE, "class", models="k2", repeats=4, seed=7)
    assert_frame_equal(alone.scores, result.scores.query("model == 'k2'").reset_index(drop=True))


def test_either_class_can_be_positive(result):
    usual, other = (result.roc(label).query("model == 'mbbc'") for label in (None, "democrat"))
    assert usual["auc"].iloc[0] == pytest.approx(result.summary.loc["mbbc", "auc"])
    assert usual["tpr"].tolist() != other["tpr"].tolist()
    with pytest.raises(InputError, match="'democrat', 'republican'"):
        result.roc("green")


def test_any_classifier_can_join_and_identical_ones_tie():
    models = {"a": NaiveBayes(), "b": "naive", "majority": DummyClassifier()}
    result = compare(VOTE, "class", models=models, repeats=3)
    assert result.summary["best"].to_dict() == {"a": True, "b": True, "majority": False}
    assert result.baseline == pytest.approx(result.summary.loc["majority", "accuracy"])
    assert result.tests.notna().all(axis=None)
    assert "majority" in repr(result)


def test_mean_cost_is_that_of_the_estimators_own_decisions():
    frame, costs = load_sample("credit-g"), np.array([[0, 5], [1, 0]])
    result = compare(frame, "class", models=["naive"], repeats=1, costs=costs)
    train, test = (
        frame.iloc[rows] for rows in next(ShuffleSplit(1, train_size=666, random_state=0).split(frame))
    )
    model = NaiveBayes(costs=costs).fit(train.drop(columns="class"), train["class"])
    said, truth = model.predict(test), test["class"].to_numpy()
    spent = 5 * np.sum((truth == "bad") & (said == "good")) + np.sum((truth == "good") & (said == "bad"))
    assert result.summary.loc["naive", "cost"] == pytest.approx(spent / len(test))


def test_a_rare_class_weighs_the_same_however_few_splits_test_it():
    def trial(truth):
        decisions = np.minimum(truth, 1)  # class 2 is never found
        return Trial(np.array(truth), decisions, np.eye(3)[decisions], 0, 0)

    for without in (1, 9):
        outcome = Outcome([trial([0, 1, 2])] + [trial([0, 1])] * without)
        assert outcome.summary["balanced_accuracy"] == pytest.approx(200 / 3)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("folds", [None, 3])
@pytest.mark.parametrize("labels", [[True, False], [3, 10], ["é", "1"]])
def test_a_tiny_table_with_a_single_positive(labels, folds):
    frame = pd.DataFrame({0: list("abababa"), 1: np.arange(7) / 3, 2: [labels[0]] + [labels[1]] * 6})
    result = compare(frame, 2, models=["mbbc", "tree"], repeats=6, folds=folds)
    assert result.summary.notna().all(axis=None)
    assert result.roc(labels[0])["tpr"].iloc[-1] == 1


def test_rows_without_a_class_are_left_out_with_a_warning():
    frame = VOTE.assign(**{"class": VOTE["class"].mask(VOTE.index < 5)})
    with pytest.warns(InputWarning, match="no class: 5"):
        result = compare(frame, "class", models=["naive"], repeats=2)
    assert_frame_equal(result.scores, compare(VOTE[5:], "class", models=["naive"], repeats=2).scores)


@pytest.mark.parametrize(
    ("frame", "settings", "message"),
    [
        (VOTE, {"target": "party"}, "no column 'party'"),
        (VOTE, {"models": ["svm"]}, "no model 'svm'.*forest"),
        (VOTE, {"models": []}, "no models"),
        (VOTE, {"models": [MBBC(), MBBC(max_parents=1)]}, "listed twice"),
        (VOTE, {"models": [MBBC]}, "predict_proba"),
        (VOTE, {"models": [MBBC(smoothing=-1)]}, "smoothing must be"),
        (VOTE, {"costs": [1, 2]}, "2 × 2"),
        (VOTE, {"repeats": 10_000, "folds": 100}, "fewer repeats"),
        (VOTE[["class"]], {}, "no attributes"),
        (VOTE[:1], {}, "single row"),
        (VOTE[VOTE["class"] == "democrat"], {}, "only one class"),
        (load_sample("iris"), {"target": "petal_width"}, "continuous"),
    ],
)
def test_refusals_name_the_cause(frame, settings, message):
    with pytest.raises(InputError, match=message):
        compare(frame, **{"target": "class", **settings})
