"""The fits behind Compare. Each classifier is run once, however many views and visitors ask for it."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any
from weakref import WeakValueDictionary

import pandas as pd
import streamlit as st
from cachetools import LRUCache

from mbbc_core.evaluate.contenders import contenders
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.experiment import Experiment
from mbbc_core.evaluate.learning import learning_curve
from mbbc_core.evaluate.outcome import Outcome
from mbbc_core.evaluate.splits import Protocol, Split
from mbbc_core.evaluate.trials import Plan, check_size, run_plans
from mbbc_core.learn.progress import Watcher
from mbbc_core.ui.cache import remember
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.job import Job
from mbbc_core.ui.option_values import current_options
from mbbc_core.ui.progress import progress_bar

_KEPT_BY_A_VISITOR = 4  # each holds every probability of every split
_LEARNING = "Fitting again on fewer rows"


@dataclass(frozen=True, eq=False)
class Runs:
    """All that has been run on one table, under one protocol and one set of options.

    It runs in the visitor's thread. joblib's workers are one pool, which an abandoned job would shut down
    under everyone else.
    """

    cases: EvaluationTable
    protocol: Protocol
    options: Mapping[str, Any]
    _jobs: dict[tuple[str, str], Job] = field(default_factory=dict)

    @cached_property
    def _splits(self) -> list[Split]:
        return self.protocol.splits(self.cases.classes)

    def experiment(self, keys: Sequence[str]) -> Experiment:
        def test(key: str, model: Any, report: Watcher) -> Outcome:
            return Outcome(run_plans([Plan(self.cases, model, self._splits)], progress=report)[0])

        check_size(self.cases, len(keys), self.protocol)
        outcomes = self._each("Fitting and testing the classifiers", keys, test)
        return Experiment(self.cases, self.protocol, self._splits, outcomes)

    def learning_curves(self, experiment: Experiment) -> dict[str, pd.DataFrame]:
        def learn(key: str, model: Any, report: Watcher) -> pd.DataFrame:
            return learning_curve(experiment, key, model, progress=report)

        return self._each(_LEARNING, list(experiment.outcomes), learn)

    def has_learning_curves(self, experiment: Experiment) -> bool:
        return all(self._job(_LEARNING, key).result is not None for key in experiment.outcomes)

    def _job(self, task: str, key: str) -> Job:
        return self._jobs.setdefault((task, key), Job())

    def _each(
        self, task: str, keys: Sequence[str], work: Callable[[str, Any, Watcher], Any]
    ) -> dict[str, Any]:
        waiting = [key for key in keys if self._job(task, key).result is None]
        with progress_bar(task) as report:
            for at, key in enumerate(waiting):
                model = contenders([key], self.options, self.protocol.seed)[key]
                self._job(task, key).finish(
                    partial(work, key, model), partial(_part, report, at, len(waiting))
                )
        return {key: self._job(task, key).result for key in keys}


_in_use: WeakValueDictionary[Hashable, Runs] = WeakValueDictionary()


def current_runs(dataset: Dataset, protocol: Protocol) -> Runs:
    cases = remember(dataset, "cases", lambda: EvaluationTable.of(dataset.frame, dataset.target))
    options = current_options()
    key = (dataset.key, protocol, repr(options))
    recent = st.session_state.setdefault("_compare_runs", LRUCache(_KEPT_BY_A_VISITOR))
    if key not in recent:
        runs = Runs(cases, protocol, options)
        recent[key] = _in_use.setdefault(key, runs) if dataset.sample else runs
        if dataset.sample and protocol == Protocol() and not options:
            remember(dataset, "usual runs", lambda: recent[key])  # so that it outlasts its visitors
    return recent[key]


def _part(report: Watcher, at: int, parts: int, done: int, total: int) -> None:
    report(at * total + done, parts * total)
