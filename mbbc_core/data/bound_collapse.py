"""Ramoni and Sebastiani's bound and collapse: a family's counts, estimated from rows that have gaps.

Each probability is first bounded by the most extreme ways to fill the gaps in. The bounds are then
collapsed to one value, by taking the gaps to be distributed like the complete rows. Nothing is iterated.

``observed`` counts the rows by their parents' states, then the node's. An axis's last entry is for a gap.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.table import LEAST_SMOOTHING, CodedTable

MOST_CELLS = 2**16


def fits(table: CodedTable, family: Sequence[int]) -> bool:
    """Whether ``observed`` is small enough. A gap can stand for any state, so no cell can be left out."""
    return math.prod(table.variables[node].arity + 1 for node in family) <= MOST_CELLS


def observe(table: CodedTable, family: Sequence[int]) -> NDArray:
    shape = [table.variables[node].arity + 1 for node in family]
    cells = np.ravel_multi_index(tuple(table.codes[list(family)]), shape, mode="wrap")  # a gap is -1
    return np.bincount(cells, table.row_weights, math.prod(shape)).reshape(shape)


def bounds(observed: NDArray, smoothing: float) -> tuple[NDArray, NDArray]:
    """The least and the greatest probability of each cell, as ``[parent configuration, state]``.

    The greatest is Eq. 4 with every row that could be in the cell put there. The least is Eq. 4 with every
    row that could be in another state of that configuration put there.
    """
    prior = max(smoothing, LEAST_SMOOTHING)
    complete, possible = _split(observed)
    cells, totals = complete + prior, (complete + prior).sum(axis=1, keepdims=True)
    unstated = _spread(observed[..., -1]).reshape(-1, 1)  # the rows that lack the node's own state
    stated = possible - unstated
    elsewhere = stated.sum(axis=1, keepdims=True) - stated + unstated * (complete.shape[1] > 1)
    return cells / (totals + elsewhere), (cells + possible) / (totals + possible)


def collapse(observed: NDArray, smoothing: float) -> NDArray:
    """Counts as ``[parent configuration, state]``, from which Eq. 4 gives the collapsed probabilities."""
    prior = max(smoothing, LEAST_SMOOTHING)
    complete, possible = _split(observed)
    if not possible.any():
        return complete
    probabilities = _collapsed(complete + prior, possible)
    # The incomplete rows are shared out among the configurations by their collapsed probabilities.
    parents = observed.sum(axis=-1)
    known = parents[(slice(-1),) * parents.ndim].ravel()
    shares = _collapsed(known[None] + prior, _spread(parents).ravel()[None] - known)[0]
    totals = (complete + prior).sum(axis=1) + shares * (observed.sum() - complete.sum())
    totals = np.maximum(totals, prior / probabilities.min(axis=1))  # so that no count is negative
    counts = totals[:, None] * probabilities - prior
    return np.where(counts > 1e-12 * totals[:, None], counts, 0)


def _collapsed(cells: NDArray, possible: NDArray) -> NDArray:
    """The mean, over the states, of the distribution in which that state gets all the rows that it could."""
    totals = cells.sum(axis=1, keepdims=True)
    weights = cells / totals / (totals + possible)
    return cells * weights.sum(axis=1, keepdims=True) + weights * possible


def _split(observed: NDArray) -> tuple[NDArray, NDArray]:
    """For each cell, the complete rows in it, and the incomplete rows that could be."""
    complete = observed[(slice(-1),) * observed.ndim]
    shape = (-1, complete.shape[-1])
    return complete.reshape(shape), (_spread(observed) - complete).reshape(shape)


def _spread(observed: NDArray) -> NDArray:
    """Counts each row in every cell that agrees with it."""
    for axis in range(observed.ndim):
        states, gap = np.split(observed, [-1], axis)
        observed = states + gap
    return observed
