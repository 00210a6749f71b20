"""A spreadsheet's dates as its CSV may have them: days since the end of 1899."""

import re

import numpy as np

_EPOCH = np.datetime64("1899-12-30", "us")
# From 1910 to 2099, which leaves out years and most counts.
_FIRST, _LAST = 3654, 73050
_DATE_NAME = re.compile(
    r"(?i:(?<![a-z])(?:(?!candi|up|vali|man)[a-z]*date|dob|born|birthday|datum|fecha|timestamp|created"
    r"|updated|joined|deadline|(?:start|end|visit|birth)?day)(?![a-z]))|^date|Date(?![a-z])|ed_(?:at|on)$"
)


def from_serials(numbers: np.ndarray) -> np.ndarray:
    """NaT where a number is no such date."""
    seconds = np.where((numbers >= _FIRST) & (numbers <= _LAST), np.round(numbers * 86_400), np.nan)
    return _EPOCH + seconds.astype("timedelta64[s]")


def serial_doubt(name: str, numbers: np.ndarray) -> str | None:
    """The offer to read a column as dates, if its name and its numbers both suggest it."""
    known = numbers[~np.isnan(numbers)] if _DATE_NAME.search(name) else numbers[:0]
    if not len(known) or np.isnat(dates := from_serials(known)).any():
        return None
    example = dates[0].astype("datetime64[D]")
    return (
        f"the numbers may be a spreadsheet's dates: {known[0]:.10g} would be {example}. "
        "If so, set the column's kind to date."
    )
