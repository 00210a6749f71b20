"""Joint effects: two columns, each of which changes what the other means for the class."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mbbc_core.evaluate.findings.dependence import Dependence
from mbbc_core.evaluate.findings.regression import Regression

MOST_PAIRED = 500
_TESTED = 10


class Pair(NamedTuple):
    """``p`` is corrected for the number of pairs that were searched."""

    first: int
    second: int
    p: float


def joint_effects(
    dependence: Dependence,
    nodes: Sequence[int],
    given: Sequence[int],
    level: float,
    odds: NDArray | None = None,
    involving: Sequence[int] | None = None,
) -> list[Pair]:
    """The pairs of ``nodes`` whose interaction adds to ``given`` and ``odds``, the clearest first.

    A pair must have a column of ``involving``, if that is given.
    """
    nodes = nodes[:MOST_PAIRED]
    wanted = np.isin(nodes, nodes if involving is None else involving)
    firsts, seconds = np.nonzero(np.triu(wanted[:, None] | wanted, 1))
    if not len(firsts):
        return []
    fits = dependence.given(given, odds)
    promise = _screen([dependence.pair_terms(node).astype(np.float32) for node in nodes], fits)
    pairs = []
    for at in np.argsort(-promise[firsts, seconds], kind="stable")[:_TESTED]:
        both = nodes[firsts[at]], nodes[seconds[at]]
        added = [node for node in both if node not in given]
        own = dependence.given([*given, *added], odds) if added else fits
        pairs.append(Pair(*both, dependence.test_pair(*both, own).p * len(firsts)))
    return sorted((pair for pair in pairs if pair.p < level), key=lambda pair: pair.p)


def _screen(terms: list[NDArray], fits: list[Regression]) -> NDArray:
    """A rough z for every pair at once, from the residuals' product with the columns' orthonormal terms."""
    bases = [_orthonormal(each) for each in terms]
    sizes = np.array([basis.shape[1] for basis in bases])
    joined, starts = np.hstack(bases), np.cumsum(sizes) - sizes
    freedom, squares = np.outer(sizes, sizes), joined**2
    best = np.full(freedom.shape, -np.inf)
    for fit in fits:
        spread = ((fit.residuals**2 + fit.variances) / 2).astype(np.float32)
        chi = (joined.T * fit.residuals.astype(np.float32) @ joined) ** 2 / (squares.T * spread @ squares + 1)
        chi = np.add.reduceat(np.add.reduceat(chi, starts, axis=0), starts, axis=1)
        best = np.maximum(best, np.sqrt(2 * chi) - np.sqrt(2 * freedom - 1))
    return best


def _orthonormal(terms: NDArray) -> NDArray:
    """Centred, with unit variance. A constant column gives one term of zeros."""
    centred = terms - terms.mean(axis=0)
    sizes, directions = np.linalg.eigh(centred.T @ centred / len(terms))
    kept = sizes > 1e-5
    return (
        centred @ (directions[:, kept] / np.sqrt(sizes[kept]))
        if kept.any()
        else np.zeros((len(terms), 1), terms.dtype)
    )
