"""Which texts stand for a missing value. Some do only among numbers: None can be a real category."""

import re
from collections.abc import Sequence

import numpy as np

from mbbc_core.data.reading.parts import Overrides

_SIGNS = {"", "?", "<null>", "<NA>", "\\N"}
_SPREADSHEET_ERRORS = {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"}
PLAIN_MARKERS = _SIGNS | _SPREADSHEET_ERRORS
WORD_MARKERS = {"NA", "N/A", "n/a", "NaN", "nan", "NaT", "NULL", "null"}
NUMBER_MARKERS = {"na", "n.a.", "N.A.", "NAN", "Null", "-", "--", "–", "—", ".", "..", "*"}
ALL_MARKERS = PLAIN_MARKERS | WORD_MARKERS | NUMBER_MARKERS
_NINES = [10**digits - 1 for digits in range(1, 8)]
_FEWEST_OTHERS = 3
_CODE = re.compile(r"(?!(YES|NO|TRUE|FALSE)$)[A-Z]{2,5}")


def among_numbers(given: Overrides) -> set[str]:
    return _adjusted(ALL_MARKERS, given)


def as_numbers(given: Overrides) -> list[float]:
    """The user's markers that are numbers: -999 also stands for -999.0, and -9,9 for -9,90."""
    numbers = (marker for marker in given.na if re.fullmatch(r"-?[0-9]+(\.[0-9]+|,[0-9]{1,2})?", marker))
    return [float(marker.replace(",", ".")) for marker in numbers]


def likely_marker(values: np.ndarray) -> str | None:
    """A number such as -99 or 999 that lies so far from the others that it seems to stand for a gap."""
    known = values[~np.isnan(values)]
    is_marker = np.isin(np.abs(known), _NINES)
    others = known[~is_marker]
    if not is_marker.any() or len(others) < _FEWEST_OTHERS:
        return None
    apart = [
        marker
        for marker in np.unique(known[is_marker]).tolist()
        if (marker < 0 <= others.min()) or (abs(marker) > 9 and abs(marker) > 3 * np.abs(others).max())
    ]
    return f"{apart[0]:.0f}" if apart else None


def among_labels(labels: Sequence[str], given: Overrides, declared: bool) -> set[str]:
    """`declared` says that the format has its own mark for a gap, so that every word is a label."""
    if declared:
        return _adjusted(_SIGNS, given)
    others = [label for label in labels if label not in ALL_MARKERS]
    codes = sum(bool(_CODE.fullmatch(label)) for label in others) > len(others) / 2
    return _adjusted(PLAIN_MARKERS | (WORD_MARKERS - {"NA"} if codes else WORD_MARKERS), given)


def _adjusted(markers: set[str], given: Overrides) -> set[str]:
    return (markers | set(given.na)) - set(given.not_na) | {""}
