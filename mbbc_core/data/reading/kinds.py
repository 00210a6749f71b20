"""Give each column of text its type: numbers, dates or labels."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from mbbc_core.data.reading import dates, missing, numbers, units
from mbbc_core.data.reading.conventions import Conventions
from mbbc_core.data.reading.labels import as_labels
from mbbc_core.data.reading.parts import Column, Diagnostics, Kind, Overrides, find_column, flags
from mbbc_core.errors import InputError
from mbbc_core.messages import count_of, quote, quote_some

_PROBE = 200
_GLANCE = 20
_PLAIN_NUMBER = re.compile(r"-?\d{1,7}([.,]\d+)?")
# A few words among many numbers are slips, but "1, 2, 3, more" is a set of labels.
_MAX_STRAY_SHARE = 0.1
_MAX_LABEL_NUMBERS = 12
_NARROW_FROM_CELLS = 20_000_000


def typed_frame(columns: list[Column], given: Overrides, diagnostics: Diagnostics) -> pd.DataFrame:
    names = [column.name for column in columns]
    kinds = {find_column(str(name), names): kind for name, kind in given.kinds.items()}
    large = len(columns) * len(columns[0].codes) > _NARROW_FROM_CELLS
    inference = _KindInference(given, diagnostics, Conventions(columns, given, diagnostics), large)
    typed = {column.name: inference.typed(column, kinds.get(column.name, column.kind)) for column in columns}
    pa.default_memory_pool().release_unused()
    return pd.DataFrame(typed, copy=False)


@dataclass
class _KindInference:
    given: Overrides
    diagnostics: Diagnostics
    conventions: Conventions
    narrows: bool

    def typed(self, column: Column, kind: Kind | None) -> np.ndarray | pd.api.extensions.ExtensionArray:
        gaps = _among(column.texts, missing.among_numbers(self.given))
        values = None if kind == "nominal" or gaps.all() else self._values(column, gaps, kind)
        if values is None:
            if kind in ("numeric", "date") and kind != column.kind:
                what = "numbers" if kind == "numeric" else "dates"
                raise InputError(f"The column {quote(column.name)} cannot be read as {what}. Keep its kind.")
            return self._labels(column)
        self._record_gaps(column, pd.isna(values))
        if kind == "numeric":
            return pd.array(values[column.codes], dtype="Float64")
        if values.dtype.kind == "f" and numbers.is_whole(values):
            values = pd.to_numeric(values.astype(np.int64), downcast="integer" if self.narrows else None)
        return values[column.codes]

    def _values(self, column: Column, gaps: np.ndarray, kind: Kind | None) -> np.ndarray | None:
        """A number or date for each text, or None if the column is better read as labels."""
        texts = column.texts.filter(~gaps) if gaps.any() else column.texts
        is_plain = all(map(_PLAIN_NUMBER.fullmatch, texts[:_GLANCE].to_pylist()))
        if column.is_number and kind != "date":
            is_plain = True
        elif kind is None and (numbers.are_codes(texts) or not (is_plain or _may_be_values(texts))):
            return None
        as_dates = [] if kind == "numeric" or is_plain else dates.readings(texts)
        as_numbers, unit = [], None
        if kind != "date" and not as_dates:
            # "36 months" and "60 months" read better as labels.
            if not is_plain and (kind or len(texts) > _MAX_LABEL_NUMBERS):
                texts, unit = units.without_unit(texts)
            as_numbers = numbers.readings(texts)
        options = as_dates or [reading.values for reading in as_numbers]
        if not options or pd.isna(options[0]).all():
            return None
        strays = np.zeros(len(gaps), bool)
        strays[~gaps] = pd.isna(options[0])
        what = "date" if as_dates else "number"
        if strays.any() and not self._accepts_strays(
            column, strays, ~gaps & ~strays, what, forced=bool(kind)
        ):
            return None
        values = np.full(len(gaps), np.datetime64("NaT") if as_dates else np.nan, options[0].dtype)
        if as_dates:
            values[~gaps] = self.conventions.dates(column, as_dates)
            return values
        values[~gaps] = self.conventions.numbers(column, as_numbers)
        if unit:
            self.diagnostics.notes.append(f"{quote(column.name)} was read as numbers, in {quote(unit)}.")
        values[np.isin(values, missing.as_numbers(self.given))] = np.nan
        return values

    def _accepts_strays(
        self, column: Column, strays: np.ndarray, good: np.ndarray, what: str, forced: bool
    ) -> bool:
        """Whether texts that are no number or date become gaps. Either way the user is told."""
        words = pc.unique(column.texts.filter(strays))
        count, name, shown = (
            int(strays[column.codes].sum()),
            quote(column.name),
            quote_some(words[:4].to_pylist()),
        )
        if not forced:
            if good.sum() <= _MAX_LABEL_NUMBERS or _among(words, set(self.given.not_na)).any():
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

    def _labels(self, column: Column) -> pd.Categorical:
        declared = self.diagnostics.has_types
        labels = column.labels or column.texts[:_PROBE].to_pylist()
        markers = missing.among_labels(labels, self.given, declared) - set(column.labels)
        gaps = _among(column.texts, markers)
        self._record_gaps(column, gaps)
        found = self.diagnostics.markers.get(column.name, {})
        for word in sorted((missing.WORD_MARKERS & found.keys()) - set(self.given.na)):
            self.diagnostics.doubt_about(
                column, f"{word!r} was read as missing. If it is a label, list it as not missing."
            )
        if "NA" not in markers and not declared and _among(column.texts, {"NA"}).any():
            self.diagnostics.notes.append(f"In {quote(column.name)}, 'NA' was kept as a label.")
        return as_labels(column, gaps)

    def _record_gaps(self, column: Column, gaps: np.ndarray) -> None:
        if gaps.any():
            counted = pc.value_counts(column.texts.take(column.codes[gaps[column.codes]])).flatten()
            texts, counts = (part.to_pylist() for part in counted)
            self.diagnostics.markers[column.name] = dict(zip(texts, counts, strict=True))


def _among(texts: pa.Array, markers: set[str]) -> np.ndarray:
    return flags(pc.is_in(texts, pa.array(list(markers), texts.type)))


def _may_be_values(texts: pa.Array) -> bool:
    """A quick look, which spares columns of words the slower tests."""
    first = texts[:_PROBE].to_pylist()
    with_digits = sum(bool(re.match(r"\W*\d|[A-Za-z$., ]+[- ]\d|(R|US)\$", text)) for text in first)
    return with_digits > len(first) / 2
