"""Which way a column points: the class's rate at each level, as counted and as the model has it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, softmax

from mbbc_core.evaluate.findings.columns import Column, Levels
from mbbc_core.evaluate.findings.contrasts import Contrast, contrast
from mbbc_core.evaluate.findings.uncertainty import by_group, wilson, z_score
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.rescoring import rescore

_MOST_LEVELS, _MOST_RANGES, _ROWS_PER_RANGE = 12, 8, 30
_GRID_LEVELS, _GRID_RANGES = 8, 4
FEWEST_IN_CELL = 5
_AVERAGED_ROWS = 600
_LEVEL = 0.01


@dataclass(frozen=True, eq=False)
class Effect:
    """``counts`` and ``adjusted`` are ``[level, class]``. ``effective`` rows allow for groups."""

    levels: Levels
    is_ordered: bool
    counts: NDArray
    effective: NDArray
    adjusted: NDArray | None = None

    @property
    def rows(self) -> NDArray:
        return self.counts.sum(axis=1)

    @property
    def rates(self) -> NDArray:
        return self.counts / self.rows[:, None]

    @property
    def intervals(self) -> tuple[NDArray, NDArray]:
        return wilson(self.rates * self.effective, self.effective)

    @property
    def most_moved(self) -> int:
        """The class that adds most to Pearson's χ². One with a few rows counts as if it had more."""
        totals = self.counts.sum(axis=0)
        moves = self.rows @ (self.rates - totals / totals.sum()) ** 2
        return int((moves / totals.clip(min=_ROWS_PER_RANGE)).argmax())

    def moves(self, state: int) -> bool:
        """Whether some two levels' intervals for a class lie apart."""
        lows, highs = (ends[:, state] for ends in self.intervals)
        return bool(lows.max() > highs.min())

    def contrast(self, state: int) -> Contrast:
        lows, highs = (ends[:, state] for ends in self.intervals)
        return contrast(self.levels, self.is_ordered, self.rows, self.rates[:, state], lows, highs)


class Grid(NamedTuple):
    """Two columns' labels, and ``counts[first, second, class]``. A level with hardly a row is left out."""

    first: tuple[str, ...]
    second: tuple[str, ...]
    counts: NDArray


def shown_levels(column: Column) -> Levels:
    ranges = int(np.clip(column.known.sum() // _ROWS_PER_RANGE, 3, _MOST_RANGES))
    return column.levels(_MOST_LEVELS, ranges)


def raw_effect(column: Column, classes: NDArray, n_classes: int, groups: NDArray | None) -> Effect:
    levels = shown_levels(column)
    counts = np.bincount(levels.codes * n_classes + classes, minlength=len(levels.labels) * n_classes)
    counts = counts.reshape(-1, n_classes)
    effective = np.repeat(counts.sum(axis=1, keepdims=True), n_classes, axis=1).astype(float)
    for level in range(len(counts)) if groups is not None else ():
        assert groups is not None
        here = levels.codes == level
        residuals = np.eye(n_classes)[classes[here]] - counts[level] / here.sum()
        alone, grouped = ((sums**2).sum(axis=0) for sums in (residuals, by_group(residuals, groups[here])))
        # Kish's design effect. A level with one class, or one group, shows no spread to go by.
        n_groups = len(np.unique(groups[here]))
        effective[level] = np.where(grouped > 1e-9, here.sum() * alone / (grouped + 1e-12), n_groups)
        effective[level] = effective[level].clip(n_groups, here.sum())
    return Effect(levels, column.is_ordered, counts, effective)


def adjusted_rates(
    classifier: Classifier, codes: NDArray, scores: NDArray, node: int, levels: Levels
) -> NDArray:
    """Friedman's partial dependence: the mean probabilities when every row takes a value of each level."""
    chances = softmax(scores, axis=1)
    # Evenly spaced by what is predicted, so that a few rows stand for all even if a class is rare.
    order = np.argsort(chances.argmax(axis=1) + chances.max(axis=1), kind="stable")
    count = min(_AVERAGED_ROWS, len(order))
    rows = order[((np.arange(count) + 0.5) * len(order) / count).astype(int)]
    random = np.random.default_rng(0)
    values = [random.choice(codes[node, levels.codes == level], count) for level in range(len(levels.labels))]
    return softmax(rescore(classifier, codes[:, rows], scores[rows], {node: np.array(values)}), axis=2).mean(
        axis=1
    )


def reversing(
    effect: Effect, is_positive: NDArray, compared: Contrast, strata: Sequence[Levels], groups: NDArray | None
) -> int | None:
    """Simpson's paradox: which of ``strata`` turns the contrast round, by Mantel and Haenszel's test."""
    rows = np.isin(effect.levels.codes, [*compared.high, *compared.low])
    is_high, hits = np.isin(effect.levels.codes[rows], compared.high), is_positive[rows]

    def z_within(levels: Levels) -> float:
        codes = levels.codes[rows]
        size = np.bincount(codes).clip(min=1)
        x, y = (values - (np.bincount(codes, values) / size)[codes] for values in (is_high, hits))
        return z_score(x * y, None if groups is None else groups[rows])

    scores = [z_within(levels) for levels in strata]
    return int(np.argmin(scores)) if scores and 2 * ndtr(min(scores)) * len(scores) < _LEVEL else None


def grid(first: Column, second: Column, classes: NDArray, n_classes: int) -> Grid:
    a, b = (
        column.levels(_GRID_RANGES + 1 if column.is_ordered else _GRID_LEVELS, _GRID_RANGES)
        for column in (first, second)
    )
    shape = (len(a.labels), len(b.labels), n_classes)
    cells = np.ravel_multi_index((a.codes, b.codes, classes), shape)
    counts = np.bincount(cells, minlength=np.prod(shape)).reshape(shape)
    down, across = (
        rows >= min(FEWEST_IN_CELL, rows.max()) for rows in (counts.sum((1, 2)), counts.sum((0, 2)))
    )
    if not counts[down][:, across].any():
        return Grid(a.labels, b.labels, counts)
    return Grid(tuple(compress(a.labels, down)), tuple(compress(b.labels, across)), counts[down][:, across])
