"""How the rows are divided, again and again, into those to learn from and those to test on."""

import warnings
from dataclasses import dataclass
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from mbbc_core.errors import InputError
from mbbc_core.messages import count_of

# The paper repeats 50 times on 148 and 267 rows, and 10 times from 699 up.
SMALL_ROWS = 300
MAX_SEED = 2**32 - 1
_FEWEST_UNITS = 3


class Split(NamedTuple):
    train: NDArray
    test: NDArray


@dataclass(frozen=True)
class Protocol:
    """The paper's random two thirds or, with ``folds``, repeated stratified k-fold."""

    repeats: int | None = None
    folds: int | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        if self.repeats is not None:
            _check("repeats", self.repeats, 1, 10_000)
        if self.folds is not None:
            _check("folds", self.folds, 2, 10_000)
        _check("seed", self.seed, 0, MAX_SEED)

    def n_repeats(self, n_units: int) -> int:
        """By default, enough for 10 splits, or 50 on small data. Leave-one-out is the same every time."""
        if self.folds == n_units:
            return 1
        return self.repeats or -(-(50 if n_units < SMALL_ROWS else 10) // (self.folds or 1))

    def splits(self, classes: NDArray, groups: ArrayLike | None = None) -> list[Split]:
        """Row positions, given each row's class code. Rows that share a label in ``groups`` stay together."""
        return Division.of(self, classes, groups).splits()


@dataclass(frozen=True, eq=False)
class Division:
    """A protocol as it applies to one table. What is divided are units: the groups, or else the rows."""

    protocol: Protocol
    strata: NDArray  # each unit's commonest class
    units: NDArray | None  # each row's group

    @classmethod
    def of(cls, protocol: Protocol, classes: NDArray, groups: ArrayLike | None = None) -> "Division":
        if groups is None:
            return cls(protocol, classes, None)
        units = _group_codes(groups)
        pairs, rows = np.unique(np.column_stack([units, classes]), axis=0, return_counts=True)
        pairs = pairs[np.lexsort((-rows, pairs[:, 0]))]
        return cls(protocol, pairs[np.diff(pairs[:, 0], prepend=-1) > 0, 1], units)

    @property
    def n_units(self) -> int:
        return len(self.strata)

    @property
    def n_repeats(self) -> int:
        return self.protocol.n_repeats(self.n_units)

    @property
    def n_splits(self) -> int:
        return self.n_repeats * (self.protocol.folds or 1)

    @property
    def has_small_folds(self) -> bool:
        """Whether no class could reach every fold. Such folds are not stratified, and share one ROC curve."""
        return bool(self.protocol.folds and self.protocol.folds > np.bincount(self.strata).max())

    @property
    def pool(self) -> int:
        """How many splits in a row share one ROC curve."""
        return (self.protocol.folds or 1) if self.has_small_folds else 1

    def splits(self) -> list[Split]:
        with warnings.catch_warnings():
            # The metrics allow for a class that some folds lack.
            warnings.filterwarnings("ignore", "The least populated class|The number of unique classes")
            splits = [Split(*units) for units in self._splitter().split(self.strata, self.strata)]
        if self.units is None:
            return splits
        return [Split(*(self._rows_of(units, self.units) for units in split)) for split in splits]

    def describe(self) -> str:
        folds, seed, repeats = self.protocol.folds, self.protocol.seed, self.n_repeats
        of_groups = "" if self.units is None else f" of {self.n_units:,} groups"
        if folds is None:
            return f"{count_of(repeats, 'random split')}{of_groups}, 2/3 to train, seed {seed}"
        if folds == self.n_units:
            return f"leave-one-out{of_groups}, {folds:,} folds"
        kind = "unstratified" if self.has_small_folds else "stratified"
        return f"{repeats} × {kind} {folds}-fold{of_groups}, seed {seed}"

    def note(self) -> str:
        """Empty, unless the folds are not what was asked for."""
        if not self.has_small_folds:
            return ""
        pooled = "AUC and the curves pool the folds, which tends to make them too low."
        if self.protocol.folds == self.n_units:
            return f"Each fold tests one {self._noun}: this is leave-one-out. {pooled}"
        return f"No class has {self.protocol.folds} {self._noun}s, so the folds are not stratified. {pooled}"

    @property
    def _noun(self) -> str:
        return "row" if self.units is None else "group"

    @property
    def _stratifies_holdout(self) -> bool:
        """Rows are drawn as in the paper. Among a few groups, that would test mostly the class least seen."""
        sizes = np.unique(self.strata, return_counts=True)[1]
        return self.units is not None and sizes.min() > 1 and len(sizes) <= self.n_units // 3

    def _splitter(self) -> Any:
        from sklearn import model_selection  # here, so that the app's first screen does not wait for it

        folds, seed, n_units, noun = self.protocol.folds, self.protocol.seed, self.n_units, self._noun
        if n_units < _FEWEST_UNITS:
            raise InputError(
                f"Testing needs at least {_FEWEST_UNITS} {noun}s, and there are {n_units}. Add {noun}s."
            )
        if folds is None:
            stratified = self._stratifies_holdout
            holdout = model_selection.StratifiedShuffleSplit if stratified else model_selection.ShuffleSplit
            return holdout(self.n_repeats, train_size=2 * n_units // 3, random_state=seed)
        if folds > n_units:
            raise InputError(
                f"{folds:,} folds need as many {noun}s, and there are {n_units:,}. Use fewer folds: "
                f"{n_units:,} is leave-one-out."
            )
        if folds == n_units:
            return model_selection.LeaveOneOut()
        plain = self.has_small_folds
        kind = model_selection.RepeatedKFold if plain else model_selection.RepeatedStratifiedKFold
        return kind(n_splits=folds, n_repeats=self.n_repeats, random_state=seed)

    def _rows_of(self, chosen: NDArray, units: NDArray) -> NDArray:
        """In the order of ``chosen``, so that the first rows of a random split are random groups too."""
        place = np.full(self.n_units, -1)
        place[chosen] = np.arange(len(chosen))
        rows = np.flatnonzero(place[units] >= 0)
        return rows[np.argsort(place[units[rows]], kind="stable")]


def _group_codes(groups: ArrayLike) -> NDArray:
    """From 0. A row whose group is missing is a group by itself."""
    codes = pd.Series(groups).factorize()[0]
    alone = codes < 0
    codes[alone] = codes.max() + 1 + np.arange(alone.sum())
    return codes


def _check(name: str, value: Any, low: int, high: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        raise InputError(f"{name} must be a whole number from {low} to {high:,}, not {value!r}.")
