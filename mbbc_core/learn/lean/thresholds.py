"""How much evidence a term needs: the log of the prior odds against it.

The more terms of a kind are tried, and the fewer of them prove real, the more is asked of each
(Scott and Berger, 2010).
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit, logit

_LEAST_NEEDED = 1.0
_FULL_ROWS = 1000  # in a shorter table the same evidence means a greater effect, so less will do
_KEPT_WEIGHT = 0.3  # a kept column says less about the outside ones than they do about each other
_PRIOR_REAL, _PRIOR_IDLE = 0.1, 2.0
_ARC_SURCHARGE, _ENTRY_SURCHARGE = 1.0, 3.0
_BENEFIT_OF_DOUBT = -3.0


def for_column(evidence: NDArray, n_outside: int, n_kept: int, n_rows: float) -> float:
    """The share of outside columns that matter is estimated, by EM, from the evidence for those tested.

    So a table of many weak effects keeps many, and one whose other columns look like noise keeps none.
    """
    real = _KEPT_WEIGHT * n_kept + _PRIOR_REAL
    share = 0.3
    for _ in range(50):
        share = (np.sum(expit(evidence + logit(share))) + real) / (n_outside + real + _PRIOR_IDLE)
    return max(_LEAST_NEEDED * min(1.0, n_rows / _FULL_ROWS), float(-logit(share)))


def for_staying(n_classes: int, *, is_spouse: bool) -> float:
    """A column of the blanket leaves with less support than this.

    The weights understate a spouse, whose effect is on a child. With more than two classes they understate
    every column, since it pays for weights in classes that it does not tell apart.
    """
    return _BENEFIT_OF_DOUBT if is_spouse or n_classes > 2 else 0.0


def for_joint_effect(n_tried: float, n_found: int, *, is_drawn: bool) -> float:
    """For columns of the blanket. More is needed if no family holds them yet.

    Only half the log odds are asked, since a false one adds no column and its weights shrink.
    """
    odds = math.log(max(1.0, n_tried) / (n_found + 1)) / 2
    return max(_LEAST_NEEDED, odds + (0.0 if is_drawn else _ARC_SURCHARGE))


def for_joint_entry(n_tried: float) -> float:
    """For a joint effect that would bring a column into the blanket."""
    return math.log(max(1.0, n_tried)) + _ENTRY_SURCHARGE
