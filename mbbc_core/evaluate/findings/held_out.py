"""The learner, fitted afresh for each fold, on rows that it has not seen."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.special import softmax

from mbbc_core.data.table import CodedTable
from mbbc_core.data.variables import FEW_VALUES
from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import learn_parameters, learn_structure
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.findings.uncertainty import (
    Auc,
    Estimate,
    held_out_auc,
    margin,
    thinned,
    z_score,
)
from mbbc_core.evaluate.parallel import run_jobs
from mbbc_core.evaluate.splits import Division, Protocol, Split
from mbbc_core.learn.progress import Watcher
from mbbc_core.messages import quote
from mbbc_core.network.classifier import Classifier

FOLDS = 5
_KEPT_TRAINING_ROWS = 2000
# One fold's test rows train the others, which can double the variance of a chance result. So this is the
# normal's upper 1% point times √2.
_SIGNAL_Z = 3.3


@dataclass(frozen=True, eq=False)
class Fold:
    """``codes[node, row]`` and ``scores[row, class]`` are of the held-out ``rows``.

    ``training`` are the codes of some of the rows that ``classifier`` learned from, with their classes.
    """

    rows: NDArray
    classifier: Classifier
    codes: NDArray
    scores: NDArray
    training: NDArray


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
    division = cases.division(Protocol(1, FOLDS, seed))
    splits = _splits(division, cases)
    folds = run_jobs(_fit_fold, [(cases, model, split) for split in splits], n_jobs, progress)
    return HeldOut(cases.classes, division.units, folds)


def fit_table(model: NetworkClassifier, table: CodedTable) -> Classifier:
    return learn_parameters(model, learn_structure(model, table))


def _splits(division: Division, cases: EvaluationTable) -> list[Split]:
    unit = "row" if division.units is None else "group"
    if division.n_units < FOLDS:
        raise InputError(
            f"Findings need at least {FOLDS} {unit}s, and there are {division.n_units}. Add {unit}s."
        )
    counts = cases.class_rows
    if len(counts) > FEW_VALUES and counts[counts < FOLDS].sum() > len(cases) / 2:
        raise InputError(
            f"The class {quote(cases.target.name)} has {len(counts):,} values, and most have too few rows to "
            "be both learned and tested. Cut it into ranges, or choose another class."
        )
    splits = division.splits()
    if any(np.ptp(cases.classes[split.train]) == 0 for split in splits):
        common = quote(cases.target.labels[cases.class_rows.argmax()])
        raise InputError(
            f"Too few {unit}s have a class other than {common}: once they are held out, there is nothing to "
            f"learn from. Add {unit}s of another class."
        )
    return splits


def _fit_fold(cases: EvaluationTable, model: NetworkClassifier, split: Split) -> Fold:
    try:
        train, test = cases.coded(split, model)
        classifier = fit_table(model, train)
    except InputError as error:
        raise InputError(f"In the training rows of a fold: {error}") from None
    some = train.take(thinned(train.codes[-1], _KEPT_TRAINING_ROWS, 0))
    codes, training = (table.rebinned(classifier.network.variables).codes for table in (test, some))
    return Fold(split.test, classifier, codes, classifier.posterior(codes).scores, training)
