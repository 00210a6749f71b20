"""Measurements that are written as more than a number: 12 kg, EUR 5 and 08:30."""

import re
from collections import Counter

import pyarrow as pa
import pyarrow.compute as pc

_PROBE = 200
_CURRENCY = r"(?:USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|BRL|R\$|US\$|Rs\.?|kr\.?) ?"
_MEASURE = re.compile(rf"({_CURRENCY})-?\d[\d.,' ]*|-?\d(?:[\d.,' ]*\d)?(\s?(?:°|[^\W\d_])[^\d\s]{{0,9}})")
_CLOCK = r"(?i)^(?P<h>\d{1,4}):(?P<m>[0-5]\d)(?::(?P<s>[0-5]\d(?:\.\d+)?))? ?(?P<half>[AP]M)?$"


def without_unit(texts: pa.Array) -> tuple[pa.Array, str | None]:
    """If nearly all the texts have one unit: the bare numbers, and what they count. Else the texts."""
    first = texts[:_PROBE].to_pylist()
    most = 0.9 * len(first)
    if sum(bool(re.match(_CLOCK, text)) for text in first) >= most:
        return _hours(texts), "hours"
    units = Counter(match.groups("") for match in map(_MEASURE.fullmatch, first) if match)
    for (before, after), count in units.most_common(1):
        if count >= most:
            pattern = f"^{re.escape(before)}" if before else rf"[\s\p{{Z}}]?\Q{after.strip()}\E$"
            return pc.replace_substring_regex(texts, pattern, ""), (before + after).strip()
    return texts, None


def without_known_unit(texts: pa.Array, unit: str) -> pa.Array:
    """For a column in which some numbers have this unit, and some have none."""
    if unit == "hours":
        texts = _hours(texts)
    bare = (text.removeprefix(unit).removesuffix(unit).strip() for text in texts.to_pylist())
    return pa.array(bare, texts.type)


def _hours(texts: pa.Array) -> pa.Array:
    *digits, half = pc.extract_regex(texts, _CLOCK).flatten()
    hours, minutes, seconds = (
        pc.utf8_lpad(part, 1, "0").cast(pa.float64()).to_numpy(zero_copy_only=False) for part in digits
    )
    half = pc.ascii_upper(half).to_pandas()
    hours = hours - 12 * (half.isin(["AM", "PM"]) & (hours == 12)) + 12 * (half == "PM")
    numbers = pa.array((hours + minutes / 60 + seconds / 3600).round(6), from_pandas=True)
    return pc.coalesce(numbers.cast(texts.type), texts)
