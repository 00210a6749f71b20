"""The one reader: bytes -> columns of text -> a typed table, with a record of every guess."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from mbbc_core.data.reading import files
from mbbc_core.data.reading.files import File
from mbbc_core.data.reading.formats import split_columns
from mbbc_core.data.reading.kinds import typed_frame
from mbbc_core.data.reading.parts import Column, Diagnostics, Kind, Overrides, ParsedTable
from mbbc_core.data.reading.percentages import mark_percent_cells
from mbbc_core.data.reading.tidy import tidy
from mbbc_core.errors import InputWarning
from mbbc_core.messages import quote


def read_table(
    file: File,
    name: str | None = None,
    *,
    encoding: str | None = None,
    separator: str | None = None,
    sheet: str | int | None = None,
    skip_rows: int | None = None,
    skip_footer: int | None = None,
    header: bool | None = None,
    decimal: str | None = None,
    day_first: bool | None = None,
    na: Sequence[str] = (),
    not_na: Sequence[str] = (),
    kinds: Mapping[str, Kind] | None = None,
    header_rows: int | None = None,
) -> pd.DataFrame:
    """Read a table from a file into a DataFrame.

    The formats are CSV and its kin, Excel, OpenDocument, Parquet, JSON, ARFF, KEEL, Orange, SPSS, Stata,
    SAS and R.

    Labels become categoricals, numbers and dates get their types, and gaps are NaN. Options left at their
    defaults are detected. A guess that the file cannot settle gives an `InputWarning`, and a file that
    cannot be read an `InputError`.

    Parameters
    ----------
    file : path, bytes or file object
        The table.
    name : str, optional
        The file's name, if ``file`` has none. Only its suffix matters.
    encoding : str, optional
        Such as "cp1252".
    separator : str, optional
        One character. ``" "`` stands for any run of spaces and tabs.
    sheet : str or int, optional
        A sheet's name, or its position from 1.
    skip_rows, skip_footer : int, optional
        How many lines above and below the table to pass over.
    header : bool, optional
        Whether the first row holds the column names.
    decimal : {".", ","}, optional
        Settles numbers such as 1,234.
    day_first : bool, optional
        Settles dates such as 01/02/2024.
    na, not_na : list of str, default=()
        Texts that always, or never, stand for a missing value.
    kinds : dict, optional
        "nominal", "numeric" or "date", by column name.
    header_rows : int, optional
        How many rows the header has, as in a survey export with two or three.

    Returns
    -------
    DataFrame
        A model fitted on it remembers how the file was read.

    References
    ----------
    The rules and the limits are in docs/files.md.

    Examples
    --------
    >>> from mbbc_core import read_table
    >>> table = read_table(b"town;share\\nCork;12,5\\nSligo;7,25\\n", "towns.csv")
    >>> table["share"].tolist()
    [12.5, 7.25]
    """
    layout = (encoding, separator, sheet, skip_rows, skip_footer, header)
    given = Overrides(*layout, decimal, day_first, na, not_na, kinds or {}, header_rows=header_rows)
    table = read_file(file, name, given)
    if weight := table.diagnostics.declared_weight:
        table.diagnostics.doubts.append(
            f"The column {quote(weight)} holds the rows' weights. Pass it as sample_weight, not as part of X."
        )
    for doubt in table.diagnostics.doubts:
        warnings.warn(doubt, InputWarning, stacklevel=2)
    return table.recipe().attach(table.frame)


def read_file(
    file: File, name: str | None, given: Overrides, diagnostics: Diagnostics | None = None
) -> ParsedTable:
    """Pass `diagnostics` in to learn how far the reader came when it fails."""
    diagnostics = diagnostics or Diagnostics()
    return ParsedTable(
        typed_frame(read_columns(file, name, given, diagnostics), given, diagnostics), diagnostics, given
    )


def read_cells(file: File, name: str | None = None, **overrides: Any) -> pd.DataFrame:
    """The rows and columns of `read_table`, with each cell's own text."""
    return cells_of(read_columns(file, name, Overrides(**overrides), Diagnostics()))


def cells_of(columns: list[Column]) -> pd.DataFrame:
    return pd.DataFrame({column.name: pd.array(column.cells(), "str") for column in columns}, copy=False)


def read_columns(file: File, name: str | None, given: Overrides, diagnostics: Diagnostics) -> list[Column]:
    content = files.load(file, name, diagnostics)
    columns = tidy(split_columns(content, given, diagnostics), given, diagnostics)
    if diagnostics.sheets:
        mark_percent_cells(content.data, columns)
    return columns
