"""Whole tables as integer codes, for training and for prediction."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.native import native
from mbbc_core.data.variables import (
    CODE,
    MAX_STATES,
    MISSING,
    UNKNOWN,
    Variable,
    factorize,
    in_order,
    is_numeric,
    learn_variable,
    sort_labels,
    to_numbers,
)
from mbbc_core.errors import InputError, InputWarning

MISSING_METHODS = ("state", "drop", "em", "bound-collapse")
# Stands in for a smoothing of 0 in logarithms, so that a row that no class allows gets the limit's answer.
LEAST_SMOOTHING = 1e-20
_MOST_REPEATED = 200_000


@dataclass(frozen=True, eq=False)
class CodedTable:
    """``codes[node, row]``. Nodes are the attributes in column order, then the class.

    A row counts ``weights[row]`` times, or once if there are none. ``numbers`` holds the values of each
    binned node, for the learners that cut finer.
    """

    variables: tuple[Variable, ...]
    codes: NDArray
    weights: NDArray | None = None
    numbers: Mapping[int, NDArray] = field(default_factory=dict)

    @property
    def target(self) -> int:
        return len(self.variables) - 1

    @property
    def n_rows(self) -> int:
        return int(self.codes.shape[1])

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(variable.name for variable in self.variables)

    @property
    def arities(self) -> NDArray:
        return np.array([variable.arity for variable in self.variables])

    @property
    def total(self) -> float:
        """The number of cases: the rows, each counted by its weight."""
        return self.n_rows if self.weights is None else float(self.weights.sum())

    @property
    def row_weights(self) -> NDArray:
        return np.ones(self.n_rows) if self.weights is None else self.weights

    @cached_property
    def has_unknowns(self) -> bool:
        return bool(self.codes.min(initial=0) == UNKNOWN)

    def take(self, rows: NDArray) -> "CodedTable":
        weights = None if self.weights is None else self.weights[rows]
        numbers = {node: values[rows] for node, values in self.numbers.items()}
        return CodedTable(self.variables, self.codes.take(rows, axis=1), weights, numbers)

    def repeated(self) -> "CodedTable":
        """Whole-number weights as repeated rows, if not too many, for a step that deals out cases."""
        if self.weights is None or (self.weights % 1).any() or self.total > max(_MOST_REPEATED, self.n_rows):
            return self
        return replace(self.take(np.arange(self.n_rows).repeat(self.weights.astype(int))), weights=None)

    def rebinned(self, variables: Sequence[Variable]) -> "CodedTable":
        """The same rows under ``variables``, which may cut the numbers elsewhere."""
        codes = self.codes.copy()
        for node, values in self.numbers.items():
            if variables[node] != self.variables[node]:
                codes[node] = variables[node].encode_numbers(values)
        return replace(self, variables=tuple(variables), codes=codes)


class TrainingRows(NamedTuple):
    X: pd.DataFrame
    y: pd.Series
    weights: NDArray | None


def training_rows(
    X: pd.DataFrame, y: pd.Series, missing: str = "state", weights: NDArray | None = None
) -> TrainingRows:
    """The rows that can be learned from, or the reason why there are too few."""
    if X.shape[1] == 0:
        raise InputError("There are no attributes to learn from: the table needs a column besides the class.")
    if len(X) != len(y):
        raise InputError(f"X has {len(X)} rows but y has {len(y)}: give one class label for each row.")
    keep = _has_class(y)
    if weights is not None:
        keep = keep & (weights > 0)
        if keep.sum() < min(2, len(X)):
            raise InputError("Fewer than two rows have both a class and a weight above zero.")
    if missing == "drop":
        keep = keep & X.notna().all(axis=1).to_numpy()
        if keep.sum() < min(2, len(X)):
            raise InputError("Dropping incomplete rows leaves too few. Keep missing as a state of its own.")
        X = pd.DataFrame({name: _without_missing_state(column) for name, column in X.items()})
    if keep.sum() < 2:
        found = "only a single row (1 sample)" if keep.any() else "no rows"
        raise InputError(f"The table has {found}. Learning needs at least two rows.")
    if keep.all():
        return TrainingRows(X, y, weights)
    return TrainingRows(X[keep], y[keep], None if weights is None else weights[keep])


def learn_table(
    X: pd.DataFrame, y: pd.Series, bins: str = "mdl", n_bins: int = 5, weights: NDArray | None = None
) -> CodedTable:
    """Code the rows, learning each column's states from them. ``y`` has no gaps, and names the class."""
    codes = np.empty((X.shape[1] + 1, len(X)), dtype=CODE)
    target, codes[-1] = _learn_class(y)
    variables, numbers = [], {}
    for node, (name, column) in enumerate(X.items()):
        column = native(column)
        variable, codes[node] = learn_variable(str(name), column, codes[-1], bins, n_bins, weights)
        variables.append(variable)
        if variable.cuts is not None:
            numbers[node] = to_numbers(column, variable.is_date)
    return CodedTable((*variables, target), codes, weights, numbers)


def encode_rows(variables: Sequence[Variable], X: pd.DataFrame) -> NDArray:
    """``codes[node, row]``, matched by name. The class, absent columns and new values are ``UNKNOWN``."""
    columns = {str(name): column for name, column in X.items()}
    codes = np.full((len(variables), len(X)), UNKNOWN, dtype=CODE)
    for node, variable in enumerate(variables[:-1]):
        if variable.name in columns:
            codes[node] = variable.encode(columns[variable.name])
    return codes


def declare_states(frame: pd.DataFrame, target: str, weights: NDArray | None = None) -> pd.DataFrame:
    """Fix each column's kind, and each nominal column's states, so that all subsets of the rows agree."""

    def declared(column: pd.Series) -> pd.Series:
        column = column.infer_objects() if column.name == target else native(column)
        if column.name != target and is_numeric(column, weights):
            return column if column.dtype.kind in "mM" else column.astype("Float64")
        column = column.astype("category")
        if column.name != target and column.hasnans and MISSING not in column.cat.categories:
            return column.cat.add_categories(MISSING)
        return column

    return pd.DataFrame({name: declared(column) for name, column in frame.items()})


def _has_class(y: pd.Series) -> NDArray:
    known = y.notna().to_numpy()
    if not known.any() and len(y):
        raise InputError(f"The class {y.name!r} is missing (NaN) in every row. Choose another column.")
    if not known.all():
        warnings.warn(f"Rows left out for having no class: {(~known).sum():,}.", InputWarning, stacklevel=3)
    return known


def _without_missing_state(column: pd.Series) -> pd.Series:
    declared = isinstance(column.dtype, pd.CategoricalDtype) and MISSING in column.cat.categories
    return column.cat.remove_categories(MISSING) if declared and not (column == MISSING).any() else column


def _learn_class(y: pd.Series) -> tuple[Variable, NDArray]:
    positions, labels = factorize(y)
    if positions.min() == positions.max():
        raise InputError(
            f"There is only one class: {y.name!r} is {labels[positions[0]]!r} in every row. "
            "Choose a column with at least two values."
        )
    if len(labels) > MAX_STATES:
        raise InputError(f"The class {y.name!r} has more than {MAX_STATES:,} values. Choose another column.")
    # Sorted even for a Categorical: scikit-learn's metrics assume that of predict_proba's columns.
    variable = Variable(str(y.name), tuple(sort_labels(labels)))
    shown, n_ordered = in_order(labels, y.dtype)
    variable = replace(variable, order=tuple(map(variable.code, shown[:n_ordered])))
    return variable, np.array([variable.code(label) for label in labels], dtype=CODE).take(positions)
