"""Conditional mutual information, from a scorer whose criterion is the likelihood."""

import math

from numpy.typing import NDArray

from mbbc_core.learn.score.scorer import Scorer


def information(scorer: Scorer, node: int, other: int, given: tuple[int, ...]) -> float:
    """I(node; other | given), in bits."""
    return (scorer.score(node, (*given, other)) - scorer.score(node, given)) / _unit(scorer)


def information_with_each(scorer: Scorer, node: int, others: NDArray, given: tuple[int, ...]) -> NDArray:
    """The same for each of ``others``, in one pass. Rounded, so that equal values tie in any row order."""
    return ((scorer.extensions(node, given, others) - scorer.score(node, given)) / _unit(scorer)).round(12)


def _unit(scorer: Scorer) -> float:
    return scorer.table.total * math.log(2)
