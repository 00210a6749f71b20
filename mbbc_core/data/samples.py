"""The data sets that ship with the package."""

import tomllib
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pandas as pd

from mbbc_core.data.reading import read_columns
from mbbc_core.data.reading.kinds import typed_frame
from mbbc_core.data.reading.parts import Diagnostics, Overrides, ParsedTable
from mbbc_core.errors import InputError
from mbbc_core.paths import APP_ROOT

FOLDER = APP_ROOT / "sample_data"


@dataclass(frozen=True)
class Sample:
    name: str
    title: str
    teaches: str
    target: str
    positive: Hashable
    credit: str
    licence: str
    numeric: Sequence[str] = ()


@cache
def catalogue() -> dict[str, Sample]:
    """Every sample by name, the opening one first."""
    entries = tomllib.loads((FOLDER / "catalogue.toml").read_text(encoding="utf-8"))
    return {name: Sample(name, **entry) for name, entry in entries.items()}


def load_sample(name: str) -> pd.DataFrame:
    """Return a bundled data set.

    Parameters
    ----------
    name : str
        Such as "vote" or "chess". An unknown name raises an error that lists them all.

    Returns
    -------
    DataFrame
        The class is the last column. Labels are categorical, measurements are numbers, and gaps are NaN.

    References
    ----------
    Each sample's source, credit and licence are in sample_data/catalogue.toml.

    Examples
    --------
    >>> from mbbc_core import load_sample
    >>> load_sample("weather").columns.tolist()
    ['outlook', 'temperature', 'humidity', 'windy', 'class']
    """
    return read_sample(name, Overrides()).frame


def sample_path(name: str) -> Path:
    if name not in catalogue():
        raise InputError(f"There is no sample named {name!r}. Choose one of: {', '.join(catalogue())}.")
    return FOLDER / f"{name}.csv"


def read_sample(name: str, given: Overrides) -> ParsedTable:
    """The sample through the reader, with the catalogue in the place of the reader's guesses."""
    diagnostics = Diagnostics()
    columns = read_columns(sample_path(name), None, given, diagnostics)
    sample = catalogue()[name]
    for column in columns:
        column.kind = None if column.name in sample.numeric else "nominal"
    diagnostics.declared_class = (
        sample.target if any(column.name == sample.target for column in columns) else None
    )
    return ParsedTable(typed_frame(columns, given, diagnostics), diagnostics, given)
