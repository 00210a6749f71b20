"""A threshold across the two classes' probabilities, with its confusion matrix, ROC point and cost."""

import numpy as np

from mbbc_core.errors import InputError
from mbbc_core.evaluate.metrics import class_auc
from mbbc_core.evaluate.operating import Confusion, confusion
from mbbc_core.evaluate.splits import Protocol
from mbbc_core.evaluate.trials import run_trial
from mbbc_core.lessons import values
from mbbc_core.lessons.pictures.base import Picture, State
from mbbc_core.lessons.settings import Settings
from mbbc_core.lessons.subject import Subject
from mbbc_core.viz.graph.drawing import Json

STOPS = 50
_FOLDS = 5


class Threshold(Picture):
    """A state is the threshold, in steps of 1 / STOPS. Each row is scored by a model that did not see it."""

    keys = ("positive", "threshold", "miss", "false_alarm", "curve")

    def __init__(self, subject: Subject, settings: Settings) -> None:
        super().__init__(subject, settings)
        labels = subject.table.variables[-1].labels
        usual = str(subject.sample.positive) if subject.sample else None
        self._label = settings.word("positive", usual if usual in labels else labels[-1])
        positive, cases = subject.code(subject.target, self._label), subject.cases
        splits = Protocol(repeats=1, folds=_FOLDS).splits(cases.classes)
        trials = [run_trial(cases, subject.unfitted(subject.learner), split) for split in splits]
        self._truth = np.concatenate([trial.truth == positive for trial in trials])
        if not self._truth.any():
            raise InputError("None of these rows is of the 'positive' class. Use more rows.")
        # A probability that rounds to 1 would otherwise pass the highest threshold.
        self._scores = np.concatenate([trial.probabilities[:, positive] for trial in trials]).clip(
            0, 1 - 1e-9
        )
        self._counts = [confusion([(self._truth, self._scores)], stop / STOPS) for stop in range(STOPS + 1)]
        self._miss, self._false_alarm = (settings.number(key, 0, 10**6, 1) for key in ("miss", "false_alarm"))
        self._curve, self._costed = (
            settings.flag("curve", True),
            "miss" in settings or "false_alarm" in settings,
        )
        self._auc = class_auc(self._truth, self._scores)
        self.states = [(stop,) for stop in range(STOPS + 1)]
        self.start = (round(STOPS * settings.number("threshold", 0, 1, 0.5)),)

    def figures(self, state: State) -> dict[str, values.Value]:
        counts = self._counts[state[0]]
        costs = list(map(self._cost, self._counts))
        return {
            "threshold": values.share(state[0] / STOPS),
            "caught": values.whole(counts.true_positive),
            "missed": values.whole(counts.false_negative),
            "false_alarms": values.whole(counts.false_positive),
            "cleared": values.whole(counts.true_negative),
            "true_rate": values.share(counts.true_rate),
            "false_rate": values.share(counts.false_rate),
            "held_out_accuracy": values.share((counts.true_positive + counts.true_negative) / sum(counts)),
            "auc": values.decimal(self._auc),
            "miss_cost": values.amount(self._miss),
            "false_alarm_cost": values.amount(self._false_alarm),
            "cost": values.amount(costs[state[0]]),
            "starting_cost": values.amount(costs[self.start[0]]),
            "least_cost": values.amount(min(costs)),
            "extra_cost": values.share(min(costs[state[0]] / max(min(costs), 1e-9) - 1, 1)),
            "best_threshold": values.share(int(np.argmin(costs)) / STOPS),
        }

    def content(self) -> Json:
        labels = [label for label in self.subject.table.variables[-1].labels if label != self._label]
        rises = -np.diff(self._counts, axis=0)
        return {
            "positive": self._label,
            "negative": labels[0] if len(labels) == 1 else f"not {self._label}",
            "positives": rises[:, 0].tolist(),
            "negatives": rises[:, 2].tolist(),
            "curve": self._curve,
            "costed": self._costed,
        }

    def case(self, state: State) -> Json:
        counts = self._counts[state[0]]
        return {
            "point": [round(counts.false_rate, 4), round(counts.true_rate, 4)],
            "cost": self._cost(counts),
            "figures": {name: figure.text for name, figure in self.figures(state).items()},
        }

    def _cost(self, counts: Confusion) -> float:
        return self._miss * counts.false_negative + self._false_alarm * counts.false_positive
