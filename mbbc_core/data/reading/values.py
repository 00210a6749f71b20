"""A column of text as numbers or dates, if that is what it holds."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from mbbc_core.data.reading import dates, missing, numbers
from mbbc_core.data.reading.amounts import Amounts, read_amounts
from mbbc_core.data.reading.conventions import Conventions
from mbbc_core.data.reading.parts import Column, Diagnostics, Kind, Overrides, among
from mbbc_core.data.reading.percentages import on_trained_scale, typical_size
from mbbc_core.data.reading.serial_dates import serial_doubt
from mbbc_core.data.recipe import FRACTION, PERCENT, ColumnRecipe
from mbbc_core.messages import count_of, quote, quote_some

_PROBE = 200
_GLANCE = 20
_PLAIN_NUMBER = re.compile(r"-?\d{1,7}([.,]\d+)?")
# A few words among many numbers are slips, but "1, 2, 3, more" is a set of labels.
_MAX_STRAY_SHARE = 0.1
_MAX_LABEL_NUMBERS = 12


@dataclass
class ValueReader:
    """`lenient` takes <0.5 for a number and 45292 for a date. Models of format 1 learned those as gaps."""

    given: Overrides
    diagnostics: Diagnostics
    conventions: Conventions
    lenient: bool

    def values(self, column: Column, gaps: np.ndarray, kind: Kind | None) -> np.ndarray | None:
        """A number or date for each text, or None if the column is better read as labels."""
        texts = column.texts.filter(~gaps) if gaps.any() else column.texts
        is_plain = all(map(_PLAIN_NUMBER.fullmatch, texts[:_GLANCE].to_pylist()))
        if column.is_number and kind != "date":
            is_plain = True
        elif kind is None and (numbers.are_codes(texts) or not (is_plain or _may_be_values(texts))):
            return None
        if kind == "date" and self.lenient:
            return self._dates(column, gaps, dates.readings_with_serials(texts), forced=True)
        as_dates = [] if kind == "numeric" or is_plain else dates.readings(texts)
        if as_dates or kind == "date":
            return self._dates(column, gaps, as_dates, forced=bool(kind))
        # "36 months" and "60 months" read better as labels.
        with_units = not is_plain and bool(kind or len(texts) > _MAX_LABEL_NUMBERS)
        amounts = read_amounts(
            texts, with_units, self.lenient, column.trained.unit if column.trained else None
        )
        first = amounts.readings[0].values
        if amounts.qualifiers and not (kind or amounts.qualifiers.suit(first, _MAX_LABEL_NUMBERS)):
            return None
        if not self._accepts(column, gaps, np.isnan(first), "number", forced=bool(kind) or column.is_number):
            return None
        values = _spread(self._numbers(column, texts, amounts), gaps, np.nan)
        if not kind and not column.is_number and (doubt := serial_doubt(column.name, values)):
            self.diagnostics.doubt_about(column, doubt)
        if not kind and (marker := missing.likely_marker(values)) and marker not in self.given.not_na:
            doubt = f"{marker} was read as a number. If it stands for a gap, list it as missing."
            self.diagnostics.doubt_about(column, doubt)
        return values

    def _dates(
        self, column: Column, gaps: np.ndarray, options: list[dates.Dates], forced: bool
    ) -> np.ndarray | None:
        if not options or not self._accepts(column, gaps, np.isnat(options[0].values), "date", forced):
            return None
        chosen = self.conventions.dates(column, options)
        self.diagnostics.recipes[column.name] = ColumnRecipe("date", day_first=chosen.day_first)
        return _spread(chosen.values, gaps, np.datetime64("NaT"))

    def _numbers(self, column: Column, texts: pa.Array, amounts: Amounts) -> np.ndarray:
        chosen, name = self.conventions.numbers(column, amounts.readings), quote(column.name)
        values = np.where(np.isin(chosen.values, missing.as_numbers(self.given)), np.nan, chosen.values)
        if amounts.unit not in (None, PERCENT):
            self.diagnostics.notes.append(f"{name} was read as numbers, in {quote(amounts.unit)}.")
        if amounts.qualifiers:
            values = amounts.qualifiers.applied(values)
            at = int(amounts.qualifiers.marked.argmax())
            self.diagnostics.notes.append(
                f"In {name}, numbers with a bound or a mark were kept: {quote(texts[at])} counts as "
                f"{values[at]:.10g}."
            )
        unit = FRACTION if column.is_percent else amounts.unit
        shows_mark = not column.exact and pc.any(pc.match_substring_regex(texts[:_PROBE], "[.,]")).as_py()
        self.diagnostics.recipes[column.name] = ColumnRecipe(
            "numeric", chosen.decimal if shows_mark else None, unit=unit, typical=typical_size(values)
        )
        if column.trained:
            return on_trained_scale(column, values, unit, column.trained, self.diagnostics)
        return values

    def _accepts(self, column: Column, gaps: np.ndarray, unread: np.ndarray, what: str, forced: bool) -> bool:
        """Whether texts that are no number or date become gaps. Either way the user is told."""
        if unread.all() or not unread.any():
            return not unread.any()
        strays = _spread(unread, gaps, False)
        good, words = ~gaps & ~strays, pc.unique(column.texts.filter(strays))
        count, name = int(strays[column.codes].sum()), quote(column.name)
        shown = quote_some(words[:4].to_pylist())
        if not forced:
            if good.sum() <= _MAX_LABEL_NUMBERS or among(words, set(self.given.not_na)).any():
                return False
            # One word in many cells, such as None, is a way of writing a gap.
            if len(words) > 1 and count > _MAX_STRAY_SHARE * good[column.codes].sum():
                self.diagnostics.notes.append(
                    f"{name} is nominal, since it has text among its {what}s: {shown}."
                )
                return False
        self.diagnostics.doubts.append(
            f"In {name}, {count_of(count, 'cell')} with no {what} became missing, such as {shown}. "
            "Mend the file, or make the column nominal."
        )
        return True


def _spread(values: np.ndarray, gaps: np.ndarray, filler: object) -> np.ndarray:
    """`values` in the places that are no gaps."""
    spread = np.full(len(gaps), filler, values.dtype)
    spread[~gaps] = values
    return spread


def _may_be_values(texts: pa.Array) -> bool:
    """A quick look, which spares columns of words the slower tests."""
    first = texts[:_PROBE].to_pylist()
    with_digits = sum(bool(re.match(r"\W*\d|[A-Za-z$., ]+[- ]\d|(R|US)\$", text)) for text in first)
    return with_digits > len(first) / 2
