"""A column's texts as numbers, with whatever was written around them taken off."""

from dataclasses import dataclass

import pyarrow as pa
import pyarrow.compute as pc

from mbbc_core.data.reading import numbers, units
from mbbc_core.data.reading.qualifiers import Qualifiers, without_qualifiers
from mbbc_core.data.recipe import PERCENT


@dataclass(frozen=True)
class Amounts:
    """`readings` are those of `numbers.readings`."""

    readings: list[numbers.Numbers]
    unit: str | None = None
    qualifiers: Qualifiers | None = None


def read_amounts(texts: pa.Array, with_units: bool, with_qualifiers: bool, known_unit: str | None) -> Amounts:
    if plain := numbers.plain_reading(texts):
        return Amounts([plain])
    texts, qualifiers = without_qualifiers(texts) if with_qualifiers else (texts, None)
    unit = None
    if with_units:
        texts, unit = units.without_unit(texts)
    if known_unit not in (None, PERCENT) and not unit:
        texts = units.without_known_unit(texts, str(known_unit))
    if pc.any(pc.match_substring(texts, PERCENT)).as_py():
        unit = PERCENT
    return Amounts(numbers.readings(texts), unit, qualifiers)
