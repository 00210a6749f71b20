import numpy as np
import pytest
from sklearn import metrics as reference

from mbbc_core.evaluate import metrics


@pytest.mark.parametrize("n_classes", [2, 4])
def test_figures_equal_scikit_learns(n_classes):
    random = np.random.default_rng(0)
    truth = random.integers(n_classes, size=200)
    weights = (
        random.integers(4, size=(200, n_classes)) + np.eye(n_classes)[random.integers(n_classes, size=200)]
    )
    probabilities = weights / weights.sum(axis=1, keepdims=True)  # with ties and zeros
    decisions = probabilities.argmax(axis=1)
    scores = probabilities[:, 1] if n_classes == 2 else probabilities
    area = reference.roc_auc_score(truth, scores, multi_class="ovr", average="weighted")
    assert metrics.auc(truth, probabilities) == pytest.approx(area)
    assert metrics.accuracy(truth, decisions) == pytest.approx(
        100 * reference.accuracy_score(truth, decisions)
    )
    assert metrics.log_loss(truth, probabilities) == pytest.approx(reference.log_loss(truth, probabilities))
    recalls = reference.recall_score(truth, decisions, average=None)
    assert metrics.recalls(truth, decisions, n_classes) == pytest.approx(100 * recalls)


@pytest.mark.filterwarnings("error")
def test_an_absent_class_counts_for_nothing():
    truth = np.array([0, 0, 2, 2])
    probabilities = np.array([[0.7, 0.1, 0.2], [0.6, 0.1, 0.3], [0.1, 0.1, 0.8], [0.2, 0.1, 0.7]])
    assert metrics.auc(truth, probabilities) == 1
    assert metrics.mean(metrics.recalls(truth, truth, 3)) == 100
    assert np.isnan(metrics.auc(truth[:2], probabilities[:2]))
    assert np.isnan(metrics.mean([np.nan, np.nan]))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("n_classes", [2, 3])
def test_log_odds_order_the_rows_whose_probability_rounds_to_one(n_classes):
    scores = np.zeros((6, n_classes))
    scores[:, 0] = [-np.inf, 1, 50, 60, 900, 1000]
    probabilities = np.exp(scores - np.logaddexp.reduce(scores, axis=1, keepdims=True))
    assert probabilities[2:, 0].tolist() == [1] * 4
    log_odds = scores[:, 0] - np.log(n_classes - 1)
    assert metrics.log_odds(probabilities)[:4, 0] == pytest.approx(log_odds[:4])
    assert metrics.log_odds(probabilities, scores)[:, 0] == pytest.approx(log_odds)


def test_infinite_scores_tie():
    assert metrics.class_auc(np.array([True, False, False]), np.array([np.inf, np.inf, 0])) == 0.75
