"""What a caller gives to an evaluation, turned into a table with a row for each case."""

from typing import Any

import numpy as np
import pandas as pd

from mbbc_core.data.counts import checked_weights
from mbbc_core.data.labelled import LabelledTable
from mbbc_core.data.table import training_rows
from mbbc_core.errors import InputError
from mbbc_core.estimators.inputs import as_class, as_frame, from_polars

_NAMED = 12


def labelled_cases(frame: Any, target: Any, groups: Any = None, weights: Any = None) -> LabelledTable:
    """A column that ``groups`` or ``weights`` names is no attribute. Rows without a class are left out."""
    frame = as_frame(frame).reset_index(drop=True)
    name = _column_name(frame, target, "target")
    parts = {"groups": groups, "sample_weight": weights}
    named = [_column_name(frame, given, part) for part, given in parts.items() if np.isscalar(given)]
    if name in named:
        raise InputError(f"{name!r} is the class, so it cannot also give the groups or the weights.")
    if len(set(named)) < len(named):
        raise InputError(f"{named[0]!r} cannot give both the groups and the weights. Change one.")
    groups, weights = (_values(frame, given, part) for part, given in parts.items())
    X = frame.drop(columns=[name, *named])
    X, y, counts = training_rows(
        X, as_class(frame[name], X.columns), weights=None if weights is None else checked_weights(weights)
    )
    groups = None if groups is None else groups.take(y.index).reset_index(drop=True)
    frame = pd.concat([X, y], axis=1).reset_index(drop=True)
    return LabelledTable(frame, name, None, groups=groups, weights=counts).as_cases()


def some_names(names: Any) -> str:
    return ", ".join(map(repr, names[:_NAMED])) + (", …" if len(names) > _NAMED else "")


def _column_name(frame: pd.DataFrame, given: Any, part: str) -> str:
    if (name := str(given)) not in frame.columns:
        raise InputError(f"There is no column {name!r}. Set {part} to one of {some_names(frame.columns)}.")
    return name


def _values(frame: pd.DataFrame, given: Any, part: str) -> pd.Series | None:
    if given is None or np.isscalar(given):
        return None if given is None else frame[str(given)]
    values = np.asarray(from_polars(given), dtype=object)
    if values.shape != (len(frame),):
        raise InputError(
            f"{part} has the shape {values.shape}. Give a column's name, or one value for each of the "
            f"{len(frame):,} rows."
        )
    return pd.Series(values, name=part).infer_objects()
