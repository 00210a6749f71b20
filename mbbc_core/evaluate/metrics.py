"""One split's figures, from class codes and ``probabilities[row, class]``.

They equal scikit-learn's, whose checks on each call would take longer than the fits. A figure that a split
cannot give, for lack of a class, is NaN, and ``mean`` passes over it.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import log_softmax

_NEAR_ONE = 1 - 1e-6


def accuracy(truth: NDArray, decisions: NDArray | int) -> float:
    """In percent."""
    return 100 * np.count_nonzero(truth == decisions) / len(truth)


def recalls(truth: NDArray, decisions: NDArray, n_classes: int) -> NDArray:
    """For each class, the percentage of its rows that were found."""
    rows = np.bincount(truth, minlength=n_classes)
    return ratio(100 * np.bincount(truth[truth == decisions], minlength=n_classes), rows)


def log_loss(truth: NDArray, probabilities: NDArray) -> float:
    given = probabilities[np.arange(len(truth)), truth]
    return float(-np.log(given.clip(min=np.finfo(float).eps)).mean())


def log_odds(probabilities: NDArray, log_scores: NDArray | None = None) -> NDArray:
    """Of each class against the rest. ``log_scores``, log P up to a constant a row, go where P underflows."""
    with np.errstate(divide="ignore"):
        logs = np.log(probabilities) if log_scores is None else log_softmax(log_scores, axis=1)
        if logs.shape[1] == 2:
            return logs - logs[:, ::-1]
        rest = np.log1p(-probabilities.clip(max=1))
        # Near 1 a probability has lost its digits, but those of the other classes have not.
        rows, sure = np.nonzero(probabilities > _NEAR_ONE)
        if len(rows):
            is_other = np.arange(logs.shape[1]) != sure[:, None]
            rest[rows, sure] = np.logaddexp.reduce(np.where(is_other, logs[rows], -np.inf), axis=1)
    return logs - rest


def auc(truth: NDArray, probabilities: NDArray) -> float:
    return ranked_auc(truth, log_odds(probabilities))


def ranked_auc(truth: NDArray, scores: NDArray) -> float:
    """With more than two classes, each against the rest, weighted by its rows: an absent one counts nil."""
    if scores.shape[1] == 2:
        return class_auc(truth == 1, scores[:, 1])
    present, rows = np.unique(truth, return_counts=True)
    return float(np.average([class_auc(truth == k, scores[:, k]) for k in present], weights=rows))


def class_auc(is_positive: NDArray, scores: NDArray) -> float:
    if is_positive.all() or not is_positive.any():
        return np.nan
    false_rate, true_rate = roc_points(is_positive, scores)
    return float(np.trapezoid(true_rate, false_rate))


def roc_points(is_positive: NDArray, scores: NDArray) -> tuple[NDArray, NDArray]:
    """False and true positive rates, from (0, 0) to (1, 1). Both kinds of row must be there."""
    false, true = positives_called(is_positive, scores)
    return np.append(0, false / false[-1]), np.append(0, true / true[-1])


def positives_called(is_positive: NDArray, scores: NDArray) -> tuple[NDArray, NDArray]:
    """False and true positives as the threshold falls. Rows with equal scores pass it together."""
    order = np.argsort(-scores)
    falling = scores[order]
    last_of_score = np.append(np.flatnonzero(falling[1:] != falling[:-1]), len(scores) - 1)
    true = np.cumsum(is_positive[order])[last_of_score]
    return last_of_score + 1 - true, true


def ratio(part: ArrayLike, whole: ArrayLike) -> NDArray:
    return np.divide(part, np.where(np.equal(whole, 0), np.nan, whole))


def mean(values: ArrayLike) -> NDArray:
    """Along the first axis, over the values that are not NaN."""
    return ratio(np.nansum(values, axis=0), np.count_nonzero(~np.isnan(values), axis=0))
