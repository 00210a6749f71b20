"""The learner, fitted afresh for each fold, on rows that it has not seen."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.special import softmax

from mbbc_core.data.table import encode_rows
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.findings.uncertainty import (
    Auc,
    Estimate,
    held_out_auc,
    margin,
    z_score,
)
from mbbc_core.evaluate.parallel import run_jobs
from mbbc_core.evaluate.splits import Protocol, Split
from mbbc_core.learn.progress import Watcher
from mbbc_core.network.classifier import Classifier

FOLDS = 5
# One fold's test rows train the others, which can double the variance of a chance result. So this is the
# normal's upper 1% point times √2.
_SIGNAL_Z = 3.3


@dataclass(frozen=True, eq=False)
class Fold:
    """``codes[node, row]`` and ``scores[row, class]`` are of the held-out ``rows``."""

    rows: NDArray
    classifier: Classifier
    codes: NDArray
    scores: NDArray


@dataclass(frozen=True, eq=False)
class HeldOut:
    classes: NDArray
    groups: NDArray | None
    folds: list[Fold]

    def gather(self, by_fold: list[NDArray]) -> NDArray:
        """Each fold's ``[row, class]`` in the table's order."""
        whole = np.zeros((len(self.classes), by_fold[0].shape[-1]))
        for fold, part in zip(self.folds, by_fold, strict=True):
            whole[fold.rows] = part
        return whole

    def auc_of(self, scores: list[NDArray]) -> Auc:
        return held_out_auc(self.gather(scores), self.classes, [fold.rows for fold in self.folds])

    def interval(self, value: float, influence: NDArray) -> Estimate:
        half = margin(influence, self.groups)
        return Estimate(value, value - half, value + half)

    @cached_property
    def whole(self) -> Auc:
        return self.auc_of([fold.scores for fold in self.folds])

    @property
    def auc(self) -> Estimate:
        return Estimate(*np.clip(self.interval(*self.whole[:2]), 0, 1).tolist())

    @property
    def beats_chance(self) -> bool:
        return z_score(self.whole.excess, self.groups) > _SIGNAL_Z

    @cached_property
    def probabilities(self) -> NDArray:
        return softmax(self.gather([fold.scores for fold in self.folds]), axis=1)

    @property
    def majority(self) -> int:
        return int(np.bincount(self.classes).argmax())

    @property
    def accuracy(self) -> float:
        return float(self._is_right.mean())

    @property
    def baseline(self) -> float:
        return float((self.classes == self.majority).mean())

    @property
    def beats_baseline(self) -> bool:
        """By McNemar's test."""
        return z_score(self._is_right - (self.classes == self.majority), self.groups) > _SIGNAL_Z

    def top_rate(self, state: int, share: float) -> float:
        """The rate of a class in that ``share`` of rows which have its highest probabilities."""
        chances, wanted = self.probabilities[:, state], share * len(self.classes)
        edge = np.sort(chances)[-int(np.ceil(wanted))]
        above, tied, hits = chances > edge, chances == edge, self.classes == state
        return float((hits[above].sum() + (wanted - above.sum()) * hits[tied].mean()) / wanted)

    @property
    def _is_right(self) -> NDArray:
        return (self.probabilities.argmax(axis=1) == self.classes).astype(float)


def hold_out(
    cases: EvaluationTable,
    model: NetworkClassifier,
    seed: int = 0,
    n_jobs: int | None = None,
    progress: Watcher | None = None,
) -> HeldOut:
    """Bins, the blanket and the probabilities are all learned inside each fold."""
    splits = Protocol(1, FOLDS, seed).splits(cases.classes)
    folds = run_jobs(_fit_fold, [(cases, model, split) for split in splits], n_jobs, progress)
    return HeldOut(cases.classes, None, folds)


def _fit_fold(cases: EvaluationTable, model: NetworkClassifier, split: Split) -> Fold:
    classifier = model._learn(cases.X.take(split.train), cases.y.take(split.train))[0]
    codes = encode_rows(classifier.network.variables, cases.X.take(split.test))
    return Fold(split.test, classifier, codes, classifier.posterior(codes).scores)
