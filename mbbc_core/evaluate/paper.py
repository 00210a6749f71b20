"""The paper's experiment, run again: eight data sets, four learners."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from mbbc_core.data.samples import catalogue, load_sample
from mbbc_core.estimators.registry import PAPER_LEARNERS
from mbbc_core.evaluate.conclusions import roc_verdict
from mbbc_core.evaluate.contenders import contenders
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.experiment import Experiment, run_experiments
from mbbc_core.evaluate.published import PUBLISHED
from mbbc_core.evaluate.roc import Roc
from mbbc_core.evaluate.splits import Protocol
from mbbc_core.learn.progress import Watcher


@dataclass(frozen=True, eq=False)
class Reproduction:
    experiments: Mapping[str, Experiment]  # by sample

    def data_sets(self) -> pd.DataFrame:
        """Table 1."""
        rows = {
            name: {
                "rows": len(experiment.cases),
                "paper_rows": PUBLISHED[name].rows,
                "attributes": experiment.cases.X.shape[1],
                "paper_attributes": PUBLISHED[name].attributes,
                "classes": np.count_nonzero(experiment.cases.class_rows),
                "missing": int(experiment.cases.X.isna().to_numpy().sum()),
                "repeats": len(experiment.splits),
            }
            for name, experiment in self.experiments.items()
        }
        return pd.DataFrame.from_dict(rows, orient="index").rename_axis("sample")

    def accuracies(self) -> pd.DataFrame:
        """Table 2, with a row for each sample and model."""
        tables = {name: _beside_paper(name, experiment) for name, experiment in self.experiments.items()}
        return pd.concat(tables, names=["sample"])

    def curves(self, name: str) -> tuple[str, dict[str, Roc]]:
        """A panel of Figure 3: the positive class, and the curves."""
        experiment, positive = self.experiments[name], catalogue()[name].positive
        return str(positive), experiment.curves(experiment.cases.class_code(positive))

    def roc_verdict(self, name: str) -> str:
        experiment = self.experiments[name]
        return roc_verdict(experiment, experiment.cases.class_code(catalogue()[name].positive))

    def score_calls(self) -> pd.DataFrame:
        """Figure 4: the mean over the splits. Naive Bayes scores nothing."""
        calls = {name: experiment.effort()["score_calls"] for name, experiment in self.experiments.items()}
        return pd.DataFrame(calls).T.drop(columns="naive").rename_axis(index="sample", columns=None)


def reproduce(seed: int = 0, n_jobs: int | None = None, progress: Watcher | None = None) -> Reproduction:
    tables = [EvaluationTable.of(load_sample(name), catalogue()[name].target) for name in PUBLISHED]
    experiments = run_experiments(tables, contenders(PAPER_LEARNERS), Protocol(seed=seed), n_jobs, progress)
    return Reproduction(dict(zip(PUBLISHED, experiments, strict=True)))


def _beside_paper(name: str, experiment: Experiment) -> pd.DataFrame:
    table = experiment.summary()[["accuracy", "sd", "best"]]
    cells = [PUBLISHED[name].cells[key] for key in table.index]
    table = table.assign(
        paper_accuracy=[cell.mean for cell in cells],
        paper_sd=[cell.sd for cell in cells],
        paper_best=[cell.bold for cell in cells],
        margin=[cell.margin(len(experiment.splits)) for cell in cells],
    )
    return table.assign(agrees=(table["accuracy"] - table["paper_accuracy"]).abs() <= table["margin"])
