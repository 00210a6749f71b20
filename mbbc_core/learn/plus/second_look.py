"""MBBC+'s last stage, for columns whose effect shows only once many others are known.

g cannot see such an effect: a table over all those columns has too few rows in each cell.
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.special import chdtrc, softmax

from mbbc_core.data.grouping import Grouping
from mbbc_core.data.table import CodedTable
from mbbc_core.learn.decisions import SecondLook
from mbbc_core.learn.plus.groupings import attribute_families
from mbbc_core.learn.plus.weights import fit_weights
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import Stage

SECOND_LOOK = Stage(
    "second-look",
    "Second look",
    "took in {heads} to explain the errors that remained",
    {
        "each": "Test each outside column against the errors:",
        "added": " if it explains them: make it a child of the class",
        "stop": " else: leave it outside",
    },
)
_FALSE_ALARMS = 0.1  # the number of irrelevant columns that can be expected to pass
_MOST_ROWS = 20_000


def second_look(search: Search) -> None:
    """A column becomes a child if it explains the errors of an additive model on the blanket."""
    search.begin(SECOND_LOOK)
    table, target = search.table, search.target
    inside = {node for family in attribute_families(search.parents) for node in family}
    outside = [node for node in search.attributes if node not in inside and search.allows(target, node)]
    if not inside or not outside:
        return
    table = table.take(np.random.default_rng(0).permutation(table.n_rows)[:_MOST_ROWS])
    expected = _additive_model(table, sorted(inside))
    evidence = np.array([_evidence(table, node, expected) for node in outside])
    threshold = math.log(len(outside) / _FALSE_ALARMS)
    arcs = tuple((target, node) for node in np.array(outside)[evidence > threshold].tolist())
    search.record(
        SecondLook(
            stage=search.stage,
            arcs=arcs,
            gain=search.gain_of(arcs),
            candidates=np.array(outside),
            evidence=evidence,
            threshold=threshold,
        )
    )


def _additive_model(table: CodedTable, nodes: list[int]) -> NDArray:
    """P(class) as ``[row, class]``, from one weight for each state of each node."""
    singles = [Grouping((node,), (tuple(range(table.variables[node].arity)),)) for node in nodes]
    intercept, weights = fit_weights(table, dict.fromkeys(singles, 1.0), adaptations=0)
    effects = (own[table.codes[node]] for own, node in zip(weights, nodes, strict=True))
    return softmax(intercept + sum(effects), axis=1)


def _evidence(table: CodedTable, node: int, expected: NDArray) -> float:
    """-log p of a score test: in each state, are the classes as common as the model expects?"""
    states, classes, weights = table.codes[node], table.codes[-1], table.row_weights
    errors = np.array([np.bincount(states, weights * ((classes == k) - p)) for k, p in enumerate(expected.T)])
    variances = np.array([np.bincount(states, weights * p * (1 - p)) for p in expected.T])
    # The added row keeps a rare class from passing on one case, and such cells count for less.
    statistic, cells = (errors**2 / (variances + 1)).sum(), (variances / (variances + 1)).sum()
    # Errors sum to zero over the classes, and over the states.
    n_classes, n_states = len(errors), np.count_nonzero(np.bincount(states))
    freedom = max(1.0, cells * (1 - 1 / n_classes) * (1 - 1 / n_states))
    return -math.log(max(chdtrc(freedom, statistic * (1 - 1 / n_classes)), 1e-300))
