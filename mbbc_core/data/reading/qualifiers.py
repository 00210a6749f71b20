"""Numbers that carry a bound or a footnote: <0.5, >90, 65+, 6000* and ~12."""

from dataclasses import dataclass
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from mbbc_core.data.reading.parts import flags

_BELOW = r"<|less than|under|below"
_ABOVE = r">|more than|greater than|over|above"
_BEFORE = rf"(?i)^(?:[<>]=|=[<>]|[≤≥~≈*]|{_BELOW}|{_ABOVE}|approx\.?|ca\.) ?([-+−]?\p{{Sc}}?[.,]?\d)"
_AFTER = r"([\d%]) ?(?:[*†‡]+|\+|\[\w{1,2}\])$"
_FEWEST_PLAIN = 3


@dataclass(frozen=True)
class Qualifiers:
    """`marked` says which texts had one. `sides` is -1 for a number below its bound, and 1 for one above."""

    marked: np.ndarray
    sides: np.ndarray

    def suit(self, values: np.ndarray, most_labels: int) -> bool:
        """Whether these are measurements. "1, 2, 3+" and a hotel's "4*" are labels."""
        plain = values[~self.marked & np.isfinite(values)]
        has_fractions = len(plain) >= _FEWEST_PLAIN and bool((plain % 1).any())
        return has_fractions or len(np.unique(values[np.isfinite(values)])) > most_labels

    def applied(self, values: np.ndarray) -> np.ndarray:
        """Half a last digit past each bound, so that >90 is above a cut at 90: 90.5, and 0.45 for <0.5."""
        values = values.copy()
        for at in np.flatnonzero((self.sides != 0) & np.isfinite(values)):
            bound = Decimal(str(values[at])).normalize()
            half = Decimal(5).scaleb(min(int(bound.as_tuple().exponent), 0) - 1)
            values[at] = float(bound + int(self.sides[at]) * half)
        return values


def without_qualifiers(texts: pa.Array) -> tuple[pa.Array, Qualifiers | None]:
    marked = flags(pc.match_substring_regex(texts, f"{_BEFORE}|{_AFTER}"))
    if not marked.any():
        return texts, None
    below, above = (
        flags(pc.match_substring_regex(texts, rf"(?i)^(?:{words})[^=]")) & marked
        for words in (_BELOW, _ABOVE)
    )
    for pattern in (_BEFORE, _AFTER):
        texts = pc.replace_substring_regex(texts, pattern, r"\1")
    return texts, Qualifiers(marked, above.astype(np.int8) - below)
