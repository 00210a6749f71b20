"""A table made ready for many fits: every subset of its rows has the same states."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.table import CodedTable, declare_states, encode_rows, learn_table
from mbbc_core.data.variables import UNKNOWN, Variable, is_numeric, learn_variable, to_numbers
from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import code_table, learn_structure
from mbbc_core.evaluate.inputs import labelled_cases, some_names
from mbbc_core.evaluate.splits import Division, Protocol, Split
from mbbc_core.learn.search import Search


@dataclass(frozen=True, eq=False)
class EvaluationTable:
    """``whole`` codes all the rows. Its numeric columns are blank: each split learns its own bins."""

    X: pd.DataFrame
    y: pd.Series
    whole: CodedTable
    groups: pd.Series | None = None
    _divisions: dict[Protocol, Division] = field(default_factory=dict)

    @classmethod
    def of(cls, frame: pd.DataFrame, target: Any, groups: Any = None, weights: Any = None) -> Self:
        """``groups`` and ``weights`` each name a column, or hold a value for each row.

        A table of counts is spread out, so that each row of the result is one case.
        """
        table = labelled_cases(frame, target, groups, weights)
        frame = declare_states(table.frame, table.target)
        X, y = frame.drop(columns=table.target), frame[table.target].cat.remove_unused_categories()
        blanked, numbers = X.copy(deep=False), {}
        for node, (label, column) in enumerate(X.items()):
            if is_numeric(column):
                blanked[label], numbers[node] = False, to_numbers(column, column.dtype.kind == "M")
        return cls(X, y, replace(learn_table(blanked, y), numbers=numbers), table.groups)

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

    def division(self, protocol: Protocol) -> Division:
        if protocol not in self._divisions:
            self._divisions[protocol] = Division.of(protocol, self.classes, self.groups)
        return self._divisions[protocol]

    def splits(self, protocol: Protocol) -> list[Split]:
        return self.division(protocol).splits()

    def class_code(self, label: Any) -> int:
        code = self.target.code(label)
        if code == UNKNOWN or not self.class_rows[code]:
            present = [self.target.labels[k] for k in np.flatnonzero(self.class_rows)]
            raise InputError(f"No row has the class {label!r}. Choose one of {some_names(present)}.")
        return code

    def coded(self, split: Split, model: NetworkClassifier) -> tuple[CodedTable, CodedTable]:
        """What ``code_table`` makes of the training rows, and the test rows under the same variables."""
        if model.missing == "state":
            train, test = self._with_bins(split.train, model), self.whole.codes.take(split.test, axis=1)
            test[-1] = UNKNOWN
        else:
            train = code_table(model, self.X.take(split.train), self.y.take(split.train))
            test = encode_rows(train.variables, self.X.take(split.test))
        numbers = {node: values[split.test] for node, values in self.whole.numbers.items()}
        return train, CodedTable(self.whole.variables, test, numbers=numbers).rebinned(train.variables)

    def searched(self, split: Split, model: NetworkClassifier) -> tuple[Search, CodedTable]:
        """The model's finished search on the training rows, and the coded test rows."""
        train, test = self.coded(split, model)
        return learn_structure(model, train), test

    def _with_bins(self, rows: NDArray, model: NetworkClassifier) -> CodedTable:
        """Only the bins depend on the rows, so the nominal columns need no coding again."""
        table = self.whole.take(rows)
        variables, codes = list(table.variables), table.codes
        for node in table.numbers:
            column = self.X.iloc[:, node].take(rows)
            variables[node], codes[node] = learn_variable(
                variables[node].name, column, codes[-1], model.bins, model.n_bins
            )
        return replace(table, variables=tuple(variables))
