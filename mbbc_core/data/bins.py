"""Cut points for numeric columns. A value equal to a cut falls in the bin below it."""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.special import xlogy

BIN_METHODS = ("mdl", "frequency", "width")


def find_cuts(
    values: NDArray, classes: NDArray, method: str, n_bins: int, weights: NDArray | None = None
) -> tuple[float, ...]:
    """Ascending cuts for ``values``. Only "mdl" reads the class codes, and it ignores ``n_bins``."""
    finite = np.isfinite(values)
    weights = None if weights is None else weights[finite]
    distinct, position = np.unique(values[finite], return_inverse=True)
    if len(distinct) < 2:
        return ()
    if method == "width":
        low, width = distinct[0], distinct[-1] / n_bins - distinct[0] / n_bins
        cuts = (_round_number(low + i * width, width / 200) for i in range(1, n_bins))
        return tuple(sorted(set(cuts)))
    if method == "frequency":
        gaps = _equal_frequency_gaps(np.bincount(position, weights), n_bins)
    else:
        n_classes = int(classes.max()) + 1
        counts = np.bincount(position * n_classes + classes[finite], weights, len(distinct) * n_classes)
        gaps = _mdl_gaps(counts.reshape(-1, n_classes))
    return tuple(_cut_between(distinct[gap - 1], distinct[gap]) for gap in gaps)


def _equal_frequency_gaps(counts: NDArray, n_bins: int) -> list[int]:
    below = np.cumsum(counts)[:-1]
    wanted = counts.sum() * np.arange(1, n_bins) / n_bins
    return sorted({int(np.abs(below - rows).argmin()) + 1 for rows in wanted})


def _mdl_gaps(counts: NDArray) -> list[int]:
    """Fayyad and Irani (1993): split at least class entropy for as long as the split pays for itself."""
    below = np.vstack([np.zeros_like(counts[:1]), np.cumsum(counts, axis=0)])
    gaps, pending = [], [(0, len(counts))]
    while pending:
        start, stop = pending.pop()
        if stop - start < 2:
            continue
        whole = below[stop] - below[start]
        left = below[start + 1 : stop] - below[start]
        best = int((_information(left) + _information(whole - left)).argmin())
        if _split_pays(left[best], whole - left[best]):
            gap = start + 1 + best
            gaps.append(gap)
            pending += [(start, gap), (gap, stop)]
    return sorted(gaps)


def _information(counts: NDArray) -> NDArray:
    """Rows times class entropy, in nats."""
    rows = counts.sum(axis=-1)
    return xlogy(rows, rows) - xlogy(counts, counts).sum(axis=-1)


def _split_pays(left: NDArray, right: NDArray) -> bool:
    parts = np.stack([left + right, left, right])
    sign = np.array([1, -1, -1])
    rows, information, classes = parts.sum(axis=1), _information(parts), (parts > 0).sum(axis=1)
    if rows[0] < 2 or rows.min() <= 0:  # fractional weights can leave less than a case on each side
        return False
    delta = math.log(3 ** int(classes[0]) - 2) - sign @ (classes * information / rows)
    return bool(sign @ information > math.log(rows[0] - 1) + delta)


def _cut_between(low: float, high: float) -> float:
    cut = _round_number(low / 2 + high / 2, high / 4 - low / 4)
    return cut if low <= cut < high else float(low)


def _round_number(value: float, slack: float) -> float:
    """The number with fewest digits within ``slack``, so that a bin's label is both short and exact."""
    for digits in range(16):
        rounded = float(f"{value:.{digits}e}")
        if abs(rounded - value) <= slack:
            return rounded
    return float(value)
