"""What all the estimators share. A learner supplies only its search."""

import warnings
from abc import abstractmethod
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils import Tags, estimator_html_repr
from sklearn.utils.validation import check_is_fitted

from mbbc_core.data.table import CodedTable, learn_table, training_rows
from mbbc_core.errors import InputError, InputWarning
from mbbc_core.estimators.inputs import as_class, as_frame
from mbbc_core.estimators.parameters import check_parameters
from mbbc_core.estimators.prediction import encode_cases
from mbbc_core.estimators.using import UsingMixin
from mbbc_core.learn.search import Search
from mbbc_core.learn.trace import Trace
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.network import estimate_network


# A dataclass, so that each learner's constructor lists the inherited parameters without repeating them.
@dataclass(kw_only=True, repr=False, eq=False)
class NetworkClassifier(UsingMixin, ClassifierMixin, BaseEstimator):
    """
    Parameters
    ----------
    smoothing : float, default=1.0
        The count added to every cell of a probability table; 1 is the paper's Eq. 4.
    bins : {"mdl", "frequency", "width"}, default="mdl"
        How numeric columns are cut, using the training rows only.
    n_bins : int, default=5
        The number of bins for "frequency" and "width".
    missing : {"state", "drop"}, default="state"
        Whether a gap in training is a state of its own, or its row is left out.
    costs : array of shape (n_classes, n_classes), default=None
        ``costs[true][predicted]``. ``predict`` then gives the class of least expected cost.

    Attributes
    ----------
    classes_ : ndarray
        The class labels, sorted.
    graph_ : networkx.DiGraph
        The arcs, over the column names and the name of y. Each node has a ``role``.
    trace_ : Trace
        Every decision of the search, the rejected ones too.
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

    def fit(self, X: Any, y: Any) -> Self:
        """Learn the structure, then the probabilities. Text and categorical columns go in as they are."""
        check_parameters(self.get_params())
        frame = as_frame(X)
        frame, labels = training_rows(frame, as_class(y, frame.columns), self.missing)
        classifier, search = self._learn(frame, labels)
        self._adopt(classifier, search.trace(), search.scorer.calls, named=_has_names(X))
        return self

    def predict_proba(self, X: Any) -> NDArray:
        """P(class | row), with a column for each of ``classes_``. Unknown values are summed out."""
        return self._probabilities(self._encode(X))

    def predict_log_proba(self, X: Any) -> NDArray:
        with np.errstate(divide="ignore"):
            return np.log(self.predict_proba(X))

    def predict(self, X: Any) -> NDArray:
        """The most probable class or, with ``costs``, the one of least expected cost."""
        decisions = self._decide(self._probabilities(self._encode(X)))
        return self.classes_[decisions]

    @abstractmethod
    def _search(self, table: CodedTable) -> Search: ...

    def _table(self, X: pd.DataFrame, y: pd.Series) -> CodedTable:
        return learn_table(X, y, self.bins, self.n_bins)

    def _learn(self, X: pd.DataFrame, y: pd.Series) -> tuple[Classifier, Search]:
        return self._learn_coded(self._table(X, y))

    def _learn_coded(self, table: CodedTable) -> tuple[Classifier, Search]:
        search = self._search(table)
        return Classifier(estimate_network(table, search.parents, self.smoothing)), search

    def _adopt(self, classifier: Classifier, trace: Trace, score_calls: int, *, named: bool) -> None:
        """Set every fitted attribute, after a fit or from a file."""
        network = classifier.network
        labels = network.variables[-1].states
        self._check_costs(labels)
        self._classifier = classifier
        self.classes_ = pd.Series(labels).to_numpy()
        self.graph_ = network.graph()
        self.trace_ = trace
        self.score_calls_ = score_calls
        self.log_score_ = trace.log_score()
        self.n_features_in_ = network.target
        if named:
            self.feature_names_in_ = np.array(network.names[:-1], dtype=object)
        elif hasattr(self, "feature_names_in_"):
            del self.feature_names_in_

    def _encode(self, X: Any) -> NDArray:
        """Columns match by name where both tables have names, and otherwise by position."""
        check_is_fitted(self)
        frame, network = as_frame(X), self._classifier.network
        names = network.names[:-1]
        by_name = _has_names(X) and hasattr(self, "feature_names_in_")
        if not by_name and not set(names) <= set(frame.columns if hasattr(X, "columns") else ()):
            if frame.shape[1] != len(names):
                raise InputError(
                    f"X has {frame.shape[1]} features, but {type(self).__name__} is expecting "
                    f"{len(names)} features as input."
                )
            frame = frame.set_axis(names, axis=1)
        codes, notes = encode_cases(network, frame)
        for note in notes:
            warnings.warn(note, InputWarning, stacklevel=3)
        return codes

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/plain": repr(self), "text/html": self._repr_html_()}

    def _repr_html_(self) -> str:
        """In a notebook, a fitted model shows the player."""
        if not hasattr(self, "trace_"):
            return estimator_html_repr(self)
        from mbbc_core.viz.replay.content import notebook_html

        return notebook_html(self)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = tags.input_tags.string = True
        return tags


def _has_names(X: Any) -> bool:
    return any(isinstance(name, str) for name in getattr(X, "columns", ()))
