"""``compare``, and the labelled tables that it gives."""

import warnings
from html import escape
from typing import Any

import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.counts import count_column
from mbbc_core.data.leaks import find_leaks
from mbbc_core.data.target import default_positive
from mbbc_core.errors import InputWarning
from mbbc_core.estimators.inputs import as_frame
from mbbc_core.estimators.registry import PAPER_LEARNERS
from mbbc_core.evaluate.conclusions import accuracy_verdict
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
    groups: Any = None,
    sample_weight: Any = None,
    costs: Any = None,
    n_jobs: int | None = None,
) -> "Comparison":
    """Test classifiers on the same random splits of a table.

    It warns of a column that alone decides the class, and of identifiers.

    Parameters
    ----------
    frame : DataFrame
        The attributes and the class.
    target : str
        The name of the class column. A category with no rows is no class.
    models : list or dict, default=("naive", "tan", "k2", "mbbc")
        Any learner's key, "tree" or "forest", or any scikit-learn classifier with ``predict_proba``.
        A dict gives each its name.
    repeats : int, default=None
        By default, enough for 10 splits, or for 50 with fewer than 300 rows.
    folds : int, default=None
        Repeated stratified k-fold, in place of the paper's random two thirds. As many folds as rows is
        leave-one-out.
    seed : int, default=0
        Decides the splits, and the tree's and the forest's draws.
    groups : str or array, default=None
        A column's name, or a label for each row. Rows with the same label stay on one side of every split.
    sample_weight : str or array, default=None
        A column's name, or a number for each row: how many cases it stands for. The cases are split.
    costs : array of shape (n_classes, n_classes), default=None
        ``costs[true][predicted]``, over the sorted classes. Adds the mean cost of a test row.
    n_jobs : int, default=None
        joblib's workers; -1 is one a core. The results do not depend on it.

    Returns
    -------
    Comparison
        With ``verdict``, ``summary``, ``scores``, ``tests``, ``effort``, ``baseline`` and ``roc()``.

    References
    ----------
    Nadeau, C. and Bengio, Y. (2003). Inference for the generalization error. Machine Learning 52, 239-281.

    Holm, S. (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of
    Statistics 6, 65-70.

    Examples
    --------
    >>> from mbbc_core import compare, load_sample
    >>> compare(load_sample("monk1"), "class", models=["naive", "tan"]).verdict
    'TAN is the most accurate, at 99% confidence.'
    """
    protocol, chosen = Protocol(repeats, folds, seed), contenders(models, seed=seed)
    cases = EvaluationTable.of(frame, target, groups, sample_weight)
    matrix = cost_matrix(costs, cases.target.states)
    leaks = find_leaks(cases.X, cases.y, grouped=groups is not None)
    notes = [leak.note(f"Pass groups={leak.column!r}") for leak in leaks]
    if sample_weight is None:
        notes += _counts_notes(as_frame(frame))
    for note in filter(None, [*notes, cases.division(protocol).note()]):
        warnings.warn(note, InputWarning, stacklevel=2)
    return Comparison(run_experiments([cases], chosen, protocol, n_jobs)[0], matrix)


def _counts_notes(frame: pd.DataFrame) -> list[str]:
    name = count_column(frame)
    return [f"{name!r} looks like a count of cases. If it is, pass sample_weight={name!r}."] if name else []


class Comparison:
    """What ``compare`` gives. Accuracies are in percent."""

    def __init__(self, experiment: Experiment, costs: NDArray | None) -> None:
        self._experiment, self._costs = experiment, costs

    @property
    def verdict(self) -> str:
        """What the accuracies show, by the corrected t-test and allowing for the number of pairs."""
        return accuracy_verdict(self._experiment)

    @property
    def summary(self) -> pd.DataFrame:
        """Each model's means.

        ``best`` marks those that the paper's overconfident t-test at 99% cannot tell from the best, and
        ``best_corrected`` does so by Nadeau and Bengio's test.
        """
        return self._experiment.summary(self._costs)

    @property
    def scores(self) -> pd.DataFrame:
        """A row for each model and split."""
        return self._experiment.scores(self._costs)

    @property
    def tests(self) -> pd.DataFrame:
        """For each pair, the paper's t-test, the corrected test, and the adjusted p that the verdict uses."""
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
            positive = default_positive(cases.y)
        return self._experiment.roc(cases.class_code(positive))

    def __repr__(self) -> str:
        return f"{self.summary.round(3).to_string()}\n{self.verdict}"

    def _repr_html_(self) -> str:
        return f"{self.summary.round(3).to_html()}<p>{escape(self.verdict)}</p>"
