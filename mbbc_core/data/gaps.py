"""Training tables in which a gap is an unknown value, and no state of its own."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.table import CodedTable
from mbbc_core.data.variables import MISSING, UNKNOWN


def with_unknowns(table: CodedTable) -> CodedTable:
    """``table`` with each missing state taken away. A column that has no other state keeps it."""
    variables, codes = list(table.variables), table.codes.copy()
    for node, variable in enumerate(table.variables[:-1]):
        if MISSING in variable.states and variable.arity > 1:
            gap, own = variable.states.index(MISSING), codes[node]
            states = variable.states[:gap] + variable.states[gap + 1 :]
            order = tuple(code - (code > gap) for code in variable.order if code != gap)
            variables[node] = replace(variable, states=states, order=order)
            codes[node] = np.where(own == gap, UNKNOWN, own - (own > gap))
    return replace(
        table,
        variables=tuple(variables),
        codes=codes,
        weights=table.row_weights if (codes < 0).any() else table.weights,
    )


def filled_in(table: CodedTable, rows: NDArray, codes: NDArray, shares: NDArray) -> CodedTable:
    """The table of the completions ``codes``. Each has a row of ``table``, and a share of its weight.

    A number that was filled in is the middle one of those seen in its bin.
    """
    numbers = {}
    for node, values in table.numbers.items():
        bins = (np.sort(values[table.codes[node] == code]) for code in range(table.variables[node].arity))
        middles = np.array([own[len(own) // 2] if len(own) else np.nan for own in bins])
        middles = np.where(
            np.isnan(middles), [*(table.variables[node].cuts or ()), np.inf, np.nan][: len(middles)], middles
        )
        numbers[node] = np.where(table.codes[node, rows] == UNKNOWN, middles[codes[node]], values[rows])
    weights = table.row_weights[rows] * shares
    return CodedTable(table.variables, codes, None if (weights == 1).all() else weights, numbers)
