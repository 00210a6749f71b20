"""A column as a reader sees it: a few levels in its own units and order, chosen without the class."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.stats import rankdata

from mbbc_core.data.variables import MISSING, learn_variable, to_numbers

_SECONDS = {"days": 86_400, "h": 3600, "min": 60, "s": 1}
_FEWEST_ROWS = 5
_ROWS_WORTH_A_RANGE = 25


class Levels(NamedTuple):
    """The first ``n_own`` labels are the column's. Then may come one for all rare labels, and ``MISSING``."""

    codes: NDArray
    labels: tuple[str, ...]
    n_own: int
    are_values: bool  # each a single value, and no range

    @property
    def has_gaps(self) -> bool:
        return self.labels[self.n_own :][-1:] == (MISSING,)

    @property
    def lumped(self) -> int | None:
        """The level that gathers the rare labels."""
        return self.n_own if self.labels[self.n_own :][:1] not in ((), (MISSING,)) else None


@dataclass(frozen=True, eq=False)
class Column:
    """``values`` are numbers or days, or else positions in ``labels``. A gap is NaN."""

    name: str
    values: NDArray
    labels: tuple[str, ...] | None
    is_ordered: bool
    is_date: bool = False
    unit: str = ""

    @classmethod
    def of(cls, column: pd.Series) -> Self:
        """From a column of an ``EvaluationTable``, which is categorical unless it is binned."""
        name = str(column.name)
        if column.dtype.kind == "m":
            seconds = to_numbers(column)
            longest = np.abs(np.nan_to_num(seconds)).max()
            unit = next((unit for unit, size in _SECONDS.items() if longest >= 4 * size), "s")
            return cls(name, seconds / _SECONDS[unit], None, True, unit=f" {unit}")
        if not isinstance(column.dtype, pd.CategoricalDtype):
            is_date = column.dtype.kind == "M"
            return cls(name, to_numbers(column, is_date), None, True, is_date)
        variable, codes = learn_variable(name, column, np.empty(0))
        if all(type(state) in (int, float) for state in variable.states if state != MISSING):
            return cls(name, to_numbers(column), None, True)
        order = variable.display_order
        positions = np.where(codes == variable.code(MISSING), np.nan, np.argsort(order)[codes])
        return cls(name, positions, tuple(variable.labels[code] for code in order), variable.is_ordered)

    @cached_property
    def known(self) -> NDArray:
        return ~np.isnan(self.values)

    @cached_property
    def distinct(self) -> NDArray:
        return np.unique(self.values[self.known])

    @cached_property
    def ranks(self) -> NDArray:
        """From 0 to 1, with a gap in the middle."""
        ranks = np.full(len(self.values), 0.5)
        ranks[self.known] = (rankdata(self.values[self.known]) - 0.5) / max(self.known.sum(), 1)
        return ranks

    def levels(self, most: int, ranges: int | None = None) -> Levels:
        """Every value, if there are at most ``most``. Else the commonest labels, or so many ``ranges``."""
        values = self.values[self.known]
        if len(self.distinct) <= most:
            own, labels = np.searchsorted(self.distinct, values), [*map(self._text, self.distinct)]
            n_own = len(labels)
        elif self.is_ordered:
            own, labels = self._ranges(values, ranges or most)
            n_own = len(labels)
        else:
            own, labels = self._commonest(values, most - 1)
            n_own = len(labels) - 1
        codes = np.full(len(self.values), len(labels), dtype=np.intp)
        codes[self.known] = own
        return Levels(
            codes, (*labels, *[MISSING] * (not self.known.all())), n_own, len(self.distinct) <= most
        )

    def _commonest(self, values: NDArray, most: int) -> tuple[NDArray, list[str]]:
        rows = np.bincount(values.astype(int))
        kept = np.argsort(-rows, kind="stable")[:most]
        kept = np.sort(kept[rows[kept] >= _FEWEST_ROWS])
        level = np.full(len(rows), len(kept))
        level[kept] = np.arange(len(kept))
        others = f"({len(self.distinct) - len(kept):,} other values)"
        return level[values.astype(int)], [*map(self._text, kept), others]

    def _ranges(self, values: NDArray, count: int) -> tuple[NDArray, list[str]]:
        """Of about equal rows, cut at round numbers. A range holds its upper end."""
        finite, is_plain = np.sort(values[np.isfinite(values)]), not self.is_date and self.labels is None
        cuts = _round_cuts(finite, count, exact=not is_plain)
        if self.is_date and np.ptp(finite) > count:
            cuts = np.floor(cuts) + 1 - 1e-8  # the end of that day
        used, codes = np.unique(np.searchsorted(cuts, values), return_inverse=True)
        cuts, labels = cuts[used[:-1]], []
        is_whole = bool((finite % 1 == 0).all())
        for at in range(len(used)):
            low, high = values[codes == at].min(), values[codes == at].max()
            if is_plain and low < high:
                low = low if at == 0 else np.floor(cuts[at - 1]) + 1 if is_whole else cuts[at - 1]
                high = high if at == len(cuts) else np.floor(cuts[at]) if is_whole else cuts[at]
            ends = list(dict.fromkeys(map(self._text, (low, high))))
            if is_plain and not is_whole and len(ends) == 2 and len(cuts) and at in (0, len(cuts)):
                labels.append(f"over {ends[0]}" if at else f"up to {ends[1]}")
            else:
                labels.append(" to ".join(ends))
        return codes, labels

    def _text(self, value: float) -> str:
        if self.labels is not None:
            return self.labels[int(value)]
        if self.is_date:
            moment = str(np.datetime64(round(value * _SECONDS["days"]), "s")).replace("T", " ")
            in_days = (self.distinct % 1 == 0).all() or np.ptp(self.distinct) > 31
            return str(np.datetime64(int(np.floor(value)), "D")) if in_days else moment
        # Four digits may be a year.
        return (
            format(value, ",.12g" if np.abs(self.distinct[[0, -1]]).max() >= 10_000 else ".12g") + self.unit
        )


def _round_cuts(ordered: NDArray, count: int, *, exact: bool) -> NDArray:
    """Each takes an equal share of the rows that are left, so one common value does not use up the ranges."""
    cuts: list[float] = []
    start = 0
    for left in range(count, 1, -1):
        step = (len(ordered) - start) / left
        at = start + max(round(step), 1) - 1
        near = ordered[np.clip([at - int(step / 5), at + int(step / 5)], start, len(ordered) - 1)]
        rounded = (float(f"{ordered[at]:.{digits}e}") for digits in range(0 if exact else 12))
        cut = next((value for value in rounded if near[0] <= value <= near[1]), ordered[at])
        if cut >= ordered[-1]:
            below = ordered[start:][ordered[start:] < ordered[-1]]
            return np.array([*cuts, *below[-1:]])
        start = int(np.searchsorted(ordered, cut, side="right"))
        if cuts and len(ordered) - start < min(_ROWS_WORTH_A_RANGE, len(ordered) / count / 2):
            break
        cuts.append(cut)
    return np.array(cuts)
