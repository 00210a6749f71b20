"""A table made ready for many fits: every subset of its rows has the same states."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.table import CodedTable, declare_states, learn_table, training_rows
from mbbc_core.data.variables import UNKNOWN, Variable, is_numeric, learn_variable
from mbbc_core.errors import InputError
from mbbc_core.estimators.inputs import as_class, as_frame
from mbbc_core.evaluate.splits import Split

_NAMED = 12


@dataclass(frozen=True, eq=False)
class EvaluationTable:
    """``whole`` codes all the rows. Its ``binned`` columns are blank: each split learns its own bins."""

    X: pd.DataFrame
    y: pd.Series
    whole: CodedTable
    binned: tuple[int, ...]

    @classmethod
    def of(cls, frame: pd.DataFrame, target: Any) -> Self:
        frame, name = as_frame(frame), str(target)
        if name not in frame.columns:
            raise InputError(f"There is no column {name!r}. Set target to one of {_some(frame.columns)}.")
        X = frame.drop(columns=name)
        X, y = training_rows(X, as_class(frame[name], X.columns))
        frame = declare_states(pd.concat([X, y], axis=1), name)
        X, y = frame.drop(columns=name), frame[name]
        binned = tuple(node for node, (_, column) in enumerate(X.items()) if is_numeric(column))
        blanked = X.copy(deep=False)
        for node in binned:
            blanked[X.columns[node]] = False
        return cls(X, y, learn_table(blanked, y), binned)

    def __len__(self) -> int:
        return len(self.y)

    @property
    def target(self) -> Variable:
        return self.whole.variables[-1]

    @property
    def classes(self) -> NDArray:
        return self.whole.codes[-1]

    @cached_property
    def class_rows(self) -> NDArray:
        return np.bincount(self.classes, minlength=self.target.arity)

    def class_code(self, label: Any) -> int:
        code = self.target.code(label)
        if code == UNKNOWN or not self.class_rows[code]:
            present = [self.target.labels[k] for k in np.flatnonzero(self.class_rows)]
            raise InputError(f"No row has the class {label!r}. Choose one of {_some(present)}.")
        return code

    def coded(self, split: Split, bins: str = "mdl", n_bins: int = 5) -> tuple[CodedTable, NDArray]:
        """What ``learn_table`` makes of the training rows, and ``encode_rows`` of the test rows."""
        variables = list(self.whole.variables)
        train, test = (self.whole.codes.take(rows, axis=1) for rows in split)
        test[-1] = UNKNOWN
        for node in self.binned:
            name, column = variables[node].name, self.X.iloc[:, node]
            variables[node], train[node] = learn_variable(
                name, column.take(split.train), train[-1], bins, n_bins
            )
            test[node] = variables[node].encode(column.take(split.test))
        return CodedTable(tuple(variables), train), test


def _some(names: Any) -> str:
    return ", ".join(map(repr, names[:_NAMED])) + (", …" if len(names) > _NAMED else "")
