"""A column as the network sees it: a fixed list of states, and the way from values to their codes."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api import types

from mbbc_core.data.bins import find_cuts
from mbbc_core.data.native import native
from mbbc_core.data.scales import find_scale
from mbbc_core.errors import InputError

MISSING = "(missing)"
UNKNOWN = -1
MAX_STATES = 10_000
FEW_VALUES = 12
CODE = np.int16
_DAY_SECONDS = 86_400
_TRUTHS = {"true": True, "false": False}


@dataclass(frozen=True)
class Variable:
    """``states`` are labels in code order; with ``cuts`` they are the bins, then perhaps ``MISSING``.

    ``order`` lists the codes of the labels that lie on a scale, lowest first. An attribute's states are in
    that order already. The class's are sorted, as scikit-learn requires.
    """

    name: str
    states: tuple[Any, ...]
    cuts: tuple[float, ...] | None = None
    is_date: bool = False
    order: tuple[int, ...] = ()

    @property
    def arity(self) -> int:
        return len(self.states)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        return tuple(label_text(state) for state in self.states)

    @property
    def display_order(self) -> tuple[int, ...]:
        """Every code, in the order in which to show the states."""
        return tuple(dict.fromkeys((*self.order, *range(self.arity))))

    @property
    def is_ordered(self) -> bool:
        """Whether the states, apart from ``MISSING``, run from low to high in ``display_order``."""
        present = [state for state in self.states if state != MISSING]
        numbers = all(type(state) in (int, float) for state in present)
        return self.cuts is not None or len(self.order) >= len(present) or (numbers and len(present) > 2)

    def code(self, value: Any) -> int:
        """The state that equals ``value``, or is written like it ("1" and 1.0), or ``UNKNOWN``."""
        for spelling in _spellings(value):
            if spelling in self._codes:
                return self._codes[spelling]
        return UNKNOWN

    def encode(self, column: pd.Series) -> NDArray:
        if self.cuts is None:
            return self._look_up(*factorize(column))
        numbers = to_numbers(column, self.is_date)
        codes = self.encode_numbers(numbers)
        others = np.isnan(numbers)
        if others.any():
            codes[others] = self._look_up(*factorize(column[others]))
        return codes

    def encode_numbers(self, numbers: NDArray) -> NDArray:
        """The bin of each number. NaN is a gap."""
        codes = np.searchsorted(self.cuts or (), numbers).astype(CODE)
        codes[np.isnan(numbers)] = self._codes.get(MISSING, UNKNOWN)
        return codes

    def _look_up(self, positions: NDArray, values: list[Any]) -> NDArray:
        # A gap has position -1, which picks the last entry.
        codes = [*map(self.code, values), self._codes.get(MISSING, UNKNOWN)]
        return np.array(codes, dtype=CODE).take(positions)

    @cached_property
    def _codes(self) -> dict[Any, int]:
        by_text = {label: code for code, label in enumerate(self.labels)}
        truths = {label.lower(): code for label, code in by_text.items() if label.lower() in _TRUTHS}
        return truths | by_text | {state: code for code, state in enumerate(self.states)}


def learn_variable(
    name: str,
    column: pd.Series,
    classes: NDArray,
    bins: str = "mdl",
    n_bins: int = 5,
    weights: NDArray | None = None,
) -> tuple[Variable, NDArray]:
    """The variable for a training column, and the column's codes. ``classes`` are the class codes."""
    column = native(column)
    if is_numeric(column, weights):
        is_date = types.is_datetime64_any_dtype(column)
        numbers = to_numbers(column, is_date)
        cuts = find_cuts(numbers, classes, bins, n_bins, weights)
        variable = binned_variable(name, cuts, has_gaps=bool(np.isnan(numbers).any()), is_date=is_date)
        return variable, variable.encode_numbers(numbers)
    positions, values = factorize(column)
    states, n_ordered = in_order(values, column.dtype)
    if MISSING not in states and (positions < 0).any():
        states = [*states, MISSING]
    if len(states) > MAX_STATES:
        raise InputError(
            f"Column {name!r} has {len(states):,} different values, more than the limit of {MAX_STATES:,}. "
            "Leave it out, or group its values."
        )
    variable = Variable(name, tuple(states), order=tuple(range(n_ordered)))
    return variable, variable._look_up(positions, values)


def in_order(labels: list[Any], dtype: Any) -> tuple[list[Any], int]:
    """A column's distinct labels in their own order, and how many of the first lie on a scale."""
    gap = [MISSING] * (MISSING in labels[-1:])
    if not isinstance(dtype, pd.CategoricalDtype):
        labels, gap = sort_labels(labels), []
    elif dtype.ordered:
        return labels, len(labels) - len(gap)
    own = labels[: len(labels) - len(gap)]
    scale = find_scale(own)
    # Categories that are not sorted were put that way on purpose.
    if scale and own in (sorted(own), [*scale.labels, *scale.others]):
        return [*scale.labels, *scale.others, *gap], len(scale.labels)
    return labels, 0


def binned_variable(name: str, cuts: tuple[float, ...], *, has_gaps: bool, is_date: bool) -> Variable:
    edges = [_date_text(cut) if is_date else label_text(cut) for cut in cuts]
    inner = [f"({low}, {high}]" for low, high in pairwise(edges)]
    labels = [f"≤ {edges[0]}", *inner, f"> {edges[-1]}"] if edges else ["any value"]
    return Variable(name, (*labels, MISSING) if has_gaps else tuple(labels), cuts, is_date)


def is_numeric(column: pd.Series, weights: NDArray | None = None) -> bool:
    """Whether the column is binned. A few whole numbers are labels, unless the dtype is ``Float64``."""
    if column.dtype.kind in "mM" or isinstance(column.dtype, pd.Float64Dtype):
        return True
    if column.dtype.kind not in "iuf":
        return False
    distinct = column.unique()
    values = np.asarray(distinct[~pd.isna(distinct)], dtype=float)
    if len(values) > FEW_VALUES or not np.all(np.isfinite(values) & (values == np.round(values))):
        return True
    # In a short table even measurements have few values, but they are spread out and seldom repeat.
    n_cases = len(column) if weights is None else max(len(column), weights.sum())
    return bool(2 * len(values) > n_cases and np.ptp(values) > FEW_VALUES)


def to_numbers(column: pd.Series, is_date: bool = False) -> NDArray:
    """Floats, NaN where a cell is no number. Dates count in days since 1970, durations in seconds."""
    if column.dtype.kind in "iuf" and not is_date:
        return column.to_numpy(dtype=float, na_value=np.nan)
    if isinstance(column.dtype, pd.CategoricalDtype):
        column = column.astype(object)
    column = native(column)
    if is_date:
        moments = pd.to_datetime(column, errors="coerce", utc=True, format="ISO8601")
        column = (moments - pd.Timestamp(0, unit="s", tz="UTC")).dt.total_seconds() / _DAY_SECONDS
    elif column.dtype.kind == "m":
        column = column.dt.total_seconds()
    return pd.to_numeric(column, errors="coerce").to_numpy(dtype=float, na_value=np.nan)


def factorize(column: pd.Series) -> tuple[NDArray, list[Any]]:
    """Each cell's position among the distinct values (-1 for a gap), and those values."""
    cells = column.array
    if isinstance(cells, pd.arrays.ArrowStringArray) and len(
        cells
    ):  # pandas's own way takes half as long again
        coded = cells.__arrow_array__().dictionary_encode().combine_chunks()
        indices = coded.indices.fill_null(-1) if coded.null_count else coded.indices
        return indices.to_numpy().astype(np.intp), coded.dictionary.to_pylist()
    if isinstance(cells, pd.Categorical):
        positions, values = cells.codes, cells.categories
    else:
        try:
            positions, values = cells.factorize()
        except (TypeError, NotImplementedError):  # lists and dicts cannot be hashed
            positions, values = column.map(str, na_action="ignore").array.factorize()
    return positions, [_plain(value) for value in values.tolist()]


def sort_labels(labels: Iterable[Any]) -> list[Any]:
    try:
        return sorted(labels)
    except TypeError:
        return sorted(labels, key=str)


def label_text(value: Any) -> str:
    whole = isinstance(value, float) and value.is_integer() and abs(value) < 1e15
    return str(int(value) if whole else value)


def _plain(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


def _spellings(value: Any) -> Iterable[Hashable]:
    yield value
    yield label_text(value)
    if isinstance(value, str):
        try:
            yield float(value)
        except ValueError:
            yield _TRUTHS.get(value.lower(), value)
    if (lowered := label_text(value).lower()) in _TRUTHS:  # Python writes True, and spreadsheets TRUE
        yield lowered


def _date_text(days: float) -> str:
    return str(np.datetime64(round(days * _DAY_SECONDS * 1e3), "ms").item()).removesuffix(" 00:00:00")
