"""One classifier's trials on all the splits, and the figures that follow from them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mbbc_core.evaluate import metrics
from mbbc_core.evaluate.roc import Roc, Scored, average_roc
from mbbc_core.evaluate.trials import Trial
from mbbc_core.network.costs import decide


@dataclass(frozen=True, eq=False)
class Outcome:
    """Each run of ``pool`` trials shares one ROC curve, for folds that are too small to have their own."""

    trials: Sequence[Trial]
    pool: int = 1
    _rocs: dict[int, Roc | None] = field(default_factory=dict)

    @cached_property
    def accuracies(self) -> NDArray:
        return np.array([metrics.accuracy(trial.truth, trial.decisions) for trial in self.trials])

    @cached_property
    def scores(self) -> pd.DataFrame:
        areas = [metrics.ranked_auc(truth, log_odds) for truth, log_odds in self._rankings()]
        columns = {
            "accuracy": self.accuracies,
            "auc": np.repeat(areas, self.pool)[: len(self.trials)],
            "log_loss": [metrics.log_loss(trial.truth, trial.probabilities) for trial in self.trials],
            "balanced_accuracy": metrics.mean(self._recalls.T),
        }
        return pd.DataFrame(columns, pd.RangeIndex(1, len(self.trials) + 1, name="split"))

    @cached_property
    def summary(self) -> dict[str, float]:
        scores = self.scores
        return {
            "accuracy": self.accuracies.mean(),
            "sd": scores["accuracy"].std(),
            "auc": scores["auc"].mean(),
            "log_loss": scores["log_loss"].mean(),
            # Each class's mean first, so that a rare class weighs the same however few splits test it.
            "balanced_accuracy": float(metrics.mean(metrics.mean(self._recalls))),
        }

    @property
    def blanket_size(self) -> float:
        return float(np.mean([trial.blanket_size for trial in self.trials]))

    @property
    def effort(self) -> dict[str, float]:
        return {
            "score_calls": float(metrics.mean([trial.score_calls for trial in self.trials])),
            "fit_seconds": float(metrics.mean([trial.seconds for trial in self.trials])),
        }

    def costs(self, matrix: NDArray) -> NDArray:
        """For each split, the mean cost of a test row under the decisions of least expected cost."""
        return np.array([matrix[t.truth, decide(t.probabilities, matrix)].mean() for t in self.trials])

    def costs_of_most_probable(self, matrix: NDArray) -> NDArray:
        """The same, under the decisions that accuracy counts."""
        return np.array([matrix[trial.truth, trial.decisions].mean() for trial in self.trials])

    def scored(self, positive: int) -> list[Scored]:
        """With P(positive), for thresholds and calibration."""
        return [(trial.truth == positive, trial.probabilities[:, positive]) for trial in self.trials]

    def ranked(self, positive: int) -> list[Scored]:
        """With the log odds of positive, which still order the rows whose probability rounds to 1."""
        return [(truth == positive, log_odds[:, positive]) for truth, log_odds in self._rankings()]

    def roc(self, positive: int) -> Roc | None:
        if positive not in self._rocs:
            self._rocs[positive] = average_roc(self.ranked(positive))
        return self._rocs[positive]

    def _rankings(self) -> list[tuple[NDArray, NDArray]]:
        """For each pool, the true classes and ``log_odds[row, class]``."""
        pools = (self.trials[at : at + self.pool] for at in range(0, len(self.trials), self.pool))
        return [
            (
                np.concatenate([t.truth for t in pool]),
                np.vstack([metrics.log_odds(t.probabilities, t.log_scores) for t in pool]),
            )
            for pool in pools
        ]

    @cached_property
    def _recalls(self) -> NDArray:
        """``[split, class]``."""
        return np.array(
            [metrics.recalls(t.truth, t.decisions, t.probabilities.shape[1]) for t in self.trials]
        )
