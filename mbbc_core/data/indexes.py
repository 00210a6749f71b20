"""Names and labels as a pandas index, whatever characters they hold."""

from collections.abc import Iterable

import pandas as pd


def index_of(labels: Iterable[object], name: str | None = None) -> pd.Index:
    """Pandas's own strings are UTF-8, which cannot hold the lone surrogates of badly decoded text."""
    labels = list(labels)
    try:
        return pd.Index(labels, name=name, tupleize_cols=False)
    except UnicodeEncodeError:
        return pd.Index(labels, dtype=object, name=name, tupleize_cols=False)
