"""SPSS, Stata and SAS files, through ReadStat."""

import math
import struct
from collections.abc import Callable, Iterator
from functools import partial
from io import BytesIO
from typing import Any

import pyarrow as pa

from mbbc_core.data.reading import limits
from mbbc_core.data.reading.declared import apply_value_labels, typed_column
from mbbc_core.data.reading.parts import Column, Diagnostics, Overrides
from mbbc_core.data.variables import label_text
from mbbc_core.errors import InputError
from mbbc_core.messages import quote, quote_some

_FUNCTIONS = {
    "SPSS": "read_sav",
    "SPSS portable": "read_por",
    "Stata": "read_dta",
    "SAS": "read_sas7bdat",
    "SAS transport": "read_xport",
}
_WIDEST_RANGE = 100
_SAV_LAYOUT = 64  # where the header has its layout code, values in a case, compression and weight variable


def read_statistical(
    data: bytes, given: Overrides, diagnostics: Diagnostics, catalog: bytes | None = None
) -> list[Column]:
    """`diagnostics` already names the format. Values that the file declares missing arrive as gaps."""
    import pyreadstat

    kind = diagnostics.facts["Format"]
    read = partial(getattr(pyreadstat, _FUNCTIONS[kind]), output_format="dict")
    try:
        cells, about = _read(read, data, kind, given.encoding, diagnostics)
    except (pyreadstat.ReadstatError, UnicodeError) as error:
        if not isinstance(error, UnicodeError) and not any(
            word in str(error) for word in ("encoding", "character set")
        ):
            raise
        if given.encoding:
            raise InputError(
                f"The file's text is not {quote(given.encoding)}. Set another encoding."
            ) from None
        cells, about = _read(read, data, kind, "latin1", diagnostics)
        diagnostics.doubts.append(
            "The file does not say its encoding, so it was read as latin1. Check the accents."
        )
    labels = _catalog_labels(catalog, about, diagnostics) if catalog else about.variable_value_labels
    columns = []
    for name in about.column_names:
        values = pa.array(cells.pop(name), from_pandas=True)
        if about.readstat_variable_types[name] == "float" and pa.types.is_floating(values.type):
            values = values.cast(pa.float32())  # so that 0.1 is not 0.10000000149
        columns.append(typed_column(name, values))
        columns[-1].meanings = dict.fromkeys(_missing_codes(about.missing_ranges.get(name, [])), "")
        apply_value_labels(columns[-1], labels.get(name, {}), diagnostics)
    if kind == "SPSS":
        _mark_weight(columns, data, about.variable_storage_width)
    return columns


def _read(
    read: Callable[..., Any], data: bytes, kind: str, encoding: str | None, diagnostics: Diagnostics
) -> tuple[dict[str, Any], Any]:
    if encoding and kind != "SPSS portable":
        read = partial(read, encoding=encoding)
    _, about = read(BytesIO(data), metadataonly=True, **({"user_missing": True} if kind == "SPSS" else {}))
    limits.check_shape(about.number_rows or 0, about.number_columns or 0)
    found = read(BytesIO(data))
    found[1].missing_ranges = about.missing_ranges
    if about.missing_ranges:
        diagnostics.notes.append(
            f"The values that the file declares missing in {quote_some(about.missing_ranges)} became gaps."
        )
    return found


def _missing_codes(ranges: list[dict[str, Any]]) -> Iterator[str]:
    """The single values that are declared missing, and the whole numbers of each short range."""
    for low, high in ((each["lo"], each["hi"]) for each in ranges):
        if low == high:
            yield label_text(low)
        elif not isinstance(low, str) and high - low <= _WIDEST_RANGE:
            yield from map(str, range(math.ceil(low), math.floor(high) + 1))


def _catalog_labels(catalog: bytes, about: Any, diagnostics: Diagnostics) -> dict[str, dict[Any, str]]:
    import pyreadstat

    try:
        found = pyreadstat.read_sas7bcat(BytesIO(catalog), output_format="dict")[1].value_labels
    except (pyreadstat.ReadstatError, UnicodeError):
        diagnostics.doubts.append("The catalog of value labels cannot be read. Values keep their codes.")
        return {}
    # A column may name its format with a width, as in MOOD8.
    formats = {name.rstrip(".0123456789").upper(): labels for name, labels in found.items()}
    return {
        name: formats.get(used.rstrip(".0123456789").upper(), {})
        for name, used in about.variable_to_label.items()
    }


def _mark_weight(columns: list[Column], data: bytes, widths: dict[str, int]) -> None:
    """The variable of WEIGHT BY, which pyreadstat does not report. The header counts in slots of 8 bytes."""
    order = "<" if data[_SAV_LAYOUT] else ">"
    _, _, _, wanted = struct.unpack_from(f"{order}4i", data, _SAV_LAYOUT)
    slot = 1
    for column in columns:
        if slot == wanted and column.is_number:
            column.role = "weight"
        if widths[column.name] > 256:  # a very long text is stored in pieces, which shifts the count
            return
        slot += -(-widths[column.name] // 8)
