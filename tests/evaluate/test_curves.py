import numpy as np
import pytest
from sklearn.calibration import calibration_curve
from sklearn.metrics import average_precision_score, brier_score_loss

from mbbc_core import NaiveBayes, load_sample
from mbbc_core.evaluate.curves import RECALLS, calibration, precision_recall
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.experiment import run_experiments
from mbbc_core.evaluate.learning import learning_curve, training_sizes
from mbbc_core.evaluate.splits import Protocol

RANDOM = np.random.default_rng(0)
SPLITS = [(RANDOM.random(80) < scores, scores) for scores in RANDOM.random((3, 80)).round(2)]


def test_average_precision_equals_scikit_learns_over_splits_with_a_positive():
    curve = precision_recall([*SPLITS, (np.zeros(4, bool), np.ones(4))])
    assert curve.average_precision == pytest.approx(np.mean([average_precision_score(*s) for s in SPLITS]))


def test_precision_falls_in_steps():
    curve = precision_recall([(np.array([True, False, True]), np.array([0.9, 0.8, 0.7]))])
    assert curve.precision == pytest.approx(np.where(RECALLS <= 0.5, 1, 2 / 3))


def test_calibration_equals_scikit_learns():
    pooled = [np.concatenate(part) for part in zip(*SPLITS, strict=True)]
    observed, predicted = calibration_curve(*pooled, n_bins=10)
    curve = calibration(SPLITS)
    assert curve.observed == pytest.approx(observed)
    assert curve.predicted == pytest.approx(predicted)
    assert (curve.rows.sum(), curve.brier) == pytest.approx((240, brier_score_loss(*pooled)))


@pytest.mark.parametrize("n_rows", [2, 3, 9, 100, 8640, 666_666])
def test_training_sizes_rise_to_all_the_rows(n_rows):
    sizes = training_sizes(n_rows)
    assert sizes == sorted(set(sizes))
    assert 2 <= sizes[0] <= sizes[-1] == n_rows


def test_a_learning_curve_draws_from_all_classes_and_ends_at_the_comparison():
    cases, model = (
        EvaluationTable.of(load_sample("iris"), "class"),
        NaiveBayes(),
    )  # the rows are sorted by class
    (experiment,) = run_experiments([cases], {"naive": model}, Protocol(repeats=1, folds=5))
    curve = learning_curve(experiment, "naive", model).set_index("rows")["accuracy"]
    assert curve[120] == pytest.approx(experiment.summary().loc["naive", "accuracy"])
    assert curve.iloc[0] < curve[120]
    assert curve[44] > 85
