"""What each stage of a search adds to accuracy and AUC, on rows that the search never saw."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.evaluate import metrics
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.held_out import learnable_splits
from mbbc_core.evaluate.parallel import run_jobs
from mbbc_core.evaluate.splits import Split
from mbbc_core.learn.progress import Watcher
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.network import estimate_network


class Figures(NamedTuple):
    accuracy: float
    auc: float


@dataclass(frozen=True)
class HeldOut:
    """Means over the splits. Stage 0 is the network of the required arcs alone."""

    no_arcs: Figures
    stages: dict[int, Figures]
    n_splits: int
    n_train: int
    n_test: int


def score_stages(
    cases: EvaluationTable,
    model: NetworkClassifier,
    most_rows: int | None = None,
    progress: Watcher | None = None,
) -> HeldOut | None:
    """On the paper's splits, each cut to ``most_rows`` for training. None if none of them is learnable."""
    splits = learnable_splits(cases, most_rows)
    if not splits:
        return None
    scored = run_jobs(_score_split, [(cases, model, split) for split in splits], progress=progress)
    no_arcs, *stages = (Figures(*figures) for figures in metrics.mean(scored).tolist())
    return HeldOut(no_arcs, dict(enumerate(stages)), len(splits), *map(len, splits[0]))


def _score_split(cases: EvaluationTable, model: NetworkClassifier, split: Split) -> NDArray:
    """Accuracy and AUC with no arcs, then at the end of each stage from 0."""
    search, test = cases.searched(split, model)
    truth = cases.classes[split.test]
    trace, codes = search.trace(), test.rebinned(search.table.variables).codes
    steps = [0, *map(trace.stage_end, range(len(trace.stages) + 1))]
    figures = {}
    for step in set(steps):
        network = estimate_network(search.table, trace.parents(step), model.smoothing)
        probabilities = Classifier(network).posterior(codes).probabilities
        figures[step] = (
            metrics.accuracy(truth, probabilities.argmax(axis=1)),
            metrics.auc(truth, probabilities),
        )
    return np.array([figures[step] for step in steps])
