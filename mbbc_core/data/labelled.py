"""A table that is ready to learn from."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.counts import case_rows, most_cases
from mbbc_core.data.leaks import Leak, find_leaks


@dataclass(frozen=True, eq=False)
class LabelledTable:
    """Rows with the same `groups` value stay on one side of a split. `weights` counts each row's cases.

    `left_out` holds the columns that are not learned from, row for row.
    """

    frame: pd.DataFrame
    target: str
    positive: Hashable
    groups: pd.Series | None = field(default=None, kw_only=True)
    weights: NDArray | None = field(default=None, kw_only=True)
    left_out: tuple[pd.Series, ...] = field(default=(), kw_only=True)

    @property
    def X(self) -> pd.DataFrame:
        return self.frame.drop(columns=self.target)

    @property
    def y(self) -> pd.Series:
        return self.frame[self.target]

    @cached_property
    def leaks(self) -> list[Leak]:
        grouped = self.groups is not None
        return find_leaks(self.X, self.y, left_out=self.left_out, grouped=grouped, weights=self.weights)

    def take(self, rows: NDArray) -> Self:
        """These rows, numbered again from 0."""
        return replace(
            self,
            frame=self.frame.take(rows).reset_index(drop=True),
            groups=None if self.groups is None else self.groups.take(rows).reset_index(drop=True),
            weights=None if self.weights is None else self.weights[rows],
            left_out=tuple(column.take(rows) for column in self.left_out),
        )

    def as_cases(self) -> Self:
        """With a row for each case and no weights. Whatever counts or splits rows then does so to cases."""
        if self.weights is None:
            return self
        rows = case_rows(self.weights, most_cases(*self.frame.shape))
        groups = self.groups
        if groups is None and (self.weights % 1).any():
            # A fraction is a survey's weight on one respondent, who must not be on both sides of a split.
            groups = pd.Series(self.frame.index, name="row")
        return replace(self, groups=groups, weights=None, left_out=()).take(rows)
