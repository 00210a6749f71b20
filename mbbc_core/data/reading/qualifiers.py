"""Numbers that carry a bound or a footnote: <0.5, >90, 65+, 6000* and ~12."""

from dataclasses import dataclass
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from mbbc_core.data.reading.parts import flags

_BELOW = r"[<＜]|less than|fewer than|under|below"
_ABOVE = r"[>＞]|more than|greater than|over|above"
_AT = r"[<>]=|=[<>]|[≤≥≦≧⩽⩾~≈*]|up to|at least|at most|approx\.?|ca\."
_BEFORE = rf"(?i)^(?:{_AT}|{_BELOW}|{_ABOVE}) ?([-+−]?\p{{Sc}}?[.,]?\d)"
_ONWARDS = r"\+|(?:or|and) (?:more|over|above|older|up|less|fewer|under|below|younger)"
_FOOTNOTE = r"[*†‡§¹²³⁴-⁹ᵃᵇᶜ]+|\[\w{1,2}\]|\((?:[a-z*]|est\.?|estimated?|approx\.?)\)"
_AFTER = rf"(?i)([\d%]) ?(?:{_ONWARDS}|{_FOOTNOTE}|(?:±|\+/-) ?[\d.,]+)$"
_FEWEST_PLAIN = 3


@dataclass(frozen=True)
class Qualifiers:
    """`marked` says which texts had one. `sides` is -1 for a number below its bound, and 1 for one above."""

    marked: np.ndarray
    sides: np.ndarray

    def suit(self, values: np.ndarray, most_labels: int) -> bool:
        """Whether these are measurements. "1, 2, 3+" and a hotel's "4*" are labels."""
        plain = values[~self.marked & np.isfinite(values)]
        if len(np.unique(values[np.isfinite(values)])) > most_labels:
            return True
        if len(plain) < _FEWEST_PLAIN:
            return False
        # Where most results are below a limit of detection, the others are few but far apart.
        return bool((plain % 1).any() or (self.sides.any() and np.ptp(plain) > most_labels))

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
