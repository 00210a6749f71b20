"""A column's labels, merged where they look alike, or put in another order."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from unicodedata import normalize

import pandas as pd

from mbbc_core.data.variables import label_text


def lookalikes(labels: Iterable[str]) -> tuple[tuple[str, ...], ...]:
    """Groups of labels that differ only in letter case or width, in spacing, or by a final point."""
    groups = defaultdict(list)
    for label in labels:
        groups[_look(label)].append(label)
    return tuple(tuple(group) for group in groups.values() if len(group) > 1)


def merged(column: pd.Series, groups: Iterable[Sequence[str]]) -> pd.Series:
    """Each group of lookalike labels takes its commonest spelling."""
    counts = column.value_counts()
    return _respelled(column, {label: max(group, key=counts.get) for group in groups for label in group})


def spelled_like(column: pd.Series, states: Iterable[Hashable]) -> pd.Series:
    """Each label that looks like one of `states` becomes that state."""
    by_look = {_look(str(state)): state for state in states}
    return _respelled(
        column, {label: by_look.get(_look(str(label)), label) for label in column.cat.categories}
    )


def reordered(column: pd.Series, order: Sequence[str]) -> pd.Series:
    """An ordered categorical that starts with the labels written as in `order`. The others follow."""
    cells, places = column.astype("category"), {text: place for place, text in enumerate(order)}
    if not places.keys() & set(map(label_text, cells.cat.categories)):
        return column
    labels = sorted(cells.cat.categories, key=lambda label: places.get(label_text(label), len(places)))
    return cells.cat.reorder_categories(labels, ordered=True)


def _look(label: str) -> str:
    return "".join(normalize("NFKC", label).split()).casefold().removesuffix(".")


def _respelled(column: pd.Series, spelling: Mapping[Hashable, Hashable]) -> pd.Series:
    if not spelling:
        return column
    labels = [spelling.get(label, label) for label in column.cat.categories]
    dtype = pd.CategoricalDtype(list(dict.fromkeys(labels)), column.cat.ordered)
    cells = pd.Categorical(labels, dtype=dtype).take(column.cat.codes.to_numpy(), allow_fill=True)
    return pd.Series(cells, column.index, name=column.name)
