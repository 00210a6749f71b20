"""Numbers as people write them: 1234.5, 1,234.50, 1.234,5, 1 234,5, $12, (12.50) and 40%."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from mbbc_core.data.reading.parts import flags

_GROUPED = r"[1-9]\d{0,2}(?:[T ']\d{3})+|[1-9]\d?(?:[T]\d\d)+[T]\d{3}"  # the second is the Indian grouping
_NUMBER = rf"^[-+]?(?:(?:\d+|{_GROUPED})(?:[D]\d*)?|[D]\d+)(?:[eE][-+]?\d+)?$"
_OTHER_MARK = {".": ",", ",": "."}
_EITHER_WAY = r"^[-+]?(?:\d+|[1-9]\d{0,2}[.,]\d{3})$"
# A currency or percent sign, then an accountant's two ways of writing a minus.
_ORNAMENTS = {r"^([-+(]?)\p{Sc} ?| ?[\p{Sc}%](\)?)$": r"\1\2", r"^\((.+)\)$|^(.+[.,]\d+)-$": r"-\1\2"}
# Leading zeros mark a code, and past 15 digits a float would merge distinct ones.
_CODE = r"^(?:0\d+|\d{16,})$"


@dataclass(frozen=True)
class Numbers:
    """Texts read with one decimal mark. What is not a finite number is NaN."""

    values: np.ndarray
    decimal: str

    @property
    def count(self) -> int:
        return int(np.isfinite(self.values).sum())


def plain_reading(texts: pa.Array) -> Numbers | None:
    """The quick way, for a column that holds nothing but numbers as programs write them."""
    try:
        values = texts.cast(pa.float64()).to_numpy()
    except pa.ArrowInvalid:
        return None
    return Numbers(values, ".") if np.isfinite(values).all() and not _either_way(texts) else None


def readings(texts: pa.Array) -> list[Numbers]:
    """The best reading of the texts, or two when 1.234 or 1,234 could be either."""
    texts = _bare(texts)
    point, comma = _read(texts, "."), _read(texts, ",")
    if point.count != comma.count:
        return [max(point, comma, key=lambda reading: reading.count)]
    return [point] if np.array_equal(point.values, comma.values, equal_nan=True) else [point, comma]


def are_codes(texts: pa.Array) -> bool:
    return bool(pc.all(pc.ascii_is_decimal(texts)).as_py() and _matches(texts, _CODE).any())


def is_whole(values: np.ndarray) -> bool:
    return bool(np.all(values == np.round(values)) and np.all(np.abs(values) <= 2**53))


def _matches(texts: pa.Array, pattern: str) -> np.ndarray:
    return flags(pc.match_substring_regex(texts, pattern))


def _either_way(texts: pa.Array) -> bool:
    if not flags(pc.match_substring(texts, ".")).any():
        return False
    return bool(_matches(texts[:100], _EITHER_WAY).all() and _matches(texts, _EITHER_WAY).all())


def _bare(texts: pa.Array) -> pa.Array:
    if not pc.all(pc.string_is_ascii(texts)).as_py():
        texts = pc.utf8_normalize(texts, "NFKC")  # full-width digits and no-break spaces
        texts = pc.replace_substring(pc.replace_substring(texts, "−", "-"), "’", "'")
    if _matches(texts, r"[\p{Sc}%(]|-$").any():
        for ornament, plain in _ORNAMENTS.items():
            texts = pc.replace_substring_regex(texts, ornament, plain)
    return texts


def _read(texts: pa.Array, decimal: str) -> Numbers:
    thousands = _OTHER_MARK[decimal]
    fits = _matches(texts, _NUMBER.replace("T", thousands).replace("D", decimal))
    digits = texts.filter(fits)
    for sign, plain in ((thousands, ""), (" ", ""), ("'", ""), (",", ".")):
        digits = pc.replace_substring(digits, sign, plain)
    values = np.full(len(texts), np.nan)
    values[fits] = digits.cast(pa.float64()).to_numpy()
    values[np.isinf(values)] = np.nan
    return Numbers(values, decimal)
