"""What an experiment shows beyond chance.

Every test is Nadeau and Bengio's, and each family of tests has Holm's adjustment.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mbbc_core.evaluate.significance import LEVEL, holm, paired_test, sign_test_floor

Figures: TypeAlias = Mapping[str, NDArray]  # by classifier: one figure on each split, NaN where it has none


class Gap(NamedTuple):
    """``behind`` is None for a baseline. ``p`` is adjusted for the other gaps of its family."""

    ahead: str
    behind: str | None
    size: float
    p: float

    @property
    def is_clear(self) -> bool:
        return self.size > 0 and self.p < LEVEL


@dataclass(frozen=True)
class GapTest:
    """``overlap`` is test rows over training rows. ``cases_behind(gap)`` is how many rows a gap rests on."""

    overlap: float
    cases_behind: Callable[[float], float]

    def between(self, figures: Figures) -> list[Gap]:
        """For each pair, with the better one ahead."""
        pairs = (
            (one, other) if np.nansum(figures[one] - figures[other]) >= 0 else (other, one)
            for one, other in combinations(figures, 2)
        )
        return self._family((one, other, figures[one] - figures[other]) for one, other in pairs)

    def over(self, figures: Figures, baseline: NDArray | float) -> list[Gap]:
        return self._family((key, None, own - baseline) for key, own in figures.items())

    def _family(self, differences: Iterable[tuple[str, str | None, NDArray]]) -> list[Gap]:
        gaps = []
        for ahead, behind, by_split in differences:
            known = by_split[~np.isnan(by_split)]
            size = float(known.mean()) if len(known) else 0.0
            p = paired_test(known, 0 * known, self.overlap)[1] if len(known) else 1.0
            gaps.append(Gap(ahead, behind, size, max(p, sign_test_floor(self.cases_behind(abs(size))))))
        return [gap._replace(p=float(p)) for gap, p in zip(gaps, holm([gap.p for gap in gaps]), strict=True)]


@dataclass(frozen=True)
class Verdict:
    """``best`` has the highest mean accuracy. The gaps are in accuracy, but for ``over_guessing``, in AUC."""

    best: str
    between: list[Gap]
    over_majority: list[Gap]
    over_guessing: list[Gap]

    @property
    def beats_majority(self) -> bool:
        return any(gap.is_clear for gap in self.over_majority)

    @property
    def beaten(self) -> list[str]:
        """Those that are clearly less accurate than the best."""
        return [str(gap.behind) for gap in self.between if gap.ahead == self.best and gap.is_clear]

    @property
    def leaders(self) -> list[str]:
        """The best and those not told from it. There are none unless the majority class is beaten."""
        keys = [gap.ahead for gap in self.over_majority]
        return [key for key in keys if key not in self.beaten] if self.beats_majority else []
