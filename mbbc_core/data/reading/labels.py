"""A column of text as a pandas Categorical."""

import re

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from mbbc_core.data.reading.parts import Column, code_type
from mbbc_core.data.reading.tidy import plain

_WHOLE = re.compile(r"0|-?[1-9]\d{0,14}", re.ASCII)
_NUMBER = re.compile(r"-?\d+(\.\d+)?", re.ASCII)


def as_labels(column: Column, gaps: np.ndarray) -> pd.Categorical:
    """The states are those that occur: in the file's declared order, or else sorted."""
    texts = column.texts.filter(~gaps)
    if not pc.all(pc.string_is_ascii(texts), min_count=0).as_py():
        texts = pa.array([plain(text) for text in texts.to_pylist()], texts.type)
    states = pc.unique(texts)
    states = states.take(pc.sort_indices(states))
    if _all_match(states, _NUMBER):
        states = states.take(pc.sort_indices(states.cast(pa.float64())))
    if column.order:
        places = pc.index_in(states, pa.array([plain(label) for label in column.order], states.type))
        states = states.take(pc.sort_indices(places))
    codes = np.full(len(gaps), -1, code_type(len(states)))
    codes[~gaps] = pc.index_in(texts, states).to_numpy()
    categories = pd.Index(
        states.cast(pa.int64()).to_numpy() if _all_match(states, _WHOLE) else pd.array(states, "str")
    )
    return pd.Categorical.from_codes(codes[column.codes], categories, bool(column.order), validate=False)


def _all_match(states: pa.Array, pattern: re.Pattern[str]) -> bool:
    return len(states) > 0 and all(pattern.fullmatch(state.as_py()) for state in states)
