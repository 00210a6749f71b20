"""Parquet, with the categorical columns that pandas notes in its metadata."""

from contextlib import suppress

import pandas as pd
import pyarrow as pa
from pyarrow import parquet, types

from mbbc_core.data.reading import limits
from mbbc_core.data.reading.declared import typed_column
from mbbc_core.data.reading.parts import Column, Diagnostics
from mbbc_core.errors import InputError


def read_parquet(data: bytes, diagnostics: Diagnostics) -> list[Column]:
    diagnostics.facts["Format"], diagnostics.has_types = "Parquet", True
    pd.io.parquet.get_engine("pyarrow")  # makes pandas' periods and intervals known to Arrow
    try:
        file = parquet.ParquetFile(pa.BufferReader(data))
        about = file.metadata
        limits.check_shape(about.num_rows, about.num_columns)
        size = sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups))
        limits.check_size(size, limits.MAX_WORKBOOK_BYTES, "The Parquet file unpacks to")
        # Texts stay encoded: a long one in every row would fill the memory.
        fields = file.schema_arrow
        plain = (field for field in fields if not isinstance(field.type, pa.BaseExtensionType))
        flat = [field.name for field in plain if not types.is_nested(field.type)]
        table = parquet.ParquetFile(pa.BufferReader(data), read_dictionary=flat).read()
        table.validate(full=True)
        pairs = zip(fields, table.columns, strict=True)
        columns = [typed_column(field.name, cells, field.type) for field, cells in pairs]
    except InputError:
        raise
    except (pa.ArrowException, OSError, ValueError, KeyError, TypeError, OverflowError, AssertionError):
        raise InputError("The Parquet file is truncated or damaged. Write or download it again.") from None
    categorical = _categorical(fields)
    for column in columns:
        if column.name in categorical and column.kind != "nominal":
            column.kind = "nominal"
            if categorical[column.name] and column.is_number:  # the file keeps no other order
                column.order = tuple(sorted(filter(None, column.texts.to_pylist()), key=float))
        if column.name.startswith("__index_level_"):
            column.name, column.role = "row name", "unused"
    return columns


def _categorical(schema: pa.Schema) -> dict[str, bool]:
    """Whether each of pandas' categorical columns is ordered. Arrow restores only those of text."""
    with suppress(ValueError, KeyError, TypeError):
        found = [each for each in schema.pandas_metadata["columns"] if each["pandas_type"] == "categorical"]
        return {each["field_name"]: each["metadata"]["ordered"] for each in found}
    return {}
