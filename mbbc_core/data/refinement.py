"""Finer bins than MDL's. It cuts only where one column alone pays for it, which hides joint effects."""

from collections.abc import Iterable

import numpy as np

from mbbc_core.data.bins import find_cuts
from mbbc_core.data.table import CodedTable
from mbbc_core.data.variables import MISSING, binned_variable


def split_uncut(table: CodedTable) -> CodedTable:
    """Cut at its median each numeric column that is still one bin, so that the search can see it."""
    return _add_cuts(table, [node for node in table.numbers if not table.variables[node].cuts], 2)


def refine_bins(table: CodedTable, n_bins: int) -> CodedTable:
    """Keep every cut, and add those of ``n_bins`` bins of equal frequency."""
    return _add_cuts(table, table.numbers, n_bins)


def _add_cuts(table: CodedTable, nodes: Iterable[int], n_bins: int) -> CodedTable:
    variables = list(table.variables)
    for node in nodes:
        old = variables[node]
        more = find_cuts(table.numbers[node], table.codes[-1], "frequency", n_bins, table.weights)
        cuts = tuple(np.union1d(old.cuts or (), more).tolist())
        variables[node] = binned_variable(old.name, cuts, has_gaps=MISSING in old.states, is_date=old.is_date)
    return table.rebinned(variables)
