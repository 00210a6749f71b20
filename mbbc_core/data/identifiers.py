"""Columns that name a row or a person, and say nothing about either."""

import re
from collections.abc import Sequence
from typing import Literal

import numpy as np
import pandas as pd

from mbbc_core.data.profile import ID_NAME, numbers_rows, too_varied, words

Identifier = Literal["identifier", "repeating identifier", "rising"]

FEWEST_VALUES = 8
_MANY_VALUES = 20
_PROBE = 2000
_UNITS = (
    "patient|pat|subject|subj|participant|respondent|person|individual|customer|cust|client|user|member"
    "|student|pupil|employee|household|family|account|animal|mouse|rat|child|donor|speaker|player|device"
)
_UNIT_NAME = re.compile(
    rf"(.* )?(id|uid|uuid|guid|identifier)|id .*|u?subjid|[psu]id|mrn"
    rf"|({_UNITS}) ?(id|no|nr|nbr|num|number|code|key|name|ref)?"
)
_TIME_NAME = re.compile(r"\b(year|month|week|day|date|time|period)s?\b")


def identifier_kind(column: pd.Series, is_first: bool = False) -> Identifier | None:
    """Whether each row has its own value, the same person's value comes back, or the numbers only rise."""
    kind = column.dtype.kind
    if kind in "bmMc" or len(column) < FEWEST_VALUES:
        return None
    is_named = bool(_UNIT_NAME.fullmatch(words(str(column.name))))
    if kind in "iuf":
        return _of_numbers(column, is_named, is_first)
    if kind == "O" and not isinstance(column.dtype, pd.CategoricalDtype) and not _is_text(column):
        return None
    positions, values = column.array.factorize()
    present = int(np.count_nonzero(positions >= 0))
    if len(values) < FEWEST_VALUES or (not is_named and len(values) < min(_MANY_VALUES, present)):
        return None
    labels = pd.Index(values).astype(str)
    if _repeats(len(labels), present) and (is_named or _are_serial(labels)):
        return "repeating identifier"
    return "identifier" if too_varied(labels, present) in ("identifier", "free text") else None


def is_suspect(name: str, labels: Sequence[str] = ()) -> bool:
    """Whether a column's name or labels are like an identifier's. Far quicker than `identifier_kind`."""
    return bool(_UNIT_NAME.fullmatch(words(name)) or ID_NAME.fullmatch(words(name))) or _are_serial(labels)


def _of_numbers(column: pd.Series, is_named: bool, is_first: bool) -> Identifier | None:
    head = column.iloc[:_PROBE].to_numpy(float, na_value=np.nan)
    head = head[np.isfinite(head)]
    if len(head) < FEWEST_VALUES or (head % 1).any():
        return None
    if not is_named and 2 * len(np.unique(head)) < len(head):
        return None
    column = column.dropna()
    distinct = column.nunique()
    if is_named and distinct >= FEWEST_VALUES and _repeats(distinct, len(column)):
        return "repeating identifier"
    if numbers_rows(column, distinct, is_first):
        return "identifier"
    rises = distinct == len(column) >= _MANY_VALUES and column.is_monotonic_increasing
    return "rising" if rises and not _TIME_NAME.search(words(str(column.name))) else None


def _is_text(column: pd.Series) -> bool:
    """Dates and decimals are objects too, and are binned."""
    return pd.api.types.infer_dtype(column.iloc[:_PROBE], skipna=True) == "string"


def _repeats(distinct: int, rows: int) -> bool:
    return distinct <= 0.9 * rows


def _are_serial(labels: Sequence[str] | pd.Index) -> bool:
    """Many labels that are one prefix and a number, such as P001 and P002."""
    if len(labels) < _MANY_VALUES:
        return False
    parts = [re.fullmatch(r"([^\W\d]+[ #-]?)\d+", label) for label in labels[:_PROBE]]
    return all(parts) and len({part[1] for part in parts if part}) == 1
