"""Any graph's score on all the rows, and its accuracy on held-out ones."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import code_table, learn_structure
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.held_out import Fold, quick_splits
from mbbc_core.evaluate.verdict import GapTest
from mbbc_core.learn.moves import network_score
from mbbc_core.learn.progress import watched
from mbbc_core.learn.trace import Parents
from mbbc_core.network.network import node_roles


@dataclass(frozen=True, eq=False)
class Standing:
    """``accuracies`` has a percentage for each split, and none if the table is too small to split."""

    parents: Parents
    score: float
    accuracies: NDArray

    @property
    def accuracy(self) -> float | None:
        return float(self.accuracies.mean()) if len(self.accuracies) else None

    @property
    def roles(self) -> tuple[str, ...]:
        return node_roles(self.parents, len(self.parents) - 1)


class Judge:
    """Judges graphs by the bins, smoothing and criterion of ``model``, whose own graph is the ``rival``."""

    def __init__(self, cases: EvaluationTable, model: NetworkClassifier) -> None:
        search = learn_structure(model, code_table(model, cases.X, cases.y))
        self.scorer = search.scorer
        try:
            self.splits = quick_splits(cases)
        except InputError:  # too few rows
            self.splits = []
        self._folds = [
            Fold(*cases.coded(split, model), cases.classes[split.test], model.smoothing)
            for split in watched(self.splits)
        ]
        self.rival = self.standing(tuple(search.parents))

    def standing(self, parents: Parents) -> Standing:
        accuracies = np.array([fold.accuracy(parents) for fold in self._folds])
        return Standing(parents, network_score(self.scorer, parents), accuracies)

    def tells_apart(self, standing: Standing) -> bool:
        """Whether its accuracy and the rival's differ, by the test that Compare uses."""
        train, test = self.splits[0]
        gap_test = GapTest(len(test) / len(train), lambda gap: gap / 100 * self.scorer.table.total)
        return gap_test.between({"own": standing.accuracies, "rival": self.rival.accuracies})[0].is_clear
