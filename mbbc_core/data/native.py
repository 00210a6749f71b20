"""Columns of Python dates, times, Decimals and Periods as pandas's own dates and numbers."""

import datetime as dt
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any

import pandas as pd
import pyarrow as pa

_BOXED_IN_ARROW = (pa.types.is_decimal, pa.types.is_date, pa.types.is_time)


def native(column: pd.Series) -> pd.Series:
    """The column in a dtype that can be cut into bins, if its values are amounts or moments.

    Arrow's dictionaries become categoricals, which keeps their order.
    """
    dtype = column.dtype
    if isinstance(dtype, pd.PeriodDtype):
        return column.dt.start_time
    if isinstance(dtype, pd.ArrowDtype) and pa.types.is_dictionary(dtype.pyarrow_dtype):
        return pd.Series(pa.array(column).to_pandas().array, column.index, name=column.name)
    if isinstance(dtype, pd.ArrowDtype) and any(test(dtype.pyarrow_dtype) for test in _BOXED_IN_ARROW):
        column = column.astype(object)
    if column.dtype != object:
        return column
    with suppress(UnicodeEncodeError):  # pandas's own strings cannot hold a lone surrogate
        column = column.infer_objects()
    if column.dtype != object:
        return native(column)
    kinds = set(map(type, column.dropna().to_numpy()))

    def all_are(*wanted: type) -> bool:
        return bool(kinds) and all(issubclass(kind, wanted) and kind is not bool for kind in kinds)

    if all_are(Decimal, Real):
        return pd.to_numeric(column.map(float, na_action="ignore"))
    if all_are(dt.date, pd.Period):
        return pd.to_datetime(column.map(_moment, na_action="ignore"), utc=True)
    if all_are(dt.time):
        return pd.to_numeric(column.map(_hours, na_action="ignore")).astype("Float64")
    return column


def _moment(value: Any) -> Any:
    return value.start_time if isinstance(value, pd.Period) else value


def _hours(time: dt.time) -> float:
    """As the reader counts a time of day."""
    return round(time.hour + time.minute / 60 + time.second / 3600, 6)
