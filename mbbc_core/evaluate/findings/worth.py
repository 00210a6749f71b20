"""What each column is worth on held-out rows, and how many columns are enough."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import log_softmax

from mbbc_core.data.configurations import examples, number_rows
from mbbc_core.data.variables import UNKNOWN
from mbbc_core.evaluate.findings.held_out import Fold, HeldOut
from mbbc_core.evaluate.findings.uncertainty import Estimate, held_out_auc
from mbbc_core.learn.progress import watched
from mbbc_core.network.rescoring import rescore

ENOUGH = 0.95  # of the AUC above 0.5
_SHUFFLED_SCORES = 30_000
_MOST_SHUFFLES = 10
_BACKGROUNDS = 8
_EVERY_SIZE_TO = 12


class Worth(NamedTuple):
    """``loss`` is of AUC when the column is shuffled. ``folds`` counts the models that use it."""

    loss: Estimate
    folds: int


class Step(NamedTuple):
    """The AUC with the best ``size`` columns. Most folds add ``node`` last."""

    size: int
    auc: Estimate
    node: int


def shuffled_worth(held_out: HeldOut, stand_ins: Mapping[int, Sequence[int]], seed: int) -> dict[int, Worth]:
    """Breiman's permutation importance of each key. Its stand-ins move with it, as a fold may use those."""
    random, whole = np.random.default_rng(seed), held_out.whole
    n_scores = len(held_out.classes) * held_out.folds[0].scores.shape[1]
    count = int(np.clip(_SHUFFLED_SCORES // n_scores, 1, _MOST_SHUFFLES))
    orders = [np.array([random.permutation(len(fold.rows)) for _ in range(count)]) for fold in held_out.folds]
    worth = {}
    for node in watched(list(stand_ins)):
        used = [{node, *stand_ins[node]}.intersection(f.classifier.network.blanket) for f in held_out.folds]
        scores = list(map(_shuffled, held_out.folds, used, orders))
        aucs = [held_out.auc_of([each[at] for each in scores]) for at in range(count)]
        value, influence = np.mean([a.value for a in aucs]), np.mean([a.influence for a in aucs], axis=0)
        loss = held_out.interval(float(whole.value - value), whole.influence - influence)
        worth[node] = Worth(loss, sum(map(bool, used)))
    return worth


def _shuffled(fold: Fold, nodes: set[int], orders: NDArray) -> NDArray:
    if not nodes:
        return np.broadcast_to(fold.scores, (len(orders), *fold.scores.shape))
    return rescore(
        fold.classifier, fold.codes, fold.scores, {node: fold.codes[node][orders] for node in nodes}
    )


def growth_curve(held_out: HeldOut, seed: int) -> list[Step]:
    """Each fold ranks its columns on its training rows, so the held-out rows have no say in the order."""
    orders = [_training_order(fold, seed) for fold in watched(held_out.folds)]
    most = max(map(len, orders))
    sizes = [*range(1, min(most, _EVERY_SIZE_TO) + 1)]
    while sizes and sizes[-1] < most:
        sizes.append(min(round(sizes[-1] * 1.4), most))
    steps = []
    for size in watched(sizes):
        auc = held_out.auc_of(
            [_with_only(f, o[:size], seed) for f, o in zip(held_out.folds, orders, strict=True)]
        )
        added = Counter(order[size - 1] for order in orders if len(order) >= size).most_common(1)[0][0]
        steps.append(Step(size, Estimate(*np.clip(held_out.interval(*auc[:2]), 0, 1).tolist()), added))
    return steps


def enough(steps: Sequence[Step]) -> Step:
    """The first step that has nearly all of the last one's lead over guessing."""
    wanted = 0.5 + ENOUGH * (steps[-1].auc.value - 0.5)
    return next((step for step in steps if step.auc.value >= wanted), steps[-1])


def _training_order(fold: Fold, seed: int) -> list[int]:
    """By the AUC lost to a shuffle. Where the training rows are told apart perfectly, by the log loss."""
    codes, classes = fold.training.copy(), fold.training[-1]
    codes[-1] = UNKNOWN
    scores, rows = fold.classifier.posterior(codes).scores, np.arange(len(classes))
    order = np.random.default_rng(seed).permutation(rows)[None]

    def left(node: int) -> tuple[float, float]:
        shuffled = rescore(fold.classifier, codes, scores, {node: codes[node][order]})[0]
        return held_out_auc(shuffled, classes, [rows]).value, log_softmax(shuffled, axis=1)[
            rows, classes
        ].sum()

    return sorted(fold.classifier.network.blanket, key=left)


def _with_only(fold: Fold, nodes: list[int], seed: int) -> NDArray:
    """The scores when every other column takes, for all rows alike, the values of a few rows in turn."""
    network = fold.classifier.network
    if len(nodes) == len(network.blanket):
        return fold.scores
    ids, n_ids = number_rows(fold.codes[nodes] + 1, [network.variables[node].arity + 1 for node in nodes])
    distinct = fold.codes[nodes][:, examples(ids, n_ids)]
    scores = np.zeros((n_ids, fold.scores.shape[1]))
    backgrounds = np.random.default_rng(seed).permutation(len(fold.rows))[:_BACKGROUNDS]
    at_once = int(np.clip(2**24 // (n_ids * len(fold.codes)), 1, _BACKGROUNDS))
    for start in range(0, len(backgrounds), at_once):
        some = backgrounds[start : start + at_once]
        codes = np.repeat(fold.codes[:, some], n_ids, axis=1)
        codes[nodes] = np.tile(distinct, len(some))
        scores += fold.classifier.posterior(codes).scores.reshape(len(some), n_ids, -1).sum(axis=0)
    return scores[ids] / len(backgrounds)
