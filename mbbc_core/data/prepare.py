"""From a table as it was read to the rows and columns that a network learns from."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import pandas as pd

from mbbc_core.data.counts import checked_weights, count_column, counts_remarks
from mbbc_core.data.guess import guess_target
from mbbc_core.data.labelled import LabelledTable
from mbbc_core.data.profile import Profile, profile_table
from mbbc_core.data.reading.parts import Overrides, ParsedTable
from mbbc_core.data.recipe import ColumnRecipe, Recipe
from mbbc_core.data.relabel import merged, reordered
from mbbc_core.data.samples import catalogue, read_sample
from mbbc_core.data.splitting import part_names, split, split_recipe
from mbbc_core.data.target import class_labels, default_positive
from mbbc_core.data.variables import label_text
from mbbc_core.errors import InputError
from mbbc_core.messages import count_of, quote, quote_some

Use = Literal["use", "leave out", "split"]


@dataclass(frozen=True)
class Choices:
    """What the user says about the columns. Whatever is not said follows the columns' profiles."""

    target: str | None = None
    class_bins: int | None = None
    uses: Mapping[str, Use] = field(default_factory=dict)
    merged: frozenset[str] = frozenset()
    group: str | None = None  # rows that share its value stay on one side of a split
    weight: str | None = None  # how many cases each row stands for; "" sets aside the file's own weights
    orders: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # labels, lowest first


@dataclass(frozen=True, eq=False)
class ProfiledTable:
    """A table with its columns' profiles. `positive` is the positive label of its declared class."""

    table: ParsedTable
    positive: Hashable = None

    @cached_property
    def profiles(self) -> dict[str, Profile]:
        return profile_table(self.table)

    @cached_property
    def guess(self) -> tuple[str, str]:
        return guess_target(self.table, self.profiles, [self.counts])

    @cached_property
    def counts(self) -> str | None:
        """The column that looks like each row's number of cases."""
        return count_column(self.table.frame)

    def weight(self, choices: Choices) -> str | None:
        """The user's column of counts, or else the file's own, unless the user has another use for that."""
        declared = self.table.diagnostics.declared_weight
        if choices.weight is None and declared not in (*choices.uses, choices.target, choices.group):
            return declared
        return choices.weight or None

    def unused_counts(self, choices: Choices) -> str | None:
        """A column that looks like counts, and is taken for an attribute though nobody has said so."""
        is_settled = self.weight(choices) or self.counts in (*choices.uses, self.target(choices))
        return None if is_settled else self.counts

    def guess_beside(self, choices: Choices) -> tuple[str, str]:
        """`guess`, unless the user has given that column another part."""
        if self.guess[0] not in (choices.group, self.weight(choices)):
            return self.guess
        return guess_target(self.table, self.profiles, [self.counts, choices.group, self.weight(choices)])

    def target(self, choices: Choices) -> str:
        return choices.target if choices.target in self.profiles else self.guess_beside(choices)[0]

    def use(self, name: str, choices: Choices) -> Use:
        if name in (choices.group, self.weight(choices)):
            return "leave out"
        profile = self.profiles[name]
        use = choices.uses.get(name, "split" if profile.splits else "leave out" if profile.unfit else "use")
        return "use" if use == "split" and not profile.split_by else use

    def left_out(self, choices: Choices) -> dict[str, str]:
        """The reason for each column that is left out."""
        target = self.target(choices)
        parts = {choices.group: "it names the groups", self.weight(choices): "it counts the cases"}
        return {
            name: parts.get(name) or (None if profile.splits else profile.unfit) or "your choice"
            for name, profile in self.profiles.items()
            if name != target and self.use(name, choices) == "leave out"
        }

    def column(self, name: str, choices: Choices) -> pd.Series:
        column, profile = self.table.frame[name], self.profiles[name]
        if name in choices.merged and profile.lookalikes:
            column = merged(column, profile.lookalikes)
        if choices.orders.get(name) and profile.kind == "nominal":
            column = reordered(column, choices.orders[name])
        return column

    def label_texts(self, name: str, choices: Choices) -> list[str]:
        """A nominal column's labels, in their order."""
        return [label_text(label) for label in self.column(name, choices).astype("category").cat.categories]

    def remarks(self, choices: Choices) -> list[str]:
        """What `prepare` does besides leaving columns out, and the labels that it could merge."""
        target = self.target(choices)
        remarks = []
        if unlabelled := self.profiles[target].missing:
            remarks.append(f"Left out {count_of(unlabelled, 'row')} with no class.")
        remarks += counts_remarks(self.table.frame, self.weight(choices), self.unused_counts(choices))
        for name, profile in self.profiles.items():
            use = "use" if name == target else self.use(name, choices)
            if use == "split":
                parts = count_of(len(part_names(name, self._split_recipe(name))), "column")
                remarks.append(f"Split {quote(name)} into {parts}, one for each {profile.split_by}.")
            elif use == "use" and profile.lookalikes:
                outcome = "were merged" if name in choices.merged else "can be merged"
                remarks.append(
                    f"In {quote(name)}, labels that differ only in how they are typed {outcome}: "
                    f"{quote_some(profile.lookalikes[0])}."
                )
        return remarks

    def labels(self, choices: Choices) -> pd.Series:
        """The class of each row that has one, under the table's row numbers."""
        target = self.target(choices)
        if target in (choices.group, self.weight(choices)):
            part = "name the groups" if target == choices.group else "count the cases"
            raise InputError(f"{quote(target)} cannot both be the class and {part}. Choose another column.")
        if choices.group and choices.group == self.weight(choices):
            raise InputError(
                f"{quote(choices.group)} cannot both name the groups and count the cases. Change one."
            )
        column = self.column(target, choices).dropna()
        if (weight := self.weight(choices)) and len(column):
            column = column[checked_weights(self.table.frame[weight].take(column.index)) > 0]
        if len(self.table.frame) == 1:
            raise InputError("There is only one row of data, and learning takes at least two. Add more rows.")
        if column.empty:
            raise InputError(
                f"The class {quote(target)} is missing in every row. Choose another class column."
            )
        return class_labels(column, self.profiles[target], choices.class_bins).rename(target)

    def prepare(self, choices: Choices) -> LabelledTable:
        if len(self.profiles) == 1:
            raise InputError(
                "There are no attributes: the table has only one column. Add columns, or set the separator."
            )
        labels, target = self.labels(choices), self.target(choices)
        columns: dict[str, pd.Series] = {}
        for name in self.profiles:
            if name == target:
                columns[name] = labels
            elif (use := self.use(name, choices)) == "split":
                columns |= {part: _rows(cells, labels.index) for part, cells in self.parts(name).items()}
            elif use == "use":
                columns[name] = _rows(self.column(name, choices), labels.index)
        if len(columns) == 1:
            name, reason = next(iter(self.left_out(choices).items()))
            raise InputError(
                f"There are no attributes: every column but the class is left out, such as {quote(name)} "
                f"({reason}). Keep a column, or add one."
            )
        known = target == self.table.diagnostics.declared_class and self.positive in labels.cat.categories
        frame = pd.DataFrame(columns, copy=False).reset_index(drop=True)
        aside = {name: _rows(self.column(name, choices), labels.index) for name in self.left_out(choices)}
        weights = checked_weights(aside[weight]) if (weight := self.weight(choices)) else None
        return LabelledTable(
            self.recipe(choices).attach(frame),
            target,
            self.positive if known else default_positive(labels, weights, bool(choices.class_bins)),
            groups=aside[choices.group].reset_index(drop=True) if choices.group else None,
            weights=weights,
            left_out=tuple(aside.values()),
        )

    def parts(self, name: str) -> dict[str, pd.Series]:
        """The columns that splitting this one gives."""
        parts = split(self.table.frame[name], self._split_recipe(name))
        if clashes := parts.keys() & self.profiles.keys():
            raise InputError(
                f"Splitting {quote(name)} would replace {quote_some(clashes)}. Rename one of them."
            )
        return parts

    def recipe(self, choices: Choices) -> Recipe:
        """How the attributes were made from the file."""
        read, columns = self.table.recipe(), {}
        for name in read.columns.keys() - {self.target(choices)}:
            if (use := self.use(name, choices)) == "split":
                columns[name] = self._split_recipe(name)
            elif use == "use":
                columns[name] = replace(read.columns[name], merged=name in choices.merged)
        return replace(read, columns={name: columns[name] for name in self.profiles if name in columns})

    def _split_recipe(self, name: str) -> ColumnRecipe:
        return split_recipe(self.table.frame[name], self.profiles[name])


def profiled_sample(name: str, given: Overrides) -> ProfiledTable:
    return ProfiledTable(read_sample(name, given), catalogue()[name].positive)


def _rows(column: pd.Series, rows: pd.Index) -> pd.Series:
    if len(rows) == len(column):
        return column
    column = column.take(rows)
    return column.cat.remove_unused_categories() if isinstance(column.dtype, pd.CategoricalDtype) else column
