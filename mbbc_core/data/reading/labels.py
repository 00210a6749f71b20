"""A column of text as a pandas Categorical."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from mbbc_core.data.reading.parts import Column, code_type
from mbbc_core.data.reading.tidy import plain
from mbbc_core.data.scales import MOST_LABELS, find_scale

_WHOLE = re.compile(r"0|-?[1-9]\d{0,14}", re.ASCII)
_NUMBER = re.compile(r"-?\d+(\.\d+)?", re.ASCII)


def as_labels(column: Column, gaps: np.ndarray) -> pd.Categorical:
    """The states are those that occur: in the file's declared order, or on their scale, or else sorted."""
    texts = column.texts.filter(~gaps)
    if not pc.all(pc.string_is_ascii(texts), min_count=0).as_py():
        texts = pa.array([plain(text) for text in texts.to_pylist()], texts.type)
    states = pc.unique(texts)
    states = states.take(pc.sort_indices(states))
    if _all_match(states, _NUMBER):
        states = states.take(pc.sort_indices(states.cast(pa.float64())))
    order, is_ordered = _order(column, states)
    if order:
        places = pc.index_in(states, pa.array(order, states.type))
        states = states.take(pc.sort_indices(places))
    codes = np.full(len(gaps), -1, code_type(len(states)))
    codes[~gaps] = pc.index_in(texts, states).to_numpy()
    categories = pd.Index(
        states.cast(pa.int64()).to_numpy() if _all_match(states, _WHOLE) else pd.array(states, "str")
    )
    return pd.Categorical.from_codes(codes[column.codes], categories, is_ordered, validate=False)


def _order(column: Column, states: pa.Array) -> tuple[Sequence[str], bool]:
    """The labels that come first, and whether the column is ordinal. "Don't know" makes it not so."""
    if column.order:
        return [plain(label) for label in column.order], True
    scale = find_scale(states[: MOST_LABELS + 1].to_pylist())
    return (scale.labels, not scale.others) if scale else ((), False)


def _all_match(states: pa.Array, pattern: re.Pattern[str]) -> bool:
    return len(states) > 0 and all(pattern.fullmatch(state.as_py()) for state in states)
