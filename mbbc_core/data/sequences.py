"""Split a column of equal-length sequences into one column for each position."""

import re
from collections.abc import Iterable

import pandas as pd

_POSITION = re.compile(r"(.+)\[\d+\]", re.DOTALL)


def position_names(name: str, width: int) -> list[str]:
    return [f"{name}[{at + 1}]" for at in range(width)]


def positions(column: pd.Series) -> dict[str, pd.Series]:
    """Columns ``name[1]``, ``name[2]`` and so on. A gap is a gap at every position."""
    column = column.astype("category")
    labels, codes = column.cat.categories.astype(str), column.cat.codes.to_numpy()
    return {
        name: pd.Series(pd.Categorical(labels.str[at]).take(codes, allow_fill=True), column.index)
        for at, name in enumerate(position_names(str(column.name), max(labels.str.len(), default=0)))
    }


def with_positions(frame: pd.DataFrame, wanted: Iterable[str]) -> pd.DataFrame:
    """`frame`, and the positions of those of its columns that a model has learned split."""
    sources = {match[1] for name in wanted if name not in frame and (match := _POSITION.fullmatch(name))}
    added = [pd.DataFrame(positions(frame[name])) for name in frame if name in sources]
    return pd.concat([frame, *added], axis=1)
