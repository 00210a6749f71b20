"""The class column: its labels, and the label that counts as positive."""

from collections.abc import Hashable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.bins import find_cuts
from mbbc_core.data.profile import Profile
from mbbc_core.data.variables import (
    FEW_VALUES,
    MAX_STATES,
    binned_variable,
    label_text,
    sort_labels,
    to_numbers,
)
from mbbc_core.errors import InputError
from mbbc_core.messages import quote

_POSITIVE = ("yes", "y", "true", "t", "1", "positive", "pos", "+")
_MAX_WHOLE_CLASSES = 30


def needs_bins(column: pd.Series, profile: Profile) -> bool:
    """Whether the column has too many numbers or dates for each to be a class."""
    if profile.kind == "nominal" or profile.distinct <= FEW_VALUES:
        return False
    if profile.kind == "date" or profile.distinct > _MAX_WHOLE_CLASSES:
        return True
    return not (column.dropna() % 1 == 0).all()


def class_labels(column: pd.Series, profile: Profile, bins: int | None) -> pd.Series:
    """The class as a categorical. `column` has no gaps; `bins` of 0 keeps every number as a class."""
    name = quote(profile.name)
    if isinstance(column.dtype, pd.CategoricalDtype) and column.cat.categories.dtype.kind == "f":
        labels = _each_value(column.cat.remove_unused_categories())
    elif isinstance(column.dtype, pd.CategoricalDtype):
        labels = column.cat.remove_unused_categories()
    elif bins:
        labels = _binned(column, bins)
    elif bins is None and needs_bins(column, profile):
        raise InputError(
            f"The class {name} has {profile.distinct:,} different values. "
            "Cut it into ranges with --class-bins 3, keep each with --class-bins 0, or set --target."
        )
    else:
        labels = _each_value(column)
    classes = labels.cat.categories
    if len(classes) == 1:
        raise InputError(
            f"There is only one class: {name} is {quote(classes[0])} in every row. "
            "Choose another class column, or add rows of another class."
        )
    if len(classes) > min(MAX_STATES, max(len(labels) / 2, _MAX_WHOLE_CLASSES)):
        raise InputError(
            f"The class {name} has {len(classes):,} different values in {len(labels):,} rows, "
            "too many to learn. Choose another class column."
        )
    return labels


def _binned(column: pd.Series, bins: int) -> pd.Series:
    is_date = column.dtype.kind == "M"
    cuts = find_cuts(to_numbers(column, is_date), np.empty(0), "frequency", bins)
    variable = binned_variable(str(column.name), cuts, has_gaps=False, is_date=is_date)
    return pd.Series(pd.Categorical.from_codes(variable.encode(column), variable.labels, True), column.index)


def _each_value(column: pd.Series) -> pd.Series:
    """scikit-learn takes fractions for a regression target, so those become text."""
    labels = column.astype("category")
    values = labels.cat.categories
    if column.dtype.kind == "M":
        return labels.cat.rename_categories(values.astype(str))
    whole = all(float(value).is_integer() and abs(value) < 2**53 for value in values)
    return labels.cat.rename_categories([int(value) if whole else label_text(value) for value in values])


def default_positive(labels: pd.Series, weights: NDArray | None = None, are_ranges: bool = False) -> Hashable:
    """Of two classes a "yes", else the rarer. Of more, the commonest, which every split will hold."""
    counts = labels.value_counts(sort=False)
    if weights is not None:
        counts = pd.Series(weights, labels.index).groupby(labels, observed=False).sum()
    if not are_ranges:  # so that reordering the labels does not break a tie another way
        counts = counts.loc[sort_labels(counts.index.tolist())]
    if len(counts) > 2:
        return counts.index.tolist()[counts.argmax()]
    named = [label for label in counts.index.tolist() if str(label).lower() in _POSITIVE]
    return named[0] if named else counts.index.tolist()[counts.argmin()]
