"""The model in use, with the data and the costs that go with it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np
from cachetools import LRUCache
from numpy.typing import NDArray

from mbbc_core.data.table import encode_rows
from mbbc_core.data.variables import CODE, UNKNOWN
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import classifier_of, costs_of
from mbbc_core.estimators.prediction import absent_columns, predict_batch
from mbbc_core.estimators.registry import Learner, learner_of
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.costs import decide
from mbbc_core.network.network import Network
from mbbc_core.ui.cache import remember
from mbbc_core.ui.costs import current_costs
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.models import fitted_model
from mbbc_core.ui.predict.state import OPENED, PredictState
from mbbc_core.ui.progress import progress_bar

T = TypeVar("T")
_ROWS_A_PAGE = 200  # are coded together, which takes little longer than one


@dataclass(frozen=True, eq=False)
class Context:
    dataset: Dataset
    state: PredictState
    model: NetworkClassifier
    key: str  # tells this model from the data set's others
    _coded: dict[int, NDArray] = field(default_factory=dict)
    # The last few, for this row and the next. A change of costs reruns the page, which starts afresh.
    readings: LRUCache = field(default_factory=lambda: LRUCache(4))

    @classmethod
    def of(cls, dataset: Dataset, state: PredictState) -> "Context":
        if state.learner == OPENED and state.opened:
            return cls(dataset, state, state.opened.model, state.opened.id)
        model = fitted_model(dataset, state.learner)
        return cls(dataset, state, model, f"{state.learner} {model.get_params()}")

    @property
    def learner(self) -> Learner:
        return learner_of(self.model)

    @property
    def caveat(self) -> str:
        return (
            ""
            if self.learner.can("tables")
            else f"{self.learner.title} predicts with weights, not Bayes' rule."
        )

    @property
    def classifier(self) -> Classifier:
        return classifier_of(self.model)

    @property
    def network(self) -> Network:
        return self.classifier.network

    @property
    def costs(self) -> NDArray | None:
        return current_costs(self.network.variables[-1].states, costs_of(self.model))

    @property
    def has_rows(self) -> bool:
        """Whether the sidebar's data has the columns that the model needs; an opened one may want others."""
        return not absent_columns(self.network, self.dataset.frame)

    def remember(self, key: Any, compute: Callable[[], T], *, private: bool = False) -> T:
        private = private or self.state.learner == OPENED
        return remember(self.dataset, ("predict", self.key, key), compute, private=private)

    @property
    def next_row(self) -> int:
        return (self.state.row or 0) % len(self.dataset.frame) + 1

    def row_codes(self, number: int | None) -> NDArray:
        """Return the codes of the row ``number``, counted from 1. With None, every value is unknown."""
        if number is None or not self.has_rows:
            return np.full(len(self.network.cpts), UNKNOWN, dtype=CODE)
        page, place = divmod(number - 1, _ROWS_A_PAGE)
        if page not in self._coded:
            rows = self.dataset.frame.iloc[page * _ROWS_A_PAGE : (page + 1) * _ROWS_A_PAGE]
            self._coded[page] = encode_rows(self.network.variables, rows)
        return self._coded[page][:, place].copy()

    def evidence(self) -> tuple[NDArray, list[str]]:
        """That row with the visitor's clicks, and the columns whose clicks this model has no place for."""
        row, strays = self.row_codes(self.state.row), []
        nodes = {name: node for node, name in enumerate(self.network.names[:-1])}
        for name, label in self.state.given.items():
            if name in nodes and label is None:
                row[nodes[name]] = UNKNOWN
            elif name in nodes and label in (labels := self.network.variables[nodes[name]].labels):
                row[nodes[name]] = labels.index(label)
            else:
                strays.append(name)
        return row, strays

    def truth(self, rows: Any = slice(None)) -> NDArray | None:
        """The class codes of ``rows``, if the data has the model's class."""
        classes, frame = self.network.variables[-1], self.dataset.frame
        return (
            classes.encode(frame[classes.name].iloc[rows])
            if self.has_rows and classes.name in frame
            else None
        )

    def misclassified(self) -> NDArray:
        """The numbers, from 1, of the rows whose class is not the one decided on."""

        def find() -> NDArray:
            truth = self.truth()
            if truth is None:
                return np.empty(0, dtype=int)
            with progress_bar("Predicting every row") as report:
                batch = predict_batch(self.classifier, self.dataset.frame, report)
            return np.flatnonzero((decide(batch.probabilities, costs) != truth) & (truth != UNKNOWN)) + 1

        costs = self.costs
        return self.remember(("misclassified", None if costs is None else costs.tolist()), find)
