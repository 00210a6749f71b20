"""Several classifiers on the same splits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mbbc_core.errors import InputError
from mbbc_core.evaluate import metrics
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.operating import Confusion, confusion
from mbbc_core.evaluate.outcome import Outcome
from mbbc_core.evaluate.roc import Roc
from mbbc_core.evaluate.significance import among_best, paired_test
from mbbc_core.evaluate.splits import Division, Protocol, Split
from mbbc_core.evaluate.trials import Plan, check_size, run_plans
from mbbc_core.evaluate.verdict import Gap, GapTest, Verdict
from mbbc_core.learn.progress import Watcher


@dataclass(frozen=True, eq=False)
class Experiment:
    """What was run and what came of it. Tables, figures and pages all read this."""

    cases: EvaluationTable
    protocol: Protocol
    splits: Sequence[Split]
    outcomes: Mapping[str, Outcome]

    @property
    def overlap(self) -> float:
        return sum(len(split.test) for split in self.splits) / sum(len(split.train) for split in self.splits)

    @cached_property
    def division(self) -> Division:
        return self.cases.division(self.protocol)

    @property
    def is_complete(self) -> bool:
        """The app shows an experiment while its splits are still coming in."""
        return len(self.splits) == self.division.n_splits

    @cached_property
    def verdict(self) -> Verdict:
        accuracies = {key: outcome.accuracies for key, outcome in self.outcomes.items()}
        areas = {key: outcome.scores["auc"].to_numpy() for key, outcome in self.outcomes.items()}
        test, rows = GapTest(self.overlap, lambda gap: gap / 100 * len(self.cases)), self.cases.class_rows
        # The whole table's commonest class. That of the training rows is the rarer among the test rows
        # when classes are level, and guessing would beat it.
        commonest = int(rows.argmax())
        majority = [metrics.accuracy(self.cases.classes[split.test], commonest) for split in self.splits]
        return Verdict(
            max(accuracies, key=lambda key: accuracies[key].mean()),
            test.between(accuracies),
            test.over(accuracies, np.array(majority)),
            self._area_test(commonest).over(areas, 0.5) if self.can_test_areas else [],
        )

    @property
    def can_test_areas(self) -> bool:
        return len(self.splits) > 1 and self.division.pool == 1

    def area_gaps(self, positive: int) -> list[Gap]:
        """Between the AUCs of one class against the rest."""
        areas = {key: np.array(roc.areas) for key, roc in self.curves(positive).items()}
        return self._area_test(positive).between(areas)

    def _area_test(self, positive: int) -> GapTest:
        rows = self.cases.class_rows[positive]
        return GapTest(self.overlap, lambda _: min(rows, len(self.cases) - rows))

    @cached_property
    def majority(self) -> list[int]:
        """The commonest class of each split's training rows."""
        return [int(np.bincount(self.cases.classes[split.train]).argmax()) for split in self.splits]

    @property
    def baseline(self) -> float:
        truths = (self.cases.classes[split.test] for split in self.splits)
        return float(np.mean(list(map(metrics.accuracy, truths, np.array(self.majority)))))

    def summary(self, costs: NDArray | None = None) -> pd.DataFrame:
        table = _by_model({key: outcome.summary for key, outcome in self.outcomes.items()})
        if costs is not None:
            table["cost"] = [outcome.costs(costs).mean() for outcome in self.outcomes.values()]
        accuracies = np.array([outcome.accuracies for outcome in self.outcomes.values()])
        return table.assign(
            best=among_best(accuracies),
            best_corrected=among_best(accuracies, self.overlap),
            blanket_size=[outcome.blanket_size for outcome in self.outcomes.values()],
        )

    def scores(self, costs: NDArray | None = None) -> pd.DataFrame:
        tables = {
            key: outcome.scores if costs is None else outcome.scores.assign(cost=outcome.costs(costs))
            for key, outcome in self.outcomes.items()
        }
        return pd.concat(tables, names=["model"]).reset_index()

    def tests(self) -> pd.DataFrame:
        rows = []
        for key, other in combinations(self.outcomes, 2):
            pair = self.outcomes[key].accuracies, self.outcomes[other].accuracies
            gap = pair[0].mean() - pair[1].mean()
            rows.append((key, other, gap, *paired_test(*pair), *paired_test(*pair, self.overlap)))
        columns = ["model", "other", "difference", "t", "p", "t_corrected", "p_corrected"]
        return pd.DataFrame(rows, columns=columns).assign(p_adjusted=[gap.p for gap in self.verdict.between])

    def effort(self) -> pd.DataFrame:
        return _by_model({key: outcome.effort for key, outcome in self.outcomes.items()})

    def curves(self, positive: int) -> dict[str, Roc]:
        """Empty if no split tests both that class and another."""
        return {key: roc for key, outcome in self.outcomes.items() if (roc := outcome.roc(positive))}

    def confusions(self, positive: int, threshold: float) -> dict[str, Confusion]:
        return {key: confusion(outcome.scored(positive), threshold) for key, outcome in self.outcomes.items()}

    def roc(self, positive: int) -> pd.DataFrame:
        tables = [
            pd.DataFrame(
                {"model": key, "fpr": roc.false_rate, "tpr": roc.true_rate, "sd": roc.spread, "auc": roc.auc}
            )
            for key, roc in self.curves(positive).items()
        ]
        if not tables:
            raise InputError(
                f"No split tests both {self.cases.target.labels[positive]!r} and another class, so there is "
                "no ROC curve. Choose another positive class, or more repeats."
            )
        return pd.concat(tables).drop_duplicates().reset_index(drop=True)


def run_experiments(
    tables: Sequence[EvaluationTable],
    models: Mapping[str, Any],
    protocol: Protocol,
    n_jobs: int | None = None,
    progress: Watcher | None = None,
) -> list[Experiment]:
    """One for each table, run as one job."""
    for cases in tables:
        check_size(cases, len(models), protocol)
    divisions = [cases.division(protocol) for cases in tables]
    divided = [(cases, each.splits(), each.pool) for cases, each in zip(tables, divisions, strict=True)]
    plans = [Plan(cases, model, splits) for cases, splits, _ in divided for model in models.values()]
    trials = iter(run_plans(plans, n_jobs, progress))
    return [
        Experiment(cases, protocol, splits, {key: Outcome(next(trials), pool) for key in models})
        for cases, splits, pool in divided
    ]


def _by_model(rows: Mapping[str, Mapping[str, float]]) -> pd.DataFrame:
    return pd.DataFrame(list(rows.values()), pd.Index(list(rows), name="model"))
