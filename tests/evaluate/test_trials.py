import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone

from mbbc_core import MBBC, NaiveBayes, load_sample
from mbbc_core.estimators.registry import LEARNERS, make_learner
from mbbc_core.evaluate.contenders import contenders
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.splits import Protocol, Split
from mbbc_core.evaluate.trials import run_trial

pytestmark = pytest.mark.filterwarnings("ignore::mbbc_core.InputWarning")


@pytest.fixture(scope="module")
def mixed():
    """Numbers, dates and labels, with gaps, and a number that is missing only in a test row."""
    frame = load_sample("credit-g").iloc[:240, [0, 1, 2, 3, 4, 12, -1]].copy()
    frame["opened"] = pd.Timestamp("2020-01-01") + pd.to_timedelta(frame["duration"].astype(int), "D")
    frame["owner"] = (frame["age"] > 30).astype(bool)
    frame["purpose"] = frame["purpose"].astype(object).mask(frame.index % 9 == 0)
    frame["age"] = frame["age"].mask(frame.index % 7 == 0)
    frame["duration"] = frame["duration"].mask(frame.index == 200)
    return EvaluationTable.of(frame, "class"), Split(np.arange(160), np.arange(160, 240))


def assert_as_public(cases, model, split):
    trial, fitted = run_trial(cases, model, split), clone(model)
    fitted.fit(cases.X.iloc[split.train], cases.y.iloc[split.train])
    test = cases.X.iloc[split.test]
    assert np.array_equal(trial.probabilities, fitted.predict_proba(test))
    assert fitted.classes_[trial.decisions].tolist() == fitted.predict(test).tolist()
    assert trial.score_calls == fitted.score_calls_


@pytest.mark.parametrize("key", LEARNERS)
def test_a_trial_equals_fit_and_predict_proba(mixed, key):
    assert_as_public(mixed[0], make_learner(key), mixed[1])


@pytest.mark.parametrize(
    "options",
    [{"bins": "width", "n_bins": 3, "smoothing": 0.1}, {"missing": "drop"}, {"costs": [[0, 5], [1, 0]]}],
)
def test_options_reach_a_trial(mixed, options):
    assert_as_public(mixed[0], MBBC(**options), mixed[1])


def test_a_class_that_training_lacks_keeps_its_column():
    cases = EvaluationTable.of(load_sample("lymphography"), "class")
    rare = cases.classes == cases.class_code("normal")
    split = Split(np.flatnonzero(~rare), np.flatnonzero(rare))
    assert run_trial(cases, MBBC(), split).probabilities[:, cases.class_code("normal")].min() > 0
    trial = run_trial(cases, contenders(["tree"])["tree"], split)
    assert trial.probabilities.sum(axis=1).tolist() == [1, 1]
    assert trial.probabilities[:, cases.class_code("normal")].tolist() == [0, 0]


def test_bins_are_learned_from_the_training_rows_alone():
    frame = load_sample("iris")
    split = Protocol().splits(np.zeros(150))[0]
    altered = frame.copy()
    altered.iloc[split.test, :4] *= 100
    tables = [
        EvaluationTable.of(table, "class").coded(split, MBBC(bins="width"))[0] for table in (frame, altered)
    ]
    assert tables[0].variables == tables[1].variables
    assert all(len(variable.cuts) == 4 for variable in tables[0].variables[:4])


@pytest.mark.parametrize("key", ["tree", "forest"])
def test_the_references_take_any_column(mixed, key):
    trial = run_trial(mixed[0], contenders([key])[key], mixed[1])
    assert np.mean(trial.decisions == trial.truth) > 0.55
    assert np.isnan(trial.score_calls)


def test_training_rows_of_one_class_give_the_smoothed_frequencies():
    cases = EvaluationTable.of(pd.DataFrame({"x": list("abab"), "y": list("nnny")}), "y")
    trial = run_trial(cases, NaiveBayes(), Split(np.arange(3), np.array([3])))
    assert trial.probabilities.tolist() == [[4 / 5, 1 / 5]]
