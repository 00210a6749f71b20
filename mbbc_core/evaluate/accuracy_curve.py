"""Held-out accuracy as a search goes on.

The replayed search saw every row, so testing its own arcs would flatter them. Each split is searched afresh
instead, and stopped as far through the same stage.
"""

import math
import time
from bisect import bisect_right
from collections.abc import Sequence
from threading import Lock

import numpy as np
from numpy.typing import NDArray

from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.held_out import Fold, quick_splits
from mbbc_core.evaluate.splits import Split
from mbbc_core.learn.trace import Trace

Place = tuple[int, float]  # a stage, or -1 for the start, and the share of its changes that are made
_FIRST_CHANGES = 12  # of a stage, each of which is tested
_LATER_TESTS = 8


def places(trace: Trace, stops: Sequence[tuple[int, int]]) -> list[Place]:
    """The place of each (stage, step). Late in a long stage, neighbouring steps share one."""
    changes = {stage: _changing_steps(trace, stage) for stage in {stage for stage, _ in stops}}

    def share(stage: int, step: int) -> float:
        if step >= trace.stage_end(stage):
            return 1.0
        made, total = bisect_right(changes[stage], step), len(changes[stage])
        if _FIRST_CHANGES < made < total:
            made -= (made - _FIRST_CHANGES) % math.ceil((total - _FIRST_CHANGES) / _LATER_TESTS)
        return made / max(total, 1)

    return [(stage, share(stage, step)) for stage, step in stops]


class AccuracyCurve:
    """Mean accuracy at each of some places. It is measured a few splits at a time, by any who ask."""

    def __init__(
        self,
        cases: EvaluationTable,
        model: NetworkClassifier,
        at: Sequence[Place],
        most_train: int | None = None,
    ) -> None:
        self._cases, self._model, self._places = cases, model, at
        self.splits = quick_splits(cases, most_train)
        self._measured: list[NDArray] = []
        self._lock = Lock()

    @property
    def n_measured(self) -> int:
        return len(self._measured)

    @property
    def means(self) -> NDArray:
        return np.mean(self._measured, axis=0)

    def measure(self, seconds: float = math.inf) -> None:
        """At least one more split, if any is left, and then as many as the time allows."""
        deadline = time.monotonic() + seconds
        with self._lock:
            for split in self.splits[self.n_measured :]:
                self._measured.append(self._test(split))
                if time.monotonic() > deadline:
                    break

    def _test(self, split: Split) -> NDArray:
        search, test = self._cases.searched(split, self._model)
        fold = Fold(search.table, test, self._cases.classes[split.test], self._model.smoothing)
        trace = search.trace()
        stages = {stage for stage, _ in self._places}
        steps = {stage: [trace.stage_end(stage - 1), *_changing_steps(trace, stage)] for stage in stages}
        stops = [steps[stage][round(share * (len(steps[stage]) - 1))] for stage, share in self._places]
        accuracies = {step: fold.accuracy(trace.parents(step)) for step in sorted(set(stops))}
        return np.array([accuracies[step] for step in stops])


def _changing_steps(trace: Trace, stage: int) -> list[int]:
    return [step for step, one in enumerate(trace, 1) if one.stage == stage and (one.arcs or one.removed)]
