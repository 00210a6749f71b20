"""Fitting classifiers on training rows, and keeping what they say of the test rows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from sklearn.base import clone

from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import learn_parameters
from mbbc_core.estimators.identifiers import identifiers_told
from mbbc_core.estimators.registry import is_registered
from mbbc_core.evaluate.clock import fit_clock
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.parallel import run_jobs
from mbbc_core.evaluate.splits import Protocol, Split
from mbbc_core.learn.progress import Watcher
from mbbc_core.network.costs import cost_matrix, decide

MAX_PROBABILITIES = 250_000_000  # 2 GB


class Plan(NamedTuple):
    cases: EvaluationTable
    model: Any
    splits: Sequence[Split]


@dataclass(frozen=True, eq=False)
class Trial:
    """One classifier on one split. Classes are codes, and ``probabilities`` is ``[test row, class]``."""

    truth: NDArray
    decisions: NDArray
    probabilities: NDArray
    score_calls: float
    seconds: float
    blanket_size: int = 0  # the columns that its predictions use
    log_scores: NDArray | None = None  # kept only if a probability is too small for a float


def run_plans(
    plans: Sequence[Plan], n_jobs: int | None = None, progress: Watcher | None = None
) -> list[list[Trial]]:
    """For each plan, a trial for each of its splits."""
    # The plans advance together, so that the pace so far foretells the rest.
    order = sorted(
        (at / len(plan.splits), index, at)
        for index, plan in enumerate(plans)
        for at in range(len(plan.splits))
    )
    tasks = [(plans[index].cases, plans[index].model, plans[index].splits[at]) for _, index, at in order]
    trials: list[list[Trial]] = [[] for _ in plans]
    for (_, index, _), trial in zip(order, run_jobs(run_trial, tasks, n_jobs, progress), strict=True):
        trials[index].append(trial)
    return trials


def check_size(cases: EvaluationTable, n_models: int, protocol: Protocol) -> None:
    n_splits = cases.division(protocol).n_splits
    size = len(cases) // (protocol.folds or 3) * cases.target.arity * n_splits * n_models
    if max(size, len(cases) * n_splits) > MAX_PROBABILITIES:
        raise InputError(
            f"{n_splits:,} splits of {len(cases):,} rows in {cases.target.arity:,} classes would take over "
            f"{MAX_PROBABILITIES * 8 // 10**9} GB. Use fewer repeats, folds or classifiers."
        )


def run_trial(cases: EvaluationTable, model: Any, split: Split) -> Trial:
    seen = cases.classes[split.train]
    if seen.min() == seen.max():
        return _one_class(cases, split)
    try:
        return (_in_steps if is_registered(model) else _by_fit)(cases, model, split)
    except InputError as error:
        raise InputError(f"In the training rows of a split: {error}") from None


def _in_steps(cases: EvaluationTable, model: NetworkClassifier, split: Split) -> Trial:
    """Equal to ``fit`` and ``predict_proba``, without their warnings on every split."""
    clock = fit_clock()
    start = clock()
    search, test = cases.searched(split, model)
    classifier = learn_parameters(model, search)
    seconds = clock() - start
    posterior = classifier.posterior(test.rebinned(classifier.network.variables).codes)
    probabilities = posterior.probabilities
    decisions = decide(probabilities, cost_matrix(model.costs, cases.target.states))
    log_scores = posterior.scores if probabilities.min() < np.finfo(float).tiny else None
    truth, blanket_size = cases.classes[split.test], len(classifier.network.blanket)
    return Trial(truth, decisions, probabilities, search.scorer.calls, seconds, blanket_size, log_scores)


def _by_fit(cases: EvaluationTable, model: Any, split: Split) -> Trial:
    model, test = clone(model), cases.X.take(split.test)
    clock = fit_clock()
    start = clock()
    with identifiers_told():
        model.fit(cases.X.take(split.train), cases.y.take(split.train))
    seconds = clock() - start
    known = np.array([cases.target.code(label) for label in model.classes_.tolist()])
    probabilities = np.zeros((len(test), cases.target.arity))
    probabilities[:, known] = model.predict_proba(test)
    labels, positions = np.unique(model.predict(test), return_inverse=True)
    decisions = np.array([cases.target.code(label) for label in labels.tolist()])[positions]
    calls = getattr(model, "score_calls_", np.nan)
    blanket_size = len(getattr(model, "markov_blanket_", test.columns))
    return Trial(cases.classes[split.test], decisions, probabilities, calls, seconds, blanket_size)


def _one_class(cases: EvaluationTable, split: Split) -> Trial:
    """No learner fits rows of one class, so each answers with the class's frequencies by Eq. 4."""
    counts = np.bincount(cases.classes[split.train], minlength=cases.target.arity) + 1
    probabilities = np.tile(counts / counts.sum(), (len(split.test), 1))
    return Trial(cases.classes[split.test], probabilities.argmax(axis=1), probabilities, np.nan, np.nan)
