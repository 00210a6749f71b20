"""Learning curves: accuracy on the same test rows, from fewer and fewer training rows."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from mbbc_core.errors import InputError
from mbbc_core.evaluate import metrics
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.experiment import Experiment
from mbbc_core.evaluate.parallel import run_jobs
from mbbc_core.evaluate.splits import Split
from mbbc_core.evaluate.trials import run_trial
from mbbc_core.learn.progress import Watcher

MOST_SPLITS = 10
_POINTS = 6


def learning_curve(
    experiment: Experiment, key: str, model: Any, n_jobs: int | None = None, progress: Watcher | None = None
) -> pd.DataFrame:
    """``rows``, ``accuracy`` and ``sd`` over the first splits. The last point is the experiment's own."""
    splits = _shuffled(experiment.splits[:MOST_SPLITS], experiment.protocol.seed)
    sizes = training_sizes(min(len(split.train) for split in splits))
    tasks = [
        (experiment.cases, model, Split(np.sort(split.train[:size]), split.test))
        for split in splits
        for size in sizes[:-1]
    ]
    smaller = np.reshape(run_jobs(_accuracy, tasks, n_jobs, progress), (len(splits), len(sizes) - 1))
    table = pd.DataFrame(np.column_stack([smaller, experiment.outcomes[key].accuracies[: len(splits)]]))
    return pd.DataFrame({"rows": sizes, "accuracy": table.mean(), "sd": table.std()})


def training_sizes(n_rows: int) -> list[int]:
    """Evenly spaced on a log scale, to two figures, and ending at ``n_rows``."""
    fewest = max(2, min(10, n_rows // 3), n_rows // 200)
    rounded = {round(float(f"{size:.2g}")) for size in np.geomspace(fewest, n_rows, _POINTS)[:-1]}
    return [*sorted(size for size in rounded if size < n_rows), n_rows]


def _shuffled(splits: Sequence[Split], seed: int) -> list[Split]:
    """A fold's rows come in the table's order, which may be sorted by class."""
    random = np.random.default_rng(seed)
    return [Split(random.permutation(split.train), split.test) for split in splits]


def _accuracy(cases: EvaluationTable, model: Any, split: Split) -> float:
    try:
        trial = run_trial(cases, model, split)
    except InputError:  # so few rows may leave none that is complete
        return np.nan
    return metrics.accuracy(trial.truth, trial.decisions)
