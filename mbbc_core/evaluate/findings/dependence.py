"""Tests of whether a column, or a pair of columns, tells about the class once others are known."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mbbc_core.evaluate.findings.columns import Column
from mbbc_core.evaluate.findings.regression import Evidence, Regression, strongest
from mbbc_core.evaluate.findings.uncertainty import thinned

MOST_ROWS = 20_000
_MOST_CLASSES = 10
_MOST_LABELS, _KNOTS = 30, 6
_PAIR_LABELS, _PAIR_KNOTS = 6, 3
_MOST_LUMPED = 1 / 3
_KEPT_FITS = 32


class Dependence:
    """Each of the commonest classes is tested against the rest. A long table is thinned first."""

    def __init__(
        self, columns: Sequence[Column], classes: NDArray, groups: NDArray | None, seed: int
    ) -> None:
        self.columns, self.rows = columns, thinned(classes, MOST_ROWS, seed)
        self._classes, self._groups = classes[self.rows], None if groups is None else groups[self.rows]
        counts = np.bincount(classes)
        commonest = np.argsort(-counts, kind="stable")[: min(np.count_nonzero(counts), _MOST_CLASSES)]
        self._states = commonest[1:] if len(commonest) == 2 else commonest
        self._fits: dict[frozenset[int], list[Regression]] = {}
        self._alone: dict[int, Evidence] = {}
        self._codes: dict[tuple[int, int], NDArray] = {}

    def given(self, nodes: Sequence[int], odds: NDArray | None = None) -> list[Regression]:
        """A regression for each class. A model's ``odds[row, class]`` bring in the joint effects it knows."""
        if odds is None and (known := self._fits.get(frozenset(nodes))):
            return known
        design = self._design(nodes)
        fits = [self._fit(design, state, odds) for state in self._states]
        if odds is None:
            if len(self._fits) * len(fits) >= _KEPT_FITS:
                self._fits.clear()
            self._fits[frozenset(nodes)] = fits
        return fits

    def alone(self, node: int) -> Evidence:
        if node not in self._alone:
            self._alone[node] = self.test(node, self.given(()))
        return self._alone[node]

    def falling(self, values: NDArray, state: int, nodes: Sequence[int], odds: NDArray) -> Evidence:
        """That a class is rarer where ``values[row]`` are higher, once ``nodes`` and ``odds`` are known."""
        fit, values = self._fit(self._design(nodes), state, odds), values[self.rows]
        return fit.test(values[:, None]) if fit.residuals @ values < 0 else Evidence(1.0)

    def is_too_varied(self, node: int) -> bool:
        """Whether many rows have a label too rare for the tests to see."""
        levels = self.columns[node].levels(_MOST_LABELS)
        return bool(np.mean(levels.codes == levels.lumped) > _MOST_LUMPED)

    def test(self, node: int, fits: list[Regression]) -> Evidence:
        """For any shape of effect and, where there is an order, for a trend."""
        shapes = [self.terms(node), *([self._trend(node)] if self._has_trend(node) else [])]
        return strongest([fit.test(terms) for fit in fits for terms in shapes])

    def test_pair(self, first: int, second: int, fits: list[Regression]) -> Evidence:
        """For their interaction. ``fits`` must hold each on its own."""
        product = self.pair_terms(first)[:, :, None] * self.pair_terms(second)[:, None, :]
        shapes = [product.reshape(len(product), -1)]
        if self._has_trend(first) or self._has_trend(second):
            a, b = (self._trend(n) if self._has_trend(n) else self.pair_terms(n) for n in (first, second))
            shapes.append(a * b)
        return strongest([fit.test(terms) for fit in fits for terms in shapes])

    def terms(self, node: int, labels: int = _MOST_LABELS, knots: int = _KNOTS) -> NDArray:
        """``[row, term]``: an indicator for each label, or a linear spline in the ranks and one for a gap."""
        column = self.columns[node]
        if column.is_ordered and len(column.distinct) > knots + 1:
            known = column.known[self.rows, None]
            hats = (1 - np.abs(column.ranks[self.rows, None] * (knots - 1) - np.arange(1, knots))).clip(min=0)
            return hats if known.all() else np.hstack([hats * known, ~known])
        if (node, labels) not in self._codes:
            self._codes[node, labels] = column.levels(labels).codes[self.rows].astype(np.int8)
        codes = self._codes[node, labels]
        rows = np.bincount(codes)
        # The commonest level is the reference.
        return (codes[:, None] == np.delete(np.arange(len(rows)), rows.argmax())).astype(float)

    def pair_terms(self, node: int) -> NDArray:
        """Fewer terms, as a pair has their product."""
        return self.terms(node, _PAIR_LABELS, _PAIR_KNOTS)

    def _design(self, nodes: Sequence[int]) -> NDArray:
        return np.hstack([np.ones((len(self.rows), 1)), *map(self.terms, nodes)])

    def _fit(self, design: NDArray, state: int, odds: NDArray | None) -> Regression:
        if odds is not None:
            design = np.column_stack([design, odds[self.rows, state].clip(-20, 20)])
        return Regression(design, self._classes == state, self._groups)

    def _has_trend(self, node: int) -> bool:
        return self.columns[node].is_ordered and len(self.columns[node].distinct) > 2

    def _trend(self, node: int) -> NDArray:
        return 2 * self.columns[node].ranks[self.rows, None] - 1
