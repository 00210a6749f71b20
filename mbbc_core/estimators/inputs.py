"""Whatever scikit-learn accepts as X, y and sample_weight, turned into labelled pandas objects."""

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray
from sklearn.utils.validation import check_array, column_or_1d

from mbbc_core.errors import InputError

_HEAVIEST = 1e12  # beyond it, rounding swamps the differences between scores


def as_frame(X: Any) -> pd.DataFrame:
    """A DataFrame with unique names as text. An array's columns are x0, x1, ..."""
    X = from_polars(X)
    if not isinstance(X, pd.DataFrame):
        # As objects, or NumPy would turn the numbers in a mixed list into text.
        cells = np.array(X, dtype=object) if isinstance(X, list | tuple) else X
        cells = check_array(cells, dtype=None, ensure_all_finite=False)
        return pd.DataFrame(cells, columns=[f"x{i}" for i in range(cells.shape[1])]).infer_objects()
    names = [str(name) for name in X.columns.tolist()]
    repeated = [name for name, count in Counter(names).items() if count > 1]
    if repeated:
        raise InputError(f"More than one column is named {repeated[0]!r}. Give each column its own name.")
    return X if names == X.columns.tolist() else X.set_axis(names, axis=1)


def as_class(y: Any, columns: pd.Index) -> pd.Series:
    if y is None:
        raise InputError("This classifier requires y to be passed, but the target y is None.")
    y = from_polars(y)
    if isinstance(y, pd.DataFrame) and y.shape[1] == 1:
        y = y.iloc[:, 0]
    if not isinstance(y, pd.Series):
        labels = y if isinstance(y, pd.Categorical) else column_or_1d(_keep_gaps(y), warn=True)
        y = pd.Series(labels).infer_objects()
    if isinstance(y.name, str) and y.name in columns:
        raise InputError(f"The class {y.name!r} is also a column of X. Drop it from X.")
    name = "class" if y.name is None else str(y.name)
    while name in columns:
        name += "_"
    if y.dtype.kind == "f" and not (y.dropna() % 1 == 0).all():
        raise InputError(f"Unknown label type: the class {name!r} is continuous. Bin it, or choose another.")
    return y if name == y.name else y.rename(name)


def as_weights(sample_weight: Any, n_rows: int) -> NDArray | None:
    """A float for each row, or None if every row counts once."""
    if sample_weight is None:
        return None
    try:
        weights = np.asarray(sample_weight, dtype=float)
    except (TypeError, ValueError):
        raise InputError("sample_weight must hold numbers, with no gaps.") from None
    weights = np.full(n_rows, weights) if weights.ndim == 0 else weights
    if weights.shape != (n_rows,):
        raise InputError(
            f"sample_weight has the shape {weights.shape}: give one weight for each of {n_rows:,} rows."
        )
    if len(bad := np.flatnonzero(~((weights >= 0) & (weights < _HEAVIEST)))):
        raise InputError(
            f"A weight must be a number from 0 to {_HEAVIEST:g}, "
            f"but that of row {bad[0] + 1:,} is {weights[bad[0]]:g}."
        )
    if n_rows and not weights.any():
        raise InputError("Every weight is zero, so there is nothing to learn from.")
    return None if (weights == 1).all() else weights


def from_polars(data: Any) -> Any:
    """A table or column of polars or Arrow as pandas; anything else as it is."""
    if not hasattr(type(data), "to_pandas"):
        return data
    converted = data.to_pandas()
    return converted.rename(None) if isinstance(converted, pd.Series) and converted.name == "" else converted


def has_names(X: Any) -> bool:
    names = X.column_names if isinstance(X, pa.Table | pa.RecordBatch) else getattr(X, "columns", ())
    return any(isinstance(name, str) for name in names)


def _keep_gaps(y: Any) -> Any:
    """NumPy would turn a NaN among strings into the label "nan"."""
    return np.array(y, dtype=object) if isinstance(y, list | tuple) else y
