"""Misclassification costs (section 2.3): ``matrix[true class, decision]``."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.variables import UNKNOWN, Variable
from mbbc_core.errors import InputError

_TIE = 1e-12


def cost_matrix(costs: Any, labels: Sequence[Any]) -> NDArray | None:
    """``costs`` checked and in the order of ``labels``.

    A DataFrame (a row for each true class) or ``{true: {predicted: cost}}`` is matched by label, and what
    it leaves out costs 1, or 0 if right. Anything else is a square array in the order of ``labels``.
    """
    if costs is None:
        return None
    classes = Variable("class", tuple(labels))
    shape = f"a {classes.arity} × {classes.arity} table of finite numbers, costs[true][predicted]"
    refusal = InputError(f"costs must be {shape}, for the classes {_listed(classes)}.")
    try:
        if isinstance(costs, pd.DataFrame) and not _is_unlabelled(costs):
            costs = costs.to_dict("index")
        matrix = _by_label(costs, classes) if isinstance(costs, Mapping) else np.array(costs, dtype=float)
    except InputError:
        raise
    except (TypeError, ValueError, AttributeError, OverflowError):
        raise refusal from None
    if matrix.shape != (classes.arity, classes.arity) or not np.isfinite(matrix).all():
        raise refusal
    return matrix


def check_costs(costs: Any, labels: Sequence[Any]) -> None:
    """Refuse costs that do not suit these classes, unless the classes may be codes for the costs' labels.

    For probabilities, ``cross_val_predict`` fits on the codes 0, 1, ... Those need no costs, and ``predict``
    still refuses a label that is no class.
    """
    are_codes = all(type(label) is int and label >= 0 for label in labels)
    if not (are_codes and isinstance(costs, Mapping | pd.DataFrame)):
        cost_matrix(costs, labels)


def equal_costs(n_classes: int) -> NDArray:
    return 1 - np.eye(n_classes)


def decide(probabilities: NDArray, matrix: NDArray | None = None) -> NDArray:
    """Each row's class of least expected cost; of those that tie, or with no costs, the most probable."""
    if matrix is None:
        return probabilities.argmax(axis=1)
    expected = probabilities @ matrix
    least = expected.min(axis=1, keepdims=True)
    return np.where(expected <= least + _TIE * np.abs(least), probabilities, -1).argmax(axis=1)


def _is_unlabelled(costs: pd.DataFrame) -> bool:
    return all(list(axis) == list(range(len(axis))) for axis in costs.axes)


def _by_label(costs: Mapping[Any, Any], classes: Variable) -> NDArray:
    def code(label: Any) -> int:
        if (found := classes.code(label)) == UNKNOWN:
            raise InputError(f"costs names {label!r}, which is not a class. Use {_listed(classes)}.")
        return found

    matrix = equal_costs(classes.arity)
    for true, row in costs.items():
        for predicted, cost in row.items():
            matrix[code(true), code(predicted)] = cost
    return matrix


def _listed(classes: Variable) -> str:
    return ", ".join(map(repr, classes.states[:10])) + (", ..." if classes.arity > 10 else "")
