"""``compare``, and the labelled tables that it gives."""

from typing import Any

import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.target import default_positive
from mbbc_core.estimators.registry import PAPER_LEARNERS
from mbbc_core.evaluate.contenders import contenders
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.experiment import Experiment, run_experiments
from mbbc_core.evaluate.splits import Protocol
from mbbc_core.network.costs import cost_matrix


def compare(
    frame: pd.DataFrame,
    target: Any,
    *,
    models: Any = PAPER_LEARNERS,
    repeats: int | None = None,
    folds: int | None = None,
    seed: int = 0,
    costs: Any = None,
    n_jobs: int | None = None,
) -> "Comparison":
    """Test classifiers on the same random splits of ``frame``, whose class is the column ``target``.

    Parameters
    ----------
    models : list or dict, default=("naive", "tan", "k2", "mbbc")
        Also "mbbc-plus", "ban", "selective", "chow-liu", "tree" and "forest", or any scikit-learn
        classifier with ``predict_proba``. A dict gives each its name.
    repeats : int, default=None
        By default, enough for 10 splits, or for 50 with fewer than 300 rows.
    folds : int, default=None
        Repeated stratified k-fold, in place of the paper's random two thirds.
    seed : int, default=0
        Decides the splits, and the tree's and the forest's draws.
    costs : array of shape (n_classes, n_classes), default=None
        ``costs[true][predicted]``, over the sorted classes. Adds the mean cost of a test row.
    n_jobs : int, default=None
        joblib's workers; -1 is one a core. The results do not depend on it.
    """
    protocol = Protocol(repeats, folds, seed)
    chosen, cases = contenders(models, seed=seed), EvaluationTable.of(frame, target)
    matrix = cost_matrix(costs, cases.target.states)
    return Comparison(run_experiments([cases], chosen, protocol, n_jobs)[0], matrix)


class Comparison:
    """What ``compare`` gives. Accuracies are in percent."""

    def __init__(self, experiment: Experiment, costs: NDArray | None) -> None:
        self._experiment, self._costs = experiment, costs

    @property
    def summary(self) -> pd.DataFrame:
        """Each model's means. ``best`` marks those that the t-test at 99% cannot tell from the best."""
        return self._experiment.summary(self._costs)

    @property
    def scores(self) -> pd.DataFrame:
        """A row for each model and split."""
        return self._experiment.scores(self._costs)

    @property
    def tests(self) -> pd.DataFrame:
        """For each pair of models, the paired t-test on accuracy, and Nadeau and Bengio's corrected test."""
        return self._experiment.tests()

    @property
    def effort(self) -> pd.DataFrame:
        """Each model's mean calls to g and seconds for a fit."""
        return self._experiment.effort()

    @property
    def baseline(self) -> float:
        """The accuracy of always answering the commonest class of the training rows."""
        return self._experiment.baseline

    def roc(self, positive: Any = None) -> pd.DataFrame:
        """The vertically averaged curves of one class against the rest."""
        cases = self._experiment.cases
        if positive is None:
            positive = default_positive(cases.y.cat.remove_unused_categories())
        return self._experiment.roc(cases.class_code(positive))

    def __repr__(self) -> str:
        return self.summary.round(3).to_string()

    def _repr_html_(self) -> str:
        return self.summary.round(3).to_html()
