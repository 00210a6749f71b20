"""Give each column of text its type: numbers, dates or labels."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from mbbc_core.data.reading import missing, numbers
from mbbc_core.data.reading.conventions import Conventions
from mbbc_core.data.reading.labels import as_labels
from mbbc_core.data.reading.parts import Column, Diagnostics, Kind, Overrides, among, find_column
from mbbc_core.data.reading.values import ValueReader
from mbbc_core.data.recipe import ColumnRecipe
from mbbc_core.errors import InputError
from mbbc_core.messages import quote

_PROBE = 200
_NARROW_FROM_CELLS = 20_000_000


def typed_frame(
    columns: list[Column], given: Overrides, diagnostics: Diagnostics, lenient: bool = True
) -> pd.DataFrame:
    """See `ValueReader` for `lenient`."""
    names = [column.name for column in columns]
    kinds = {find_column(str(name), names): kind for name, kind in given.kinds.items()}
    large = len(columns) * len(columns[0].codes) > _NARROW_FROM_CELLS
    reader = ValueReader(given, diagnostics, Conventions(columns, given, diagnostics), lenient)
    inference = _KindInference(given, diagnostics, reader, large)
    typed = {column.name: inference.typed(column, kinds.get(column.name, column.kind)) for column in columns}
    for column in filter(lambda each: each.meanings, columns):
        codes = tuple(column.meanings.items())
        diagnostics.recipes[column.name] = replace(diagnostics.recipes[column.name], codes=codes)
    pa.default_memory_pool().release_unused()
    return pd.DataFrame(typed, copy=False)


@dataclass
class _KindInference:
    given: Overrides
    diagnostics: Diagnostics
    reader: ValueReader
    narrows: bool

    def typed(self, column: Column, kind: Kind | None) -> np.ndarray | pd.api.extensions.ExtensionArray:
        gaps = among(column.texts, missing.among_numbers(self.given))
        values = None if kind == "nominal" or gaps.all() else self.reader.values(column, gaps, kind)
        if values is None:
            if kind in ("numeric", "date") and kind != column.kind:
                what = "numbers" if kind == "numeric" else "dates"
                raise InputError(f"The column {quote(column.name)} cannot be read as {what}. Keep its kind.")
            self.diagnostics.recipes[column.name] = ColumnRecipe("nominal")
            return self._labels(column)
        self._record_gaps(column, pd.isna(values))
        if kind == "numeric":
            return pd.array(values[column.codes], dtype="Float64")
        if values.dtype.kind == "f" and numbers.is_whole(values):
            values = pd.to_numeric(values.astype(np.int64), downcast="integer" if self.narrows else None)
        return values[column.codes]

    def _labels(self, column: Column) -> pd.Categorical:
        declared = self.diagnostics.has_types
        labels = column.labels or column.texts[:_PROBE].to_pylist()
        markers = missing.among_labels(labels, self.given, declared) - set(column.labels)
        gaps = among(column.texts, markers)
        self._record_gaps(column, gaps)
        found = self.diagnostics.markers.get(column.name, {})
        for word in sorted((missing.WORD_MARKERS & found.keys()) - set(self.given.na)):
            self.diagnostics.doubt_about(
                column, f"{word!r} was read as missing. If it is a label, list it as not missing."
            )
        if "NA" not in markers and not declared and among(column.texts, {"NA"}).any():
            self.diagnostics.notes.append(f"In {quote(column.name)}, 'NA' was kept as a label.")
        return as_labels(column, gaps)

    def _record_gaps(self, column: Column, gaps: np.ndarray) -> None:
        if gaps.any():
            counted = pc.value_counts(column.texts.take(column.codes[gaps[column.codes]])).flatten()
            texts, counts = (part.to_pylist() for part in counted)
            self.diagnostics.markers[column.name] = dict(zip(texts, counts, strict=True))
