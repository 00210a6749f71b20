"""``findings``, and the labelled tables that it gives."""

from typing import Any

import pandas as pd
import plotly.graph_objects as go

from mbbc_core.data.leaks import find_leaks
from mbbc_core.data.target import default_positive
from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.parameters import check_parameters
from mbbc_core.estimators.registry import learner_of, make_learner
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.findings.study import DEFAULT_LEARNER, run_study
from mbbc_core.messages import quote, quote_some
from mbbc_core.viz.findings import frames
from mbbc_core.viz.findings.effect_figures import effect_figure
from mbbc_core.viz.findings.markup import as_text
from mbbc_core.viz.findings.notebook import notebook_html
from mbbc_core.viz.findings.sections import all_sentences, summary_text
from mbbc_core.viz.findings.view import View


def findings(
    frame: pd.DataFrame,
    target: Any,
    *,
    model: Any = DEFAULT_LEARNER,
    positive: Any = None,
    groups: Any = None,
    sample_weight: Any = None,
    seed: int = 0,
    n_jobs: int | None = None,
) -> "Findings":
    """Find which columns of ``frame`` tell about the class, how much, and in which direction.

    The learner is tested by 5-fold cross-validation, and chooses its columns afresh in each fold. If it does
    no better than chance, the result says so and its tables are empty.

    Parameters
    ----------
    frame : DataFrame
        The table, with the class among its columns.
    target : str
        The name of the class column.
    model : str or estimator, default="mbbc-lean"
        A learner's key, such as "naive" or "mbbc", or one of this package's estimators. It is not changed.
    positive : label, default=None
        The class whose rates are given. Of two classes, by default a "yes" or else the rarer. Of more, by
        default the one that each column moves most, or the highest if they have an order.
    groups : str or array, default=None
        A column's name, or a label for each row. Rows with the same label are held out together, and the
        tests and intervals allow for their being alike.
    sample_weight : str or array, default=None
        A column's name, or a number for each row: how many cases it stands for.
    seed : int, default=0
        Decides the folds and the shuffles.
    n_jobs : int, default=None
        joblib's workers; -1 is one a core. The results do not depend on it.

    Returns
    -------
    Findings
        It prints as a few sentences, and shows itself in a notebook. Its tables are ``scores``, ``ranking``,
        ``effects``, ``joint_effects``, ``left_out`` and ``curve``, and ``plot(column)`` draws an effect.

    References
    ----------
    Breiman, L. (2001). Random forests. Machine Learning 45, 5-32. For permutation importance.

    Friedman, J. H. (2001). Greedy function approximation: a gradient boosting machine. Annals of Statistics
    29, 1189-1232. For partial dependence.

    Examples
    --------
    >>> from mbbc_core import findings, load_sample
    >>> found = findings(load_sample("asia"), "bronchitis", model="mbbc")
    >>> found.ranking["likelier_if"].head(2).to_dict()
    {'dyspnoea': '“yes”', 'smoker': '“yes”'}
    """
    learner = _learner(model)
    cases = EvaluationTable.of(frame, target, groups, sample_weight)
    if positive is None and cases.target.arity == 2:
        positive = default_positive(cases.y)
    state = None if positive is None else cases.class_code(positive)
    leaks = find_leaks(cases.X, cases.y, grouped=groups is not None)
    notes = [leak.note(f"Pass groups={leak.column!r}") for leak in leaks]
    return Findings(View(run_study(cases, learner, seed, n_jobs), learner_of(learner).title, state, notes))


def _learner(model: Any) -> NetworkClassifier:
    if isinstance(model, str):
        return make_learner(model)
    if not isinstance(model, NetworkClassifier):
        raise InputError(
            f"findings needs a learner with a Markov blanket, such as MBBC() or 'naive', not {quote(model)}."
        )
    check_parameters(model.get_params())
    return model


class Findings:
    """What ``findings`` gives. Each table is worked out when it is first asked for."""

    def __init__(self, view: View) -> None:
        self._view = view

    @property
    def has_signal(self) -> bool:
        """Whether the learner predicts held-out rows better than chance."""
        return self._view.study.has_signal

    @property
    def sentences(self) -> list[str]:
        """Any notes on leaks and identifiers, and then the summary."""
        return [*self._view.notes, *map(as_text, all_sentences(self._view))]

    @property
    def scores(self) -> pd.Series:
        """The held-out AUC with its 95% interval, and the accuracy and the majority class's, in percent."""
        return frames.scores(self._view)

    @property
    def ranking(self) -> pd.DataFrame:
        """The blanket's columns by ``worth``: the held-out AUC that is lost when each is shuffled.

        ``low`` and ``high`` are its 95% interval, and ``folds`` counts the folds that use the column.
        ``likelier_if`` says in a word where the class is more common, and ``effect`` gives the rates.
        """
        return frames.ranking(self._view)

    @property
    def effects(self) -> pd.DataFrame:
        """For each value or range of each ranked column, the ``count`` of a class among its ``rows``.

        ``rate`` is their ratio, and ``adjusted`` is the model's rate with the other columns held as they are.
        """
        return frames.effects(self._view)

    @property
    def joint_effects(self) -> pd.DataFrame:
        """Up to three pairs in which one column changes how much the other matters."""
        return frames.joint_effects(self._view)

    @property
    def left_out(self) -> pd.DataFrame:
        """The ``reason`` for each column outside the blanket, and the ``others`` that it names."""
        return frames.left_out(self._view)

    @property
    def curve(self) -> pd.DataFrame:
        """The held-out AUC by the number of columns, the best first. Most folds add the column ``added``."""
        return frames.curve(self._view)

    def plot(self, column: Any) -> go.Figure:
        """Draw the class's rate across a column's values, as counted and as the model has it."""
        names = list(self._view.study.cases.X.columns)
        if str(column) not in names:
            raise InputError(f"There is no column {quote(column)}. Choose from {quote_some(names, 12)}.")
        return effect_figure(self._view, names.index(str(column)), alone=True)

    def __repr__(self) -> str:
        return "\n".join([*self._view.notes, summary_text(self._view)])

    def _repr_html_(self) -> str:
        return notebook_html(self._view)
