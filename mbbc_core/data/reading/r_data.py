"""R's .rds and .RData files, through the rdata package."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from mbbc_core.data.reading import limits
from mbbc_core.data.reading.declared import apply_value_labels, typed_column
from mbbc_core.data.reading.parts import Column, Diagnostics, Overrides
from mbbc_core.data.reading.workbook import chosen_sheet
from mbbc_core.errors import InputError
from mbbc_core.messages import quote, quote_some

_CLASSES = ("data.frame", "factor", "Date", "POSIXct", "haven_labelled", "integer64")


@dataclass(frozen=True)
class _Object:
    """A value of one of `_CLASSES`, with its attributes."""

    kind: str
    value: Any
    attributes: Mapping[str, Any]


def read_r_data(data: bytes, given: Overrides, diagnostics: Diagnostics) -> list[Column]:
    from rdata import conversion, parser

    kept: dict[str | bytes, Any] = {kind: partial(_Object, kind) for kind in _CLASSES}
    parsed = parser.parse_data(data, extension=".rda" if data.startswith(b"RD") else ".rds")
    encoding = given.encoding or parsed.extra.encoding or "utf-8"
    frame = _chosen(conversion.convert(parsed, kept, default_encoding=encoding), given, diagnostics)
    if len(frame.value) < len(frame.attributes["names"]):
        raise InputError("Some columns of the R data frame share a name. Rename them, as make.unique does.")
    cells = {str(name): _cells(value) for name, value in frame.value.items()}
    rows = max((len(found) for found in cells.values() if found is not None), default=0)
    limits.check_shape(rows, len(cells))
    if odd := [name for name, found in cells.items() if found is None or len(found) != rows]:
        diagnostics.doubts.append(
            f"Left out {quote_some(odd)}, since a list or a matrix is no column of values."
        )
    columns = []
    for name, value in frame.value.items():
        if name not in odd:
            columns.append(typed_column(str(name), cells[name]))
            if isinstance(value, _Object) and value.kind == "haven_labelled":
                _apply_labels(columns[-1], value.attributes.get("labels"), diagnostics)
    names = np.asarray(frame.attributes.get("row.names", ()))
    if names.dtype.kind == "U" and len(names) == rows:
        columns.insert(0, Column.of("row name", pa.array(names)))
        columns[0].role = "unused"
    return columns


def _chosen(value: Any, given: Overrides, diagnostics: Diagnostics) -> _Object:
    """A workspace may hold several data frames, which are chosen like the sheets of a workbook."""
    named = value if isinstance(value, dict) else {"": value}
    frames = {
        str(name): each
        for name, each in named.items()
        if isinstance(each, _Object) and each.kind == "data.frame" and each.value
    }
    if not frames:
        raise InputError("The R file holds no data frame. Save one with saveRDS(as.data.frame(x), file).")
    if len(frames) == 1 and given.sheet is None:
        return next(iter(frames.values()))
    diagnostics.sheets = list(frames)
    if given.sheet is None:
        name = max(
            frames, key=lambda name: sum(len(_cells(each) or ()) for each in frames[name].value.values())
        )
        others = quote_some(other for other in frames if other != name)
        diagnostics.doubts.append(
            f"Read the largest data frame, {quote(name)}. To read {others}, set the sheet."
        )
    else:
        name = chosen_sheet(given.sheet, diagnostics.sheets)
    diagnostics.facts["Sheet"] = name
    return frames[name]


def _cells(column: Any) -> pa.Array | None:
    if not isinstance(column, _Object):
        return _vector(column)
    values, attributes = _vector(column.value), column.attributes
    if values is None:
        return None
    if column.kind == "factor":
        levels = [None if level is None else str(level) for level in attributes["levels"]]
        # R sorts the levels unless it is told their order.
        ordered = "ordered" in attributes["class"] or not _is_sorted([level or "" for level in levels])
        numbers = values.fill_null(0).to_numpy()
        codes = pa.array(numbers - 1, mask=numbers < 1)
        return pa.DictionaryArray.from_arrays(codes, pa.array(levels, pa.string()), ordered=ordered)
    if column.kind == "integer64":
        whole = np.asarray(column.value).view(np.int64)
        return pa.array(whole, mask=whole == np.iinfo(np.int64).min)
    if column.kind in ("Date", "POSIXct"):
        unit = "D" if column.kind == "Date" else "s"
        return pa.array(pd.to_datetime(values.to_pandas(), unit=unit, errors="coerce"))
    missing = pd.Series(values.to_pandas()).isin(list(attributes.get("na_values", ())))
    if "na_range" in attributes:
        missing |= values.to_pandas().between(*attributes["na_range"])
    return pa.array(values.to_pandas(), mask=missing.to_numpy(), from_pandas=True)


def _vector(value: Any) -> pa.Array | None:
    array = value if isinstance(value, np.ndarray) else getattr(value, "values", None)
    if not isinstance(array, np.ndarray) or array.dtype.kind == "c" or array.shape[1:] not in ((), (1,)):
        return None
    if array.dtype.kind in "SO":  # text that is not in the file's encoding arrives as bytes
        texts = (
            cell.decode("cp1252", "replace") if isinstance(cell, bytes) else cell for cell in array.ravel()
        )
        return pa.array(texts, pa.string())
    return pa.array(array.ravel(), from_pandas=True)


def _is_sorted(levels: list[str]) -> bool:
    return levels in (sorted(levels), sorted(levels, key=str.casefold))


def _apply_labels(column: Column, labels: Any, diagnostics: Diagnostics) -> None:
    """haven keeps the value labels of an SPSS or Stata file as a named vector."""
    if hasattr(labels, "coords") and labels.coords:
        names = labels.coords[labels.dims[0]].values.tolist()
        apply_value_labels(column, dict(zip(labels.values.tolist(), names, strict=True)), diagnostics)
