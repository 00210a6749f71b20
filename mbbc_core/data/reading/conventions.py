"""Settle 1,234 and 01/02/2024, which a column alone may leave open."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow.compute as pc

from mbbc_core.data.reading.dates import Dates
from mbbc_core.data.reading.numbers import Numbers, is_whole
from mbbc_core.data.reading.parts import Column, Diagnostics, Overrides

_PROBE = 200
# A mark before anything but three digits, or after a lone zero, cannot part thousands.
_SURE_DECIMAL = re.compile(r"-?(?:\d[\d.,]*([.,])(?:\d\d?|\d{4,})|0([.,])\d{3})")
_ORDERS = {True: "day first", False: "month first"}


@dataclass
class Conventions:
    """A column's own evidence comes first, then the user's word, then the way of the training file."""

    columns: list[Column]
    given: Overrides
    diagnostics: Diagnostics

    def dates(self, column: Column, options: list[Dates]) -> Dates:
        trained = column.trained.day_first if column.trained else None
        day_first = trained if self.given.day_first is None else self.given.day_first
        if len(options) == 2 and day_first is None:
            self.diagnostics.doubt_about(
                column, "the dates fit either order and were read day first. If not, set the date order."
            )
        chosen = options[-1 if day_first is False else 0]
        if self.given.day_first is None and trained is not None and chosen.day_first == (not trained):
            self.diagnostics.doubt_about(
                column, f"the dates can only be {_ORDERS[not trained]}, unlike in training, and were read so."
            )
        return chosen

    def numbers(self, column: Column, options: list[Numbers]) -> Numbers:
        chosen = options[0]
        if len(options) == 2 and not column.exact:
            mark = self.given.decimal or self._trained(column) or self._decimal_elsewhere
            chosen = options[(mark or self._likely(column)) == ","]
        facts = self.diagnostics.facts
        if chosen.decimal == ",":
            facts["Decimal mark"] = "comma"
        elif "Decimal mark" not in facts and not is_whole(chosen.values[np.isfinite(chosen.values)]):
            facts["Decimal mark"] = "point"
        return chosen

    def _trained(self, column: Column) -> str | None:
        """The column's mark in training, unless this file plainly has one that training never had."""
        if not column.trained or self._decimal_elsewhere not in self._trained_marks:
            return None
        return column.trained.decimal

    @cached_property
    def _trained_marks(self) -> set[str | None]:
        return {None, *(column.trained.decimal for column in self.columns if column.trained)}

    @cached_property
    def _decimal_elsewhere(self) -> str | None:
        """The decimal mark of the columns that leave no doubt, if they agree."""
        written = (column for column in self.columns if not column.exact)
        texts = (text for column in written for text in column.texts[:_PROBE].to_pylist())
        found = [(match[0], match[1] or match[2]) for match in map(_SURE_DECIMAL.fullmatch, texts) if match]
        marks = {mark for text, mark in found if text.count(mark) == 1}
        return marks.pop() if len(marks) == 1 else None

    def _likely(self, column: Column) -> str:
        """Semicolons go with decimal commas."""
        commas = pc.any(pc.match_substring(column.texts, ",")).as_py()
        semicolons = self.diagnostics.facts.get("Separator") == "semicolon"
        if commas or semicolons or self.diagnostics.sheets:
            example = "1,234" if commas else "1.234"
            meaning = "1234" if commas and not semicolons else "a little over 1"
            self.diagnostics.doubt_about(
                column, f"a number like {example} was read as {meaning}. If not, set the decimal mark."
            )
        return "," if commas and semicolons else "."
