"""What a fitted estimator offers beyond scikit-learn's interface."""

import os
import warnings
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd
from numpy.typing import NDArray
from sklearn.utils.validation import check_is_fitted

from mbbc_core.data.atomic import write_atomically
from mbbc_core.data.variables import UNKNOWN
from mbbc_core.errors import InputError, InputWarning
from mbbc_core.estimators.prediction import encode_case, sampled
from mbbc_core.messages import count_of, quote_some
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.costs import cost_matrix, decide
from mbbc_core.network.explanation import Explanation, explain
from mbbc_core.network.export import Change, Export, Format, format_of, prepare_export


class UsingMixin:
    costs: Any
    _classifier: Classifier

    def explain(self, row: Any, label: Any = None) -> Explanation:
        """The way from the prior to the probability of ``label``, by default the predicted class.

        ``row`` is a Series, a dict, a table of one row, or a list of all the columns' values. A column that
        it leaves out is unknown. The result's ``bars`` are in log odds, and add up exactly.
        """
        check_is_fitted(self)
        classes = self._classifier.network.variables[-1]
        state = None if label is None else classes.code(label)
        if state == UNKNOWN:
            raise InputError(f"{label!r} is not a class. Choose from {quote_some(classes.labels, 10)}.")
        return explain(self._classifier, self._encode_row(row), state, self._cost_matrix())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the fitted model as JSON, for ``load_model``."""
        from mbbc_core.estimators.saving import model_bytes  # it imports the learners

        check_is_fitted(self)
        write_atomically(path, model_bytes(self))  # type: ignore[arg-type]

    def export(self, path: str | os.PathLike[str]) -> pd.DataFrame:
        """Write the network as .bif, .xml (XMLBIF, for Weka), .xdsl (GeNIe), .graphml or .dot.

        Gives the names that the format could not hold, and warns if there are any: the ``column``, the
        ``state`` (None for the column's own name), and the ``exported`` name.
        """
        check_is_fitted(self)
        export = self._export(format_of(Path(path)))
        write_atomically(path, export.content())
        if changes := export.changes:
            count = count_of(len(changes), "name")
            _warn([f"{count} changed to fit {export.format.title}; for one, {changes[0]}."], stacklevel=3)
        return pd.DataFrame(changes, columns=Change._fields, dtype=object)

    def _export(self, form: Format) -> Export:
        return prepare_export(self._classifier, form, can_limit_parents=hasattr(self, "max_parents"))

    @abstractmethod
    def _encode(self, X: Any) -> NDArray: ...

    def _encode_row(self, row: Any) -> NDArray:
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
                _warn(notes)
                return codes
            row = row.values()
        if isinstance(row, str) or not hasattr(row, "__iter__"):
            raise InputError(f"explain takes a row's values, not {row!r}. Pass X.iloc[0], for example.")
        return self._encode([list(row)])[:, 0]

    def _probabilities(self, codes: NDArray) -> NDArray:
        posterior = self._classifier.posterior(codes)
        _warn(sampled(posterior.approximate))
        return posterior.probabilities

    def _decide(self, probabilities: NDArray) -> NDArray:
        return decide(probabilities, self._cost_matrix())

    def _cost_matrix(self) -> NDArray | None:
        return cost_matrix(self.costs, self._classifier.network.variables[-1].states)

    def _check_costs(self, labels: Sequence[Any]) -> None:
        cost_matrix(self.costs, labels)


def _warn(notes: list[str], stacklevel: int = 4) -> None:
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=stacklevel)
