"""Which kept columns make another one redundant. This explains a column's leaving; it never decides it."""

import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc

from mbbc_core.data.configurations import examples, number_rows
from mbbc_core.data.table import CodedTable
from mbbc_core.learn.score.criteria import Likelihood
from mbbc_core.learn.score.scorer import Scorer

SIGNIFICANCE = 0.01
_MOST_NAMED = 3
_LEAST_FALL = 0.1  # a column is named only if it explains this share of what is left


class Redundancy(NamedTuple):
    """As in the decision ``Leave``."""

    explained_by: tuple[int, ...]
    bits: tuple[float, ...]
    p_value: float


class Explainer:
    def __init__(self, table: CodedTable) -> None:
        self._table, self._scorer = table, Scorer(table, Likelihood(table))
        self._arities = table.arities

    def explain(self, node: int, kept: Collection[int]) -> Redundancy:
        """Name the column that leaves ``node`` least to tell, and go on while it tells more than chance."""
        target = self._table.target
        found = Redundancy((), *self._test(node, ()))
        while found.p_value < SIGNIFICANCE and len(found.explained_by) < min(_MOST_NAMED, len(kept)):
            given = found.explained_by
            others = np.array(sorted(set(kept) - set(given)))
            with_class = self._scorer.extensions(node, (*given, target), others)
            left = with_class - self._scorer.extensions(node, given, others)
            given += (int(others[left.round(6).argmin()]),)
            bits, p_value = self._test(node, given)
            if bits[0] > (1 - _LEAST_FALL) * found.bits[-1]:
                break
            found = Redundancy(given, found.bits + bits, p_value)
        return found

    def _test(self, node: int, given: tuple[int, ...]) -> tuple[tuple[float], float]:
        """I(node; class | given) in bits, less what chance would give, and the p-value of G²."""
        table, peek = self._table, self._scorer.peek
        statistic = max(0.0, 2 * (peek(node, (*given, table.target)) - peek(node, given)))
        groups, n_groups = number_rows(table.codes[list(given)], self._arities[list(given)].tolist())

        def states_seen(column: int) -> np.ndarray:
            cells = number_rows(np.stack([groups, table.codes[column]]), [n_groups, self._arities[column]])
            return np.bincount(groups[examples(*cells)])

        freedom = float((states_seen(node) - 1) @ (states_seen(table.target) - 1))
        bits = max(0.0, statistic - freedom) / (2 * table.total * math.log(2))
        return (round(bits, 9),), round(float(chdtrc(freedom, statistic)), 9) if freedom else 1.0
