"""Columns whose type the file declares. They take the same road as text, so every format gives one table."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import types

from mbbc_core.data.reading.parts import Column, Diagnostics
from mbbc_core.data.variables import FEW_VALUES
from mbbc_core.messages import quote, quote_some

_ISO_DATE = r"^(\d{4}-\d\d-\d\d([ T]\d\d:\d\d.*)?)?$"
_DIGITS = r"^([-+]?[\d.,]+)?$"
_MANY_NUMBERS = 20
_LONGEST_EXACT = 15


def typed_column(name: str, cells: pa.Array | pa.ChunkedArray, stored: pa.DataType | None = None) -> Column:
    """`stored` is the type in the file, if the cells were dictionary-encoded only to save memory."""
    stored = stored or cells.type
    if types.is_dictionary(cells.type):
        encoded = cells.combine_chunks() if isinstance(cells, pa.ChunkedArray) else cells
        values = pa.concat_arrays([encoded.dictionary, pa.nulls(1, encoded.dictionary.type)])
        column = Column.of(name, _plain(values))
        if types.is_dictionary(stored) and stored.ordered:
            column.order = tuple(filter(None, column.cells().to_pylist()))
        column.keep(encoded.indices.cast(pa.int32()).fill_null(len(values) - 1).to_numpy())
    else:
        column = Column.of(name, _plain(cells))
    column.exact = types.is_floating(stored) or types.is_decimal(stored) or types.is_duration(stored)
    if types.is_dictionary(stored):
        column.kind = "nominal"
    elif types.is_integer(stored):  # longer ones are codes, which a float would merge
        column.is_number = (pc.max(pc.utf8_length(column.texts)).as_py() or 0) <= _LONGEST_EXACT
    elif column.exact:
        column.is_number = True
    elif not types.is_temporal(stored) and not _is_period(stored):
        declare_text(column)
    return column


def declare_text(column: Column) -> None:
    """Text is labels, so 1.10 is not 1.1. Only dates such as 2024-03-01 lose nothing by being read."""
    if not _all_match(column, _ISO_DATE):
        column.kind = "nominal"


def note_numbers_as_text(columns: Sequence[Column], diagnostics: Diagnostics) -> None:
    texts = (column for column in columns if column.kind == "nominal" and not column.order)
    if names := [
        each.name for each in texts if len(each.texts) > _MANY_NUMBERS and _all_match(each, _DIGITS)
    ]:
        diagnostics.notes.append(
            f"The file declares {quote_some(names)} as labels. If they are amounts, set the kind to numeric."
        )


def apply_value_labels(column: Column, labels: Mapping[Any, str], diagnostics: Diagnostics) -> None:
    """Replace codes by their labels, in the order of the codes. A scale may label only its ends."""
    read: Any = float if column.is_number else str
    labels = {
        read(code): label.strip()
        for code, label in labels.items()
        if read is str or not isinstance(code, str)
    }
    texts = column.texts.to_pylist() if labels else []
    codes = {text: read(text) for text in texts if text}
    labelled = [text for text, code in codes.items() if labels.get(code)]
    if not labelled:
        return
    if column.is_number and len(codes) - len(labelled) > FEW_VALUES:
        text = labelled[0]
        diagnostics.doubts.append(
            f"{quote(column.name)} was read as numbers, though the file labels {text} as "
            f"{quote(labels[codes[text]])}. If that is no amount, list {text} as missing."
        )
        return
    shared = Counter(labels.values())
    names = {text: labels.get(code) or text for text, code in sorted(codes.items(), key=lambda pair: pair[1])}
    names = {text: f"{name} ({text})" if shared[name] > 1 else name for text, name in names.items()}
    column.texts = pa.array([names.get(text, "") for text in texts], pa.large_string())
    column.kind, column.order, column.is_number = "nominal", tuple(names.values()), False
    column.meanings |= {text: name for text, name in names.items() if name != text}


def blank_out(column: Column, markers: Sequence[str]) -> None:
    """Make gaps of the format's own markers."""
    is_gap = pc.is_in(column.texts, pa.array(markers, column.texts.type))
    column.texts = pc.if_else(is_gap, pa.scalar("", column.texts.type), column.texts)


def _all_match(column: Column, pattern: str) -> bool:
    return pc.all(pc.match_substring_regex(column.texts, pattern), min_count=0).as_py()


def _is_period(kind: pa.DataType) -> bool:
    return getattr(kind, "extension_name", "") == "pandas.period"


def _plain(cells: pa.Array | pa.ChunkedArray) -> pa.Array | pa.ChunkedArray:
    """Numbers or text."""
    kind = cells.type
    if types.is_duration(kind):
        return pa.array(cells.to_pandas().dt.total_seconds())
    if types.is_boolean(kind):
        return pc.if_else(cells, "True", "False")
    if types.is_float16(kind):
        return cells.cast(pa.float32())
    if types.is_integer(kind) or types.is_floating(kind):
        return cells
    if _is_period(kind):
        cells = pa.array(kind.to_pandas_dtype().__from_arrow__(cells).to_timestamp())
    if not isinstance(cells.type, pa.BaseExtensionType):
        with suppress(pa.ArrowInvalid, pa.ArrowNotImplementedError):
            return cells.cast(pa.large_string())
    return pa.array(map(_text, cells.to_pylist()), pa.large_string())


def _text(cell: object) -> str | None:
    return None if cell is None else cell.hex() if isinstance(cell, bytes) else str(cell)
