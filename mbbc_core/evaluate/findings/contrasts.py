"""Which levels of a column, or cells of a pair, a sentence should compare, and the shape between them."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray
from sklearn.isotonic import isotonic_regression

from mbbc_core.evaluate.findings.columns import Levels

Trend = Literal["rises", "falls", "peaks", "dips"]
_STRAIGHT = 0.85  # the correlation of level and rate that counts as a trend
_FITS = 0.9  # the share of the rates' variation that a shape must account for
_MOST = 0.5  # a gap that accounts for less is not compared
_ALONE = 0.99  # one value that accounts for this much is no trend
_FEWEST_ROWS = 10


class Contrast(NamedTuple):
    """The levels at which a class is common and rare. Several stand for "has a value", against a gap."""

    high: list[int]
    low: list[int]
    trend: Trend | None = None


class Interaction(NamedTuple):
    """Two rows and two columns of a grid, and how surely the rows' odds ratio differs between the columns."""

    z: float
    down: list[int]
    across: list[int]


def contrast(
    levels: Levels, is_ordered: bool, rows: NDArray, rates: NDArray, lows: NDArray, highs: NDArray
) -> Contrast:
    """The two ends of a trend, or a gap against the rest, or else the levels that differ most surely."""
    lows, highs = lows.copy(), highs.copy()
    if levels.has_gaps and len(rows) > 2:
        known, gap = [*range(len(rows) - 1)], len(rows) - 1
        shape = _one_apart(rates, rows, gap)
        if _fits(shape, rates, rows):
            return Contrast(known, [gap]) if shape[0] > shape[gap] else Contrast([gap], known)
        if levels.n_own > 1 and not _fits(shape, rates, rows, _MOST):
            lows[gap], highs[gap] = -1, 2
    if levels.lumped is not None and len(rates) > 2:
        lows[levels.lumped], highs[levels.lumped] = -1, 2
    high = int(lows.argmax())
    low = int(np.where(np.arange(len(rows)) == high, 3, highs).argmin())
    if not is_ordered or (rows[: levels.n_own] >= _FEWEST_ROWS).sum() < 3 or max(high, low) >= levels.n_own:
        return Contrast([high], [low])
    rates, rows = rates[: levels.n_own], rows[: levels.n_own]
    if levels.are_values and any(
        _fits(_one_apart(rates, rows, at), rates, rows, _ALONE) for at in (high, low)
    ):
        return Contrast([high], [low])
    return _shaped(rows, rates, lows, highs, high, low)


def _shaped(rows: NDArray, rates: NDArray, lows: NDArray, highs: NDArray, high: int, low: int) -> Contrast:
    """Of levels that have an order, of which ``high`` and ``low`` differ most surely."""
    ends = np.flatnonzero(rows >= _FEWEST_ROWS)[[0, -1]]
    peaks, dips = lows[high] > highs[ends].max(), highs[low] < lows[ends].min()
    overall = np.average(rates, weights=rows)
    if peaks and rates[ends].max() < overall and _turns(rates, rows, high):
        return Contrast([high], [low], "peaks")
    if dips and rates[ends].min() > overall and _turns(-rates, rows, low):
        return Contrast([high], [low], "dips")
    sign = 1 if high > low else -1
    if peaks or dips or not _climbs(sign * rates, rows):
        return Contrast([high], [low])
    # An end with few rows would give a poor figure for the trend.
    full = np.flatnonzero(rows >= rows.mean() / 2).tolist()
    bottom, top = [full[0], full[-1]][::sign]
    if lows[top] > highs[bottom] and sign * (top - high) >= 0 and sign * (low - bottom) >= 0:
        high, low = top, bottom
    return Contrast([high], [low], "rises" if sign > 0 else "falls")


def clearest_interaction(hits: NDArray, rows: NDArray) -> Interaction:
    """By Woolf's test. Its z is 0 if the grid has no four cells to compare.

    The first column is the one in which the rows differ more, and the first row has the higher rate there.
    """
    odds = np.log((hits + 0.5) / (rows - hits + 0.5))
    variances = np.where(rows > 0, 1 / (hits + 0.5) + 1 / (rows - hits + 0.5), np.inf)
    ratios, spreads = odds[:, None] - odds, variances[:, None] + variances
    z = (ratios[..., None] - ratios[:, :, None]) / np.sqrt(spreads[..., None] + spreads[:, :, None])
    z *= np.abs(ratios[..., None]) >= np.abs(ratios[:, :, None])
    i, j, k, m = map(int, np.unravel_index(z.argmax(), z.shape))
    return Interaction(float(z.max()), [i, j], [k, m])


def _climbs(rates: NDArray, rows: NDArray) -> bool:
    spread = np.cov(np.arange(len(rates)), rates, aweights=rows)
    is_straight = spread[0, 1] > _STRAIGHT * np.sqrt(spread[0, 0] * spread[1, 1])
    return is_straight or _fits(isotonic_regression(rates, sample_weight=rows), rates, rows)


def _turns(rates: NDArray, rows: NDArray, top: int) -> bool:
    """Whether the rates climb to the level ``top``, and then fall."""
    up = isotonic_regression(rates[:top], sample_weight=rows[:top])
    down = isotonic_regression(rates[top:], sample_weight=rows[top:], increasing=False)
    return _fits(np.append(up, down), rates, rows)


def _one_apart(rates: NDArray, rows: NDArray, level: int) -> NDArray:
    """The rates, with those of all the other levels pooled."""
    is_other = np.arange(len(rates)) != level
    return np.where(is_other, np.average(rates, weights=rows * is_other), rates)


def _fits(shape: NDArray, rates: NDArray, rows: NDArray, share: float = _FITS) -> bool:
    variation = rows @ (rates - np.average(rates, weights=rows)) ** 2
    return bool(rows @ (rates - shape) ** 2 < (1 - share) * variation)
