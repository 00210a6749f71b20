"""What a fitted model offers: predictions, explanations, and its parts by name."""

import warnings
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import log_softmax
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils.validation import check_is_fitted

from mbbc_core.data.indexes import index_of
from mbbc_core.data.recipe import Recipe
from mbbc_core.data.variables import UNKNOWN
from mbbc_core.errors import InputError, InputWarning
from mbbc_core.estimators.inputs import as_frame, from_polars, has_names
from mbbc_core.estimators.prediction import encode_case, encode_cases, sampled
from mbbc_core.estimators.registry import learner_of
from mbbc_core.learn.trace import Trace
from mbbc_core.messages import quote, quote_some
from mbbc_core.network import frames
from mbbc_core.network.classifier import Classifier, Posterior
from mbbc_core.network.costs import check_costs, cost_matrix, decide
from mbbc_core.network.cpt import CPT
from mbbc_core.network.explanation import Explanation, explain
from mbbc_core.network.importance import importances
from mbbc_core.network.network import Network


class FittedModel(ClassifierMixin, BaseEstimator):
    costs: Any
    # The tables of the families that the search took apart, so that every step of its replay has counts.
    _earlier_tables: tuple[CPT, ...] = ()
    _recipe: Recipe | None = None  # a file of version 1 has none

    def predict_proba(self, X: Any) -> NDArray:
        """P(class | row), with a column for each of ``classes_``. Unknown values are summed out."""
        return self._posterior(self._encode(X)).probabilities

    def predict_log_proba(self, X: Any) -> NDArray:
        """The logarithm of ``predict_proba``. It stays finite where that rounds to 0."""
        return log_softmax(self._posterior(self._encode(X)).scores, axis=1)

    def predict(self, X: Any) -> NDArray:
        """The most probable class or, with ``costs``, the one of least expected cost."""
        decisions = decide(self._posterior(self._encode(X)).probabilities, self._cost_matrix())
        return self.classes_[decisions]

    def explain(self, row: Any, label: Any = None) -> Explanation:
        """The way from the prior to the probability of ``label``, by default the predicted class.

        ``row`` is a Series, a dict, a table of one row, or a list of all the columns' values. A column that
        it leaves out is unknown. The result's ``bars`` are in log odds, and add up exactly.
        """
        classes = self._network().variables[-1]
        state = None if label is None else classes.code(label)
        if state == UNKNOWN:
            raise InputError(f"{label!r} is not a class. Choose from {quote_some(classes.labels, 10)}.")
        codes, by_tables = self._encode_row(row), learner_of(self).can("tables")
        return explain(self._classifier, codes, state, self._cost_matrix(), by_tables=by_tables)

    @property
    def markov_blanket_(self) -> pd.Index:
        network = self._network()
        return index_of(network.names).take(list(network.blanket))

    @property
    def feature_importances_(self) -> NDArray:
        """Each column's share of the change in log odds when it is shuffled; 0 outside the blanket.

        It says how much the model relies on a column. ``findings`` says what that is worth on new rows.
        """
        check_is_fitted(self)
        return importances(self._classifier)

    @property
    def bins_(self) -> dict[str, pd.IntervalIndex]:
        binned = [variable for variable in self._network().variables if variable.cuts is not None]
        return {variable.name: frames.intervals(variable) for variable in binned}

    def probability_table(self, column: str, bound: Literal["lower", "upper"] | None = None) -> pd.DataFrame:
        """P(column | its parents), with a row for each parent configuration and a column for each state.

        ``column`` may be the class. A table of over two million cells is cut to the configurations seen in
        training, with a warning; all the others are uniform. A learner that predicts with weights uses these
        tables only to fill in unknown values.

        After ``missing="bound-collapse"``, ``bound`` gives the least or the greatest value that any way of
        filling in the gaps would give each probability.
        """
        network = self._network()
        if str(column) not in network.names:
            raise InputError(
                f"There is no column {quote(column)}. Choose from {quote_some(network.names, 10)}."
            )
        table, notes = frames.probability_table(network, network.names.index(str(column)), bound)
        warn(notes, stacklevel=3)
        return table

    def _adopt(
        self,
        classifier: Classifier,
        trace: Trace,
        earlier_tables: tuple[CPT, ...],
        score_calls: int,
        *,
        named: bool,
    ) -> None:
        """Set every fitted attribute, after a fit or from a file."""
        network = classifier.network
        labels = network.variables[-1].states
        check_costs(self.costs, labels)
        self._classifier = classifier
        self._earlier_tables = earlier_tables
        is_text = all(isinstance(label, str) for label in labels)  # which pandas would take through Arrow
        self.classes_ = np.array(labels, dtype=object) if is_text else pd.Series(labels).to_numpy()
        self.graph_ = network.graph()
        self.trace_ = trace
        self.score_calls_ = score_calls
        self.log_score_ = trace.log_score()
        self.n_features_in_ = network.target
        if named:
            self.feature_names_in_ = np.array(network.names[:-1], dtype=object)
        elif hasattr(self, "feature_names_in_"):
            del self.feature_names_in_

    def _network(self) -> Network:
        check_is_fitted(self)
        return self._classifier.network

    def _cost_matrix(self) -> NDArray | None:
        return cost_matrix(self.costs, self._network().variables[-1].states)

    def _posterior(self, codes: NDArray) -> Posterior:
        posterior = self._classifier.posterior(codes)
        warn(sampled(posterior.approximate))
        return posterior

    def _encode(self, X: Any) -> NDArray:
        """Columns match by name where both tables have names, and otherwise by position."""
        network, frame = self._network(), as_frame(X)
        names = network.names[:-1]
        by_name = has_names(X) and hasattr(self, "feature_names_in_")
        if not by_name and not set(names) <= set(frame.columns if hasattr(X, "columns") else ()):
            if frame.shape[1] != len(names):
                raise InputError(
                    f"X has {frame.shape[1]} features, but {type(self).__name__} is expecting "
                    f"{len(names)} features as input."
                )
            frame = frame.set_axis(names, axis=1)
        codes, notes = encode_cases(network, frame)
        warn(notes)
        return codes

    def _encode_row(self, row: Any) -> NDArray:
        row = from_polars(row)
        if getattr(row, "ndim", 1) == 2:
            if len(row) != 1:
                raise InputError(f"explain takes one row, not {len(row):,}. Pass X.iloc[0], for example.")
            row = row.astype(object).iloc[0] if isinstance(row, pd.DataFrame) else row[0]
        network = self._classifier.network
        if isinstance(row, Mapping | pd.Series):
            row = dict(row.items())
            keys = {name for name in row if isinstance(name, str)}
            if not row or (keys if hasattr(self, "feature_names_in_") else keys & set(network.names)):
                codes, notes = encode_case(network, row)
                warn(notes)
                return codes
            row = row.values()
        if isinstance(row, str) or not hasattr(row, "__iter__"):
            raise InputError(f"explain takes a row's values, not {row!r}. Pass X.iloc[0], for example.")
        return self._encode([list(row)])[:, 0]


def warn(notes: list[str], stacklevel: int = 4) -> None:
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=stacklevel)
