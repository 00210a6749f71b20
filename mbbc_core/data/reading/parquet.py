"""Parquet. Its columns take the same road as text, so that every format gives the same table."""

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet, types

from mbbc_core.data.reading import limits
from mbbc_core.data.reading.parts import Column, Diagnostics
from mbbc_core.errors import InputError


def read_parquet(data: bytes, diagnostics: Diagnostics) -> list[Column]:
    diagnostics.facts["Format"], diagnostics.has_types = "Parquet", True
    try:
        file = parquet.ParquetFile(pa.BufferReader(data))
        about = file.metadata
        limits.check_shape(about.num_rows, about.num_columns)
        size = sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups))
        limits.check_size(size, limits.MAX_WORKBOOK_BYTES, "The Parquet file unpacks to")
        # Texts stay encoded: a long one in every row would fill the memory.
        fields = file.schema_arrow
        flat = [field.name for field in fields if not types.is_nested(field.type)]
        table = parquet.ParquetFile(pa.BufferReader(data), read_dictionary=flat).read()
        table.validate(full=True)
        return [_column(field, cells) for field, cells in zip(fields, table.columns, strict=True)]
    except InputError:
        raise
    except (pa.ArrowException, OSError, ValueError, KeyError):
        raise InputError("The Parquet file is truncated or damaged. Write or download it again.") from None


def _column(field: pa.Field, cells: pa.ChunkedArray) -> Column:
    if types.is_dictionary(cells.type):
        encoded = cells.combine_chunks()
        values = pa.concat_arrays([encoded.dictionary, pa.nulls(1, encoded.dictionary.type)])
        column = Column.of(field.name, _plain(values))
        column.keep(encoded.indices.cast(pa.int32()).fill_null(len(values) - 1).to_numpy())
    else:
        column = Column.of(field.name, _plain(cells))
    if field.name.startswith("__index_level_"):
        column.name, column.role = "row name", "unused"
    column.kind = "nominal" if types.is_dictionary(field.type) else None
    column.exact = types.is_floating(field.type) or types.is_decimal(field.type)
    return column


def _plain(cells: pa.Array | pa.ChunkedArray) -> pa.Array | pa.ChunkedArray:
    """Numbers or text."""
    kind = cells.type
    if types.is_duration(kind):
        return pa.array(cells.to_pandas().dt.total_seconds())
    if types.is_boolean(kind):
        return pc.if_else(cells, "True", "False")
    if types.is_nested(kind) or types.is_binary(kind) or isinstance(kind, pa.BaseExtensionType):
        return pa.array(
            [None if cell is None else str(cell) for cell in cells.to_pylist()], pa.large_string()
        )
    return cells if types.is_integer(kind) or types.is_floating(kind) else cells.cast(pa.large_string())
