"""Fitting, in two steps: the structure, then the parameters. A learner supplies only its search."""

import os
from abc import abstractmethod
from pathlib import Path
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd
from sklearn.utils import Tags, estimator_html_repr

from mbbc_core.data.atomic import write_atomically
from mbbc_core.data.gaps import with_unknowns
from mbbc_core.data.recipe import Recipe
from mbbc_core.data.table import CodedTable, learn_table, training_rows
from mbbc_core.errors import InputError
from mbbc_core.estimators.docstrings import with_parameters
from mbbc_core.estimators.fitted import FittedModel, warn
from mbbc_core.estimators.gaps import GAP_METHODS
from mbbc_core.estimators.identifiers import warn_of_identifiers
from mbbc_core.estimators.inputs import as_class, as_frame, as_weights, has_names
from mbbc_core.estimators.parameters import check_parameters
from mbbc_core.estimators.registry import learner_of
from mbbc_core.estimators.saving import model_bytes
from mbbc_core.learn.search import Search
from mbbc_core.messages import count_of
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.cpt import CPT, estimate_cpt
from mbbc_core.network.export import Change, Export, Format, format_of, prepare_export
from mbbc_core.network.network import estimate_network


@with_parameters
class NetworkClassifier(FittedModel):
    """
    Parameters
    ----------
    smoothing : float, default=1.0
        The count added to every cell of a probability table; 1 is the paper's Eq. 4. With 0, a row that
        every class rules out gets the answer that ever smaller smoothing tends to.
    bins : {"mdl", "frequency", "width"}, default="mdl"
        How numeric columns are cut, using the training rows only.
    n_bins : int, default=5
        The number of bins for "frequency" and "width".
    missing : {"state", "drop", "em", "bound-collapse"}, default="state"
        A gap in training is a state of its own, drops its row, or is an unknown value that structural EM or
        bound and collapse estimates.
    costs : array of shape (n_classes, n_classes), default=None
        ``costs[true][predicted]``. ``predict`` then gives the class of least expected cost.

    Attributes
    ----------
    classes_ : ndarray
        The class labels, sorted.
    markov_blanket_ : pandas.Index
        The names of the columns that a prediction uses, in column order.
    graph_ : networkx.DiGraph
        The arcs, over the column names and the name of y. Each node has a ``role``.
    bins_ : dict of pandas.IntervalIndex
        The bins of each numeric column, by its name.
    trace_ : Trace
        Every decision of the search, the rejected ones too. ``trace_.to_frame()`` lists them.
    score_calls_ : int
        Calls to g: how many distinct families the search scored.
    log_score_ : float
        The score of the whole network.
    """

    smoothing: float = 1.0
    bins: str = "mdl"
    n_bins: int = 5
    missing: str = "state"
    costs: Any = None

    _classifier_type: ClassVar[type[Classifier]] = Classifier  # what ``_estimate`` gives
    _needs_whole_rows: ClassVar[bool] = False  # whether ``_search`` reads more than its scorer's counts

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> Self:
        """Learn the structure, then the probabilities. Text and categorical columns go in as they are.

        A row counts ``sample_weight`` times, so whole numbers are the same as repeating the rows.
        """
        coded = self._code(X, y, sample_weight, every_class=False)
        warn_of_identifiers(X, coded)
        search = self._learn_structure(coded)
        classifier, trace = self._estimate(search), search.trace()
        network = classifier.network
        earlier: tuple[CPT, ...] = ()
        if families := trace.dismantled_families():
            table, smoothing = search.table.rebinned(network.variables), network.cpts[-1].smoothing
            earlier = tuple(estimate_cpt(table, node, parents, smoothing) for node, parents in families)
        self._recipe = Recipe.of(X).only(network.names[:-1])
        self._adopt(classifier, trace, earlier, search.scorer.calls, named=has_names(X))
        return self

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the fitted model as JSON, for ``load_model``."""
        write_atomically(path, model_bytes(self))

    def export(self, path: str | os.PathLike[str]) -> pd.DataFrame:
        """Write the network as .bif, .xml (XMLBIF, for Weka), .xdsl (GeNIe), .graphml or .dot.

        Gives the names that the format could not hold, and warns if there are any: the ``column``, the
        ``state`` (None for the column's own name), and the ``exported`` name.
        """
        export = self._export(format_of(Path(path)))
        write_atomically(path, export.content())
        if changes := export.changes:
            count = count_of(len(changes), "name")
            warn([f"{count} changed to fit {export.format.title}; for one, {changes[0]}."], stacklevel=3)
        return pd.DataFrame(changes, columns=Change._fields, dtype=object)

    @abstractmethod
    def _search(self, table: CodedTable) -> Search:
        """Find the arcs."""

    def _estimate(self, search: Search) -> Classifier:
        """Fit the parameters of the arcs found: by default, the tables of Eq. 4."""
        return Classifier(estimate_network(search.table, search.parents, self.smoothing))

    def _learn_structure(self, table: CodedTable) -> Search:
        if not table.has_unknowns:
            return self._search(table)
        whole_rows = self._needs_whole_rows or self._classifier_type is not Classifier
        table = table.repeated() if whole_rows else table
        return GAP_METHODS[self.missing](table, self._search, self.smoothing, whole_rows=whole_rows)

    def _code(self, X: Any, y: Any, sample_weight: Any, *, every_class: bool) -> CodedTable:
        """With ``every_class``, a category of ``y`` that has no rows is a class too."""
        check_parameters(self.get_params())
        frame = as_frame(X)
        labels = as_class(y, frame.columns)
        frame, labels, weights = training_rows(
            frame, labels, self.missing, as_weights(sample_weight, len(frame))
        )
        if isinstance(labels.dtype, pd.CategoricalDtype) and not every_class:
            n_rows = np.bincount(labels.array.codes, minlength=len(labels.dtype.categories))
            labels = labels if n_rows.all() else labels.cat.remove_unused_categories()
        table = learn_table(frame, labels, self.bins, self.n_bins, weights)
        return with_unknowns(table) if self.missing in GAP_METHODS else table

    def _export(self, form: Format) -> Export:
        network, learner = self._network(), learner_of(self)
        if not learner.can("export"):
            raise InputError(f"{learner.title} has no single network to export. Save it as JSON.")
        if form.states and not learner.can("tables"):
            raise InputError(
                f"{form.title} holds probability tables, but {learner.title} predicts with weights. "
                "Export its arcs as GraphML or DOT, save it as JSON, or export MBBC."
            )
        return prepare_export(network, form, can_limit_parents=hasattr(self, "max_parents"))

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/plain": repr(self), "text/html": self._repr_html_()}

    def _repr_html_(self) -> str:
        """In a notebook, a fitted model shows the player."""
        if not hasattr(self, "trace_") or not learner_of(self).can("replay"):
            return estimator_html_repr(self)
        from mbbc_core.viz.replay.content import notebook_html

        return notebook_html(self)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = tags.input_tags.string = True
        return tags
