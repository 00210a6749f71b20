"""Standard errors that allow for groups of rows, and the AUC with its own."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import logsumexp, ndtri, stdtr, stdtrit

Z_95 = 1.96


class Estimate(NamedTuple):
    """A figure, and the ends of its 95% interval."""

    value: float
    low: float
    high: float


def thinned(classes: NDArray, most: int, seed: int) -> NDArray:
    """At most ``most`` rows. Common classes lose rows first, which leaves odds ratios as they are."""
    if len(classes) <= most:
        return np.arange(len(classes))
    counts = np.sort(np.bincount(classes))
    each = max(((most - np.cumsum(counts) + counts) // np.arange(len(counts), 0, -1)).max(), 1)
    order = np.random.default_rng(seed).permutation(len(classes))
    return np.sort(np.concatenate([order[classes[order] == state][:each] for state in np.unique(classes)]))


def by_group(terms: NDArray, groups: NDArray) -> NDArray:
    """The sums of ``terms[row, ...]`` over each group that has rows. Those sums are what is independent."""
    present, codes = np.unique(groups, return_inverse=True)
    sums = [np.bincount(codes, column, len(present)) for column in terms.reshape(len(terms), -1).T]
    return np.column_stack(sums).reshape(len(present), *terms.shape[1:])


def margin(influence: NDArray, groups: NDArray | None) -> float:
    """Half the 95% interval of a figure, from each row's ``influence`` on it."""
    by_rows = Z_95 * np.linalg.norm(influence)
    if groups is None:
        return float(by_rows)
    sums = by_group(influence, groups)
    return float(max(by_rows, stdtrit(len(sums) - 1, 0.975) * sums.std(ddof=1) * np.sqrt(len(sums))))


def z_score(terms: NDArray, groups: NDArray | None) -> float:
    """Of the sum of ``terms``, against a mean of 0. With groups, Student's t on their sums must agree."""
    z = terms.sum() / (np.linalg.norm(terms) or 1)
    if groups is None or not z:
        return float(z)
    sums = by_group(terms, groups)
    if len(sums) < 2:
        return 0.0
    t = abs(sums.mean()) / (sums.std(ddof=1) + 1e-12) * np.sqrt(len(sums))
    return float(np.sign(z) * min(abs(z), -ndtri(stdtr(len(sums) - 1, -t))))


def wilson(hits: NDArray, rows: NDArray) -> tuple[NDArray, NDArray]:
    """The ends of Wilson's 95% interval for a share."""
    centre = (hits + Z_95**2 / 2) / (rows + Z_95**2)
    half = Z_95 * np.sqrt(hits * (rows - hits) / np.maximum(rows, 1e-12) + Z_95**2 / 4) / (rows + Z_95**2)
    return (centre - half).clip(min=0), (centre + half).clip(max=1)


def log_odds(scores: NDArray) -> NDArray:
    """Of each class against the rest, along the last axis. Probabilities would tie near 0 and 1."""
    if scores.shape[-1] == 2:
        return scores - scores[..., ::-1]
    shifted = scores - scores.max(axis=-1, keepdims=True)
    is_top = np.arange(scores.shape[-1]) == scores.argmax(axis=-1)[..., None]
    # The top class's rest is summed apart, as it would be lost in the total's rounding.
    below_top = logsumexp(np.where(is_top, -np.inf, shifted), axis=-1, keepdims=True)
    rest = np.log1p(np.exp(below_top) - np.where(is_top, 0, np.exp(shifted)))
    return shifted - np.where(is_top, below_top, rest)


class Auc(NamedTuple):
    """The AUC, and each row's pull on it (DeLong et al., 1988). ``excess`` sums to the AUC less 0.5."""

    value: float
    influence: NDArray
    excess: NDArray


def held_out_auc(scores: NDArray, classes: NDArray, folds: list[NDArray]) -> Auc:
    """Rows are ranked only against those of their own fold, as each fold has its own model.

    With more than two classes it is each against the rest, weighted by its rows.
    """
    odds = log_odds(scores).round(9)  # or rounding errors would break ties
    states = [1] if scores.shape[1] == 2 else np.unique(classes)
    parts = [_class_auc(odds[:, state], classes == state, folds) for state in states]
    weights = np.array([rows for rows, _ in parts], dtype=float)
    if not weights.any():
        return Auc(0.5, np.zeros(len(classes)), np.zeros(len(classes)))
    value, influence, excess = (np.average([auc[at] for _, auc in parts], 0, weights) for at in range(3))
    return Auc(float(value), influence, excess)


def _class_auc(odds: NDArray, is_positive: NDArray, folds: list[NDArray]) -> tuple[int, Auc]:
    """With the number of positive rows that could be ranked."""
    placement, weight, excess = np.zeros((3, len(odds)))
    for rows in folds:
        positive = is_positive[rows]
        if positive.all() or not positive.any():
            continue
        n_positive, n_negative = positive.sum(), (~positive).sum()
        place = np.unique(odds[rows], return_inverse=True)[1]
        positives_below, negatives_below = (_below(place, kind) for kind in (positive, ~positive))
        placement[rows] = np.where(positive, negatives_below / n_negative, 1 - positives_below / n_positive)
        ranks = positives_below + negatives_below
        weight[rows] = np.where(positive, 1, n_positive / n_negative)
        excess[rows] = (positive - positive.mean()) * (ranks - ranks.mean()) / n_negative
    ranked = int(weight[is_positive].sum())
    value = 0.5 + excess.sum() / max(ranked, 1)
    return ranked, Auc(value, weight * (placement - value) / max(ranked, 1), excess / max(ranked, 1))


def _below(place: NDArray, counted: NDArray) -> NDArray:
    """For each row, how many of the ``counted`` rows have a lower place. A tie is half."""
    counts = np.bincount(place, counted)
    return (counts.cumsum() - counts / 2)[place]
