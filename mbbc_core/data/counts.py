"""Tables of counts, in which one row stands for several cases."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.profile import words
from mbbc_core.data.variables import to_numbers
from mbbc_core.errors import InputError
from mbbc_core.messages import quote

_FEWEST_CASES = 3
_MOST_CASES = 1_000_000
_MOST_CELLS = 50_000_000
_COUNT_NAME = re.compile(
    r"freq(uency|uencies)?|counts?|cnt|n|nn|tally|cases|total|number|size|wt|weights?|pop(ulation)?"
    r"|(n|no|num|number|count)( of)? (cases|obs|observations|people|persons|patients|respondents|rows)"
    r"|(case|cell|row) (count|weight)|anzahl|häufigkeit|effectifs?|fréquence|frecuencia"
)
# These name a count even in a table that lists a combination twice.
_SURE_NAME = re.compile(r"freq|(case|cell|row) (count|weight)")
# These are as often a measurement, so the other columns must be a full cross-table.
_WEAK_NAME = re.compile(r"total|number|size|wt|weights?|pop(ulation)?")


def count_column(frame: pd.DataFrame) -> str | None:
    """The column that seems to say how many cases each row stands for, if there is one."""
    for name in frame.columns[::-1] if frame.shape[1] > 2 else ():
        spelled, column = words(str(name)), frame[name]
        if not _COUNT_NAME.fullmatch(spelled) or column.dtype.kind not in "iuf":
            continue
        values = column.dropna().to_numpy(float)
        if not len(values) or values.min() < 0 or values.max() < 2 or (values % 1).any():
            continue
        if _SURE_NAME.fullmatch(spelled) or _is_cross_table(frame.drop(columns=name), spelled):
            return str(name)
    return None


def _is_cross_table(others: pd.DataFrame, count_name: str) -> bool:
    """Each combination of labels comes once, and a good share of the possible ones come."""
    sizes = others.nunique(dropna=False).to_numpy(float)
    filled = np.log(len(others)) - np.log(sizes).sum()
    least = 0.999 if _WEAK_NAME.fullmatch(count_name) else 0.02
    return bool(sizes.max() < len(others) and filled >= np.log(least) and not others.duplicated().any())


def counts_remarks(frame: pd.DataFrame, chosen: str | None, likely: str | None) -> list[str]:
    """What is done with the `chosen` column of counts, or what could be done with the `likely` one."""
    if chosen is None:
        advice = (
            f"{quote(likely)} looks like a count of cases, but each row is taken as one case. To use the "
            f"counts, give --weight {quote(likely)}, or choose it under “Groups and counts” in the app."
        )
        return [advice] if likely else []
    weights = np.nan_to_num(to_numbers(frame[chosen]), posinf=0, neginf=0)
    remarks = []
    if (weights % 1).any():
        remarks.append(
            f"{quote(chosen)} holds fractions. Compare and the app round each up or down at random, and keep "
            "a row's cases on one side of a split."
        )
    if weights.sum() > (most := most_cases(*frame.shape)):
        remarks.append(
            f"Of the {weights.sum():,.0f} cases, Compare and the app use a sample of about {most:,}."
        )
    return remarks


def checked_weights(column: pd.Series) -> NDArray:
    """The column as numbers from 0 up, or the reason why it cannot count cases."""
    name = quote(column.name)
    weights = to_numbers(column) if column.dtype.kind not in "mM" else np.full(len(column), np.nan)
    if (bad := ~(np.isfinite(weights) & (weights >= 0))).any():
        value = column.iloc[int(bad.argmax())]
        raise InputError(
            f"The counts in {name} must be numbers from 0 up, and one is "
            f"{'missing' if pd.isna(value) else quote(value)}. Mend it, or choose another column."
        )
    if not weights.any():
        raise InputError(f"Every count in {name} is 0, so there are no cases. Choose another column.")
    return weights


def most_cases(n_rows: int, n_columns: int) -> int:
    """How many cases a table may be spread out to."""
    return max(n_rows, min(_MOST_CASES, _MOST_CELLS // n_columns))


def case_rows(weights: NDArray, most: int) -> NDArray:
    """The row of each case, shuffled. More than `most` cases are scaled down to that many.

    Systematic sampling rounds each row's share up or down without bias, and leaves whole counts as they are.
    """
    random = np.random.default_rng(0)
    ends = np.floor(weights.cumsum() * min(1, most / weights.sum()) + random.random())
    if ends[-1] < _FEWEST_CASES:
        raise InputError(f"The counts add up to only {weights.sum():g} cases. Scale them up, or use none.")
    return random.permutation(np.repeat(np.arange(len(weights)), np.diff(ends, prepend=0).astype(int)))
