"""Several small counts in one 16-bit key, so that one look-up scores several parent configurations.

Deep in a search most configurations hold a few rows each. If a row counts not 1 but a power of two that
depends on its group, the sum that would give one count gives a key whose digits are the counts.
"""

from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mbbc_core.learn.score.criteria import Criterion

_KEY_BITS = 16
_WIDEST_DIGIT = 6


class Digits(NamedTuple):
    """A key's format: a digit of ``bits`` for each of the node's ``arity`` states, by configuration."""

    arity: int
    bits: int

    @property
    def per_key(self) -> int:
        """The configurations in one key."""
        return _KEY_BITS // (self.arity * self.bits)

    def terms(self, criterion: Criterion, r: int) -> NDArray:
        """What each key adds to a score. The criterion's terms must not depend on q."""
        counts = np.indices((1 << self.bits,) * self.arity).reshape(self.arity, -1)
        most, q = int(criterion.total), np.ones(1)  # a key of more rows than there are never occurs
        own = criterion.cells(counts.clip(max=most), q, r).sum(axis=0)
        own -= criterion.totals(counts.sum(axis=0).clip(max=most), q, r)
        return reduce(np.add.outer, [own] * self.per_key).ravel()


class Packing(NamedTuple):
    """Each group's place among ``n_places`` sums, and what a row of it counts there.

    The first ``n_plain`` sums are plain counts, of the configurations too large for a key. The
    ``n_alone`` rows that have a configuration to themselves are left out: no parent changes their terms.
    """

    digits: Digits
    places: NDArray
    factors: NDArray
    n_plain: int
    n_places: int
    n_alone: int


def pack(sizes: NDArray) -> Packing | None:
    """The packing that needs fewest look-ups, if it halves them. ``sizes[configuration, state]`` is rows."""
    n_ids, arity = sizes.shape
    formats = [Digits(arity, bits) for bits in range(1, min(_WIDEST_DIGIT, _KEY_BITS // arity) + 1)]
    if not formats:
        return None
    rows = sizes.sum(axis=1)
    needed = np.frexp(sizes.max(axis=1))[1] * (rows > 1)  # bits; 0 for those left out
    n_within = np.bincount(needed, minlength=_WIDEST_DIGIT + 1).cumsum().tolist()

    def look_ups(digits: Digits) -> float:
        n_small = n_within[digits.bits] - n_within[0]
        return n_small / digits.per_key + (n_ids - n_within[digits.bits]) * (arity + 1)

    digits = min(formats, key=look_ups)
    if 2 * look_ups(digits) > n_ids * (arity + 1):
        return None
    is_plain = (needed > digits.bits).repeat(arity)
    is_packed = (needed > 0).repeat(arity) & ~is_plain
    key, digit = np.divmod(is_packed.cumsum() - 1, arity * digits.per_key)
    n_plain = arity * (n_ids - n_within[digits.bits])
    places = np.where(is_packed, n_plain + key, (is_plain.cumsum() - 1) * is_plain)
    factors = np.where(is_packed, 1 << digits.bits * digit, is_plain)
    return Packing(digits, places, factors, n_plain, n_plain + int(key[-1]) + 1, int((rows == 1).sum()))
