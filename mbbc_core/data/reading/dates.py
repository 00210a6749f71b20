"""Dates and times in the usual spellings."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from mbbc_core.data.reading.parts import flags
from mbbc_core.data.reading.serial_dates import from_serials

_PROBE = 200
_MONTH = r"[A-Za-z]{3,9}"
_CENTURY_MONTH = r"(?:19|20)\d\d_(?:0[1-9]|1[0-2])"
# For each shape, its formats, with _ for the mark that it captures. Of two, the first has the day first.
_SHAPES = {
    r"\d{4}([-/.])\d\d?\1\d\d?": ["%Y_%m_%d"],
    r"\d\d?([-/.])\d\d?\1\d{4}": ["%d_%m_%Y", "%m_%d_%Y"],
    r"\d\d?(/)\d\d?/\d\d": ["%d_%m_%y", "%m_%d_%y"],
    r"\d\d([-.])\d\d\1\d\d": ["%d_%m_%y", "%m_%d_%y"],
    rf"\d\d?([- /]?){_MONTH}\1\d{{4}}": ["%d_%b_%Y"],
    rf"\d\d?([- /]){_MONTH}\1\d\d": ["%d_%b_%y"],
    rf"{_MONTH}( )\d\d?, \d{{4}}": ["%b_%d,_%Y"],
    rf"{_MONTH}( )\d\d? \d{{4}}": ["%b_%d_%Y"],
    rf"{_MONTH}([- ])\d{{4}}": ["%b_%Y"],
    _CENTURY_MONTH.replace("_", "([-/])"): ["%Y_%m"],
    _CENTURY_MONTH.replace("_", "()") + r"[0-3]\d": ["%Y%m%d"],
}
_CLOCK = r"(?:,?[ T]\d\d?:\d\d.*|T\d{6}Z?)?"
_CLOCKS = ("", " %H:%M", " %H:%M:%S", " %H:%M:%S.%f", " %I:%M %p", " %I:%M:%S %p")
_ISO = {"%Y-%m-%d", "%Y%m%d"}
_WEEKDAY_OR_ZONE = r"^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? | (?:UTC|GMT|[A-Z]{1,2}[SDE]T)(?:[-+][\d:]+)?$"
_SERIAL = r"^\d{4,5}(?:[.,]\d+)?$"
_COMMA_BEFORE_CLOCK = r", (\d\d?:)"


@dataclass(frozen=True)
class Dates:
    """NaT where a text is no date. `day_first` is None if the order of day and month made no difference."""

    values: np.ndarray
    day_first: bool | None = None


def readings(texts: pa.Array) -> list[Dates]:
    """The best reading; or two, day first, when 01/02/2024 could be either."""
    probe = texts.take(np.arange(0, len(texts), len(texts) // _PROBE + 1))
    shapes = [formats for text in _bare(probe).to_pylist() if (formats := _formats(text))]
    if len(shapes) <= len(probe) / 2:
        return []
    orders = [*dict.fromkeys(tuple(dict.fromkeys(formats[end] for formats in shapes)) for end in (0, -1))]
    # The probe rules a wrong order out, which is slow to do on a long column.
    kept = _fullest([_read(_bare(probe), layouts) for layouts in orders])
    bare = texts if _bare(probe).equals(probe) else _bare(texts)
    found = [Dates(_read(bare, orders[at]), at == 0 if len(orders) == 2 else None) for at in kept]
    found = [found[at] for at in _fullest([each.values for each in found])]
    is_moot = len(found) == 2 and np.array_equal(found[0].values, found[1].values, equal_nan=True)
    return [Dates(found[0].values)] if is_moot else found


def readings_with_serials(texts: pa.Array) -> list[Dates]:
    """For a column known to hold dates, of which some or all may be a spreadsheet's day numbers."""
    is_serial = flags(pc.match_substring_regex(texts, _SERIAL))
    if not is_serial.any():
        return readings(texts)
    serials = np.full(len(texts), np.datetime64("NaT"), "datetime64[us]")
    days = pc.replace_substring(texts.filter(is_serial), ",", ".").cast(pa.float64())
    serials[is_serial] = from_serials(days.to_numpy())
    found = []
    for written in readings(texts.filter(~is_serial)):
        found.append(Dates(serials.copy(), written.day_first))
        found[-1].values[~is_serial] = written.values
    return found or [Dates(serials)]


def _fullest(found: list[np.ndarray]) -> list[int]:
    counts = [np.count_nonzero(~np.isnat(dates)) for dates in found]
    return [at for at, count in enumerate(counts) if count == max(counts) > 0]


def _bare(texts: pa.Array) -> pa.Array:
    texts = pc.replace_substring_regex(texts, _WEEKDAY_OR_ZONE, "")
    return pc.replace_substring_regex(texts, _COMMA_BEFORE_CLOCK, r" \1")


def _formats(text: str) -> list[str]:
    for shape, formats in _SHAPES.items():
        if match := re.fullmatch(shape + _CLOCK, text):
            return [layout.replace("_", match[1]) for layout in formats]
    return []


def _read(cells: pa.Array, layouts: tuple[str, ...]) -> np.ndarray:
    """A column may mix layouts, as when a spreadsheet has rewritten some of its cells."""
    days = [day for layout in layouts for day in (layout, layout.replace("%b", "%B"))]
    formats = ["ISO8601"] * bool(_ISO.intersection(days))
    formats += dict.fromkeys(day + clock for clock in _CLOCKS for day in days)
    texts = cells.to_pandas()
    dates = np.full(len(texts), np.datetime64("NaT"), "datetime64[us]")
    # A failing format is slow, so those that fit the first text go first.
    for each in sorted(formats, key=lambda each: _parse(texts[:1], each).hasnans):
        unread = np.isnat(dates)
        if not unread.any():
            break
        dates[unread] = _parse(texts[unread], each).dt.tz_localize(None).to_numpy("datetime64[us]")
    return dates


def _parse(texts: pd.Series, layout: str) -> pd.Series:
    return pd.to_datetime(texts, format=layout, errors="coerce", utc=True)
