"""The held-out accuracy of many graphs that differ by an arc or two, each without a fresh start."""

from collections.abc import Sequence
from functools import lru_cache, partial

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.table import CodedTable
from mbbc_core.evaluate import metrics
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.splits import Protocol, Split
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.cpt import estimate_cpt
from mbbc_core.network.network import Network

MOST_ROWS = 20_000
_SPARE_FAMILIES = 64


def learnable_splits(cases: EvaluationTable, most_train: int | None = None) -> list[Split]:
    """The paper's splits, cut to ``most_train`` training rows, less those that the cut leaves with one class.

    There are none if an uncut split trains on one class. It tests the rare rows, so the rest would flatter.
    """
    splits = cases.splits(Protocol())
    if not all(np.ptp(cases.classes[split.train]) for split in splits):
        return []
    cut = (Split(train[:most_train], test) for train, test in splits)
    return [split for split in cut if np.ptp(cases.classes[split.train])]


def quick_splits(cases: EvaluationTable, most_train: int | None = None) -> list[Split]:
    """The learnable splits, cut to ``MOST_ROWS`` in all."""
    most_train = min(most_train or MOST_ROWS, 2 * MOST_ROWS // 3)
    return [Split(train, test[: MOST_ROWS // 3]) for train, test in learnable_splits(cases, most_train)]


class Fold:
    """One split's coded rows. It keeps the tables of the families that it has lately been asked about."""

    def __init__(self, train: CodedTable, test: CodedTable, truth: NDArray, smoothing: float) -> None:
        self._variables, self._truth = train.variables, truth
        self._test = test.rebinned(train.variables).codes
        estimate = partial(estimate_cpt, train, smoothing=smoothing)
        self._cpt = lru_cache(len(train.variables) + _SPARE_FAMILIES)(estimate)

    def accuracy(self, parents: Sequence[tuple[int, ...]]) -> float:
        """In percent, of the network in which each node has these ``parents``."""
        network = Network(self._variables, tuple(self._cpt(*family) for family in enumerate(parents)))
        probabilities = Classifier(network).posterior(self._test).probabilities
        return metrics.accuracy(self._truth, probabilities.argmax(axis=1))
