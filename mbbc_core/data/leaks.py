"""Columns that make a score better than it will be on new cases."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import gammaln

from mbbc_core.data.bins import find_cuts
from mbbc_core.data.identifiers import Identifier, identifier_kind
from mbbc_core.data.variables import factorize, is_numeric, to_numbers
from mbbc_core.messages import quote

# A column decides the class if it leaves at most this share of the majority class's mistakes.
_MISTAKES_LEFT = 0.05
_LEAST_BAYES_FACTOR = 1000
_FEWEST_ROWS_OF_A_VALUE = 3
_MOST_ROWS = 20_000
_MOST_CELLS = 5_000_000
_MOST_NOTES = 5


@dataclass(frozen=True)
class Leak:
    """`finding` says what was seen. `note` adds what to do about it."""

    column: str
    kind: Literal["decides"] | Identifier
    finding: str

    def note(self, how_to_group: str = "Keep each one's rows together") -> str:
        """`how_to_group` starts the sentence that names the control for groups."""
        advice = {
            "decides": "If it is only known once the class is, leave it out.",
            "identifier": "Leave it out.",
            "rising": "If it only numbers the rows, leave it out.",
            "repeating identifier": f"{how_to_group}, or the scores may be too good.",
        }
        return f"{self.finding} {advice[self.kind]}"


def find_leaks(
    X: pd.DataFrame,
    y: pd.Series,
    *,
    left_out: Iterable[pd.Series] = (),
    grouped: bool = False,
    weights: NDArray | None = None,
) -> list[Leak]:
    """Columns that alone decide the class, then identifiers; a few of each at most. `y` has no gaps.

    An identifier that repeats does harm even if it is `left_out`, unless the splits are `grouped`.
    """
    identifiers = identifier_leaks(X)
    named = {leak.column for leak in identifiers if leak.kind != "rising"}
    deciding = deciding_columns(X, y, weights, skip=named)
    identifiers = [leak for leak in identifiers if leak.column not in {each.column for each in deciding}]
    if grouped:
        identifiers = [leak for leak in identifiers if leak.kind != "repeating identifier"]
    else:
        repeating = (column for column in left_out if identifier_kind(column) == "repeating identifier")
        identifiers += [_identifier(column, "repeating identifier") for column in repeating]
    return deciding[:_MOST_NOTES] + identifiers[:_MOST_NOTES]


def identifier_leaks(X: pd.DataFrame, positions: Iterable[int] | None = None) -> list[Leak]:
    """The identifiers among the columns at `positions`, by default all."""
    columns = ((at, X.iloc[:, at]) for at in (range(X.shape[1]) if positions is None else positions))
    return [_identifier(column, kind) for at, column in columns if (kind := identifier_kind(column, at == 0))]


def deciding_columns(
    X: pd.DataFrame, y: pd.Series, weights: NDArray | None = None, skip: Iterable[str] = ()
) -> list[Leak]:
    """The columns whose value, or whose being missing, gives the class away. The surest comes first."""
    if len(X) > (most := max(1000, min(_MOST_ROWS, _MOST_CELLS // max(1, X.shape[1])))):
        rows = np.sort(np.random.default_rng(0).choice(len(X), most, replace=False))
        X, y, weights = X.take(rows), y.take(rows), None if weights is None else weights[rows]
    classes, skipped = pd.factorize(y)[0], set(skip)
    found = []
    for name, column in X.items():
        if name not in skipped and (share := _share_decided(column, classes, weights, X.shape[1])):
            how = "decides the class" if share == 1 else f"gives the class in {min(share, 0.999):.1%} of rows"
            found.append((share, Leak(str(name), "decides", f"{quote(name)} alone {how}.")))
    return [leak for _, leak in sorted(found, key=lambda pair: -pair[0])]


def _identifier(column: pd.Series, kind: Identifier) -> Leak:
    # No counts, so that Python shows the warning once for all the folds of a cross-validation.
    finding = {
        "identifier": "looks like an identifier: most rows have a value of their own.",
        "rising": "rises from each row to the next.",
        "repeating identifier": "looks like an identifier that repeats, so a classifier can be tested on "
        "someone it has already seen.",
    }
    return Leak(str(column.name), kind, f"{quote(column.name)} {finding[kind]}")


def _share_decided(column: pd.Series, classes: NDArray, weights: NDArray | None, n_columns: int) -> float:
    """The accuracy of answering each value's commonest class; 0 unless that is near perfect beyond chance."""
    states, n_cuts = _states(column, classes, weights)
    n_classes = classes.max() + 1
    counts = np.bincount(states * n_classes + classes, weights, (states.max() + 1) * n_classes)
    counts = counts.reshape(-1, n_classes)
    totals = counts.sum(axis=0)
    mistakes = totals.sum() - counts.max(axis=1).sum()
    if mistakes > _MISTAKES_LEFT * (totals.sum() - totals.max()):
        return 0.0
    # Every column, and every place for a cut, is one more chance of a perfect fit by luck.
    chances = np.log(n_columns) + n_cuts * np.log(len(classes))
    log_bayes_factor = _log_evidence(counts) - _log_evidence(totals[None])
    return (
        float(1 - mistakes / totals.sum())
        if log_bayes_factor > np.log(_LEAST_BAYES_FACTOR) + chances
        else 0.0
    )


def _states(column: pd.Series, classes: NDArray, weights: NDArray | None) -> tuple[NDArray, int]:
    """Codes from 0, and the number of cuts. Gaps are one state, and rare values together another."""
    if is_numeric(column):
        numbers = to_numbers(column, column.dtype.kind == "M")
        cuts = find_cuts(numbers, classes, "mdl", 0)
        return np.where(np.isnan(numbers), 0, 1 + np.searchsorted(cuts, numbers)), len(cuts)
    states = factorize(column)[0].astype(int) + 2
    is_rare = np.bincount(states, weights) < _FEWEST_ROWS_OF_A_VALUE
    return np.where(is_rare[states] & (states > 1), 0, states), 0


def _log_evidence(counts: NDArray) -> float:
    """Of the classes given the states, with Jeffreys's prior on each row of `counts[state, class]`."""
    half = counts.shape[1] / 2
    cells = gammaln(counts + 0.5) - gammaln(0.5)
    return float(cells.sum() - (gammaln(counts.sum(axis=1) + half) - gammaln(half)).sum())
