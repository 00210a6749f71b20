"""A family's score taken apart into the terms that its criterion adds up."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from operator import mul
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from mbbc_core.learn.score.criteria import Criterion


@dataclass(frozen=True, eq=False)
class Terms:
    """``cells`` has a term for each N_ijk, and ``totals`` one for each N_ij, with its minus sign.

    ``owners`` gives each cell's parent configuration, and ``q`` and ``r`` are as the criterion has them.
    """

    owners: NDArray
    cells: NDArray
    totals: NDArray
    penalty: float
    q: float
    r: int

    @classmethod
    def of(cls, criterion: Criterion, family: tuple[int, ...], owners: NDArray, counts: NDArray) -> Self:
        """``family`` is the parents in the order added, then the node."""
        shape = criterion.arities[list(family)].tolist()
        q_steps: list[Any] = list(accumulate(shape[:-1], mul, initial=1.0))
        q, r = q_steps[-1], shape[-1]
        totals = np.bincount(owners, counts).astype(counts.dtype)
        penalty = float(criterion.penalty(q_steps, r))
        return cls(owners, criterion.cells(counts, q, r), -criterion.totals(totals, q, r), penalty, q, r)

    @cached_property
    def by_configuration(self) -> NDArray:
        return np.bincount(self.owners, self.cells) + self.totals

    @property
    def score(self) -> float:
        return float(self.by_configuration.sum()) - self.penalty
