"""The fits behind Compare. Each classifier is run once, however many views and visitors ask for it."""

import math
import time
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any
from weakref import WeakValueDictionary

import joblib
import pandas as pd
import streamlit as st
from cachetools import LRUCache

from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.experiment import Experiment
from mbbc_core.evaluate.learning import learning_curve
from mbbc_core.evaluate.outcome import Outcome
from mbbc_core.evaluate.splits import Division, Protocol, Split
from mbbc_core.evaluate.trials import Plan, Trial, check_size, run_plans
from mbbc_core.learn.progress import Watcher
from mbbc_core.ui.cache import remember
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.evaluation_table import evaluation_table
from mbbc_core.ui.job import Job
from mbbc_core.ui.option_values import current_options
from mbbc_core.ui.progress import progress_bar

_KEPT_BY_A_VISITOR = 4  # each holds every probability of every split

Models = Mapping[str, Any]


@dataclass(eq=False)
class _Record:
    """One classifier's fits. Its trials finish in the order of the splits."""

    model: Any
    trials: dict[int, Job] = field(default_factory=dict)
    n_done: int = 0
    outcome: Outcome | None = None  # the last one asked for, which holds its curves
    learning: Job = field(default_factory=Job)


@dataclass(frozen=True, eq=False)
class Runs:
    """All that has been run on one table, under one protocol and one set of options.

    It runs in the visitor's thread. joblib's workers are one pool, which an abandoned job would shut down
    under everyone else.
    """

    cases: EvaluationTable
    protocol: Protocol
    options: Mapping[str, Any]
    _records: dict[str, _Record] = field(default_factory=dict)

    @property
    def division(self) -> Division:
        return self.cases.division(self.protocol)

    def n_done(self, models: Models) -> int:
        """The splits on which all these classifiers have been tested."""
        return min(self._record(model).n_done for model in models.values())

    def advance(self, models: Models, report: Watcher, seconds: float = math.inf) -> None:
        """Test them on one more split, and on further ones until ``seconds`` have passed."""
        check_size(self.cases, len(models), self.protocol)
        records, deadline = [self._record(model) for model in models.values()], time.monotonic() + seconds
        total = len(self._splits) * len(records)
        for at in range(self.n_done(models), len(self._splits)):
            for place, record in enumerate(records):
                report_place = partial(_report_as, report, at * len(records) + place, total)
                record.trials.setdefault(at, Job()).finish(
                    partial(self._trial, record.model, at), report_place
                )
                record.n_done = max(record.n_done, at + 1)
            if time.monotonic() > deadline:
                return

    def experiment(self, models: Models) -> Experiment:
        """On the splits that are done, of which there must be one."""
        n_done, outcomes = self.n_done(models), {}
        for key, model in models.items():
            record = self._record(model)
            if (outcome := record.outcome) is None or len(outcome.trials) != n_done:
                trials = [record.trials[at].result for at in range(n_done)]
                outcome = record.outcome = Outcome(trials, self.division.pool)
            outcomes[key] = outcome
        return Experiment(self.cases, self.protocol, self._splits[:n_done], outcomes)

    def learning_curves(self, models: Models) -> dict[str, pd.DataFrame]:
        experiment, curves = self.experiment(models), {}
        with progress_bar("Fitting again on fewer rows") as report:
            for at, (key, model) in enumerate(models.items()):
                learn = partial(learning_curve, experiment, key, model, None)
                curves[key] = self._record(model).learning.finish(
                    learn, partial(_part, report, at, len(models))
                )
        return curves

    def has_learning_curves(self, models: Models) -> bool:
        return all(self._record(model).learning.result is not None for model in models.values())

    @cached_property
    def _splits(self) -> list[Split]:
        return self.division.splits()

    def _record(self, model: Any) -> _Record:
        return self._records.setdefault(joblib.hash(model), _Record(model))

    def _trial(self, model: Any, at: int, report: Watcher) -> Trial:
        return run_plans([Plan(self.cases, model, [self._splits[at]])], progress=report)[0][0]


_in_use: WeakValueDictionary[Hashable, Runs] = WeakValueDictionary()


def current_runs(dataset: Dataset, protocol: Protocol) -> Runs:
    cases, options = evaluation_table(dataset), current_options()
    key = (dataset.key, protocol, repr(options))
    recent = st.session_state.setdefault("_compare_runs", LRUCache(_KEPT_BY_A_VISITOR))
    if key not in recent:
        runs = Runs(cases, protocol, options)
        recent[key] = _in_use.setdefault(key, runs) if dataset.sample else runs
        if dataset.sample and protocol == Protocol() and not options:
            remember(dataset, "usual runs", lambda: recent[key])  # so that it outlasts its visitors
    return recent[key]


def _report_as(report: Watcher, done: int, total: int, *_: int) -> None:
    report(done, total)


def _part(report: Watcher, at: int, parts: int, done: int, total: int) -> None:
    report(at * total + done, parts * total)
