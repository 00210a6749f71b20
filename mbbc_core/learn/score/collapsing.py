"""Stands in for ``Counter`` on a table with unknown values, with the counts of bound and collapse."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data import bound_collapse
from mbbc_core.data.table import CodedTable
from mbbc_core.learn.score.counting import Tally

_PRIOR = 1.0  # that of Eq. 3


class CollapsingCounter:
    def __init__(self, table: CodedTable) -> None:
        self.arities = table.arities
        self._table = table

    def family(self, node: int, parents: tuple[int, ...]) -> tuple[NDArray, NDArray]:
        """A family too large to estimate counts as telling nothing, so that no search takes it."""
        if bound_collapse.fits(self._table, (*parents, node)):
            cells = bound_collapse.collapse(bound_collapse.observe(self._table, (*parents, node)), _PRIOR)
        else:
            cells = np.full((1, self.arities[node]), self._table.total / self.arities[node])
        return cells.reshape(-1, 1), cells.sum(axis=1, keepdims=True)

    def extensions(self, node: int, parents: tuple[int, ...], candidates: NDArray) -> Iterator[Tally]:
        for candidate in candidates.tolist():
            yield Tally(
                np.array([candidate]), np.zeros(1, dtype=int), *self.family(node, (*parents, candidate))
            )
