"""Inner folds, for a learner that tunes itself on its own training rows."""

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.configurations import examples, number_rows
from mbbc_core.data.table import CodedTable


def held_out_shares(table: CodedTable, n_folds: int) -> NDArray:
    """How much of each row each fold holds out, as ``[fold, row]``.

    The folds are stratified, and dealt by hand because a class may have a single row. The cases of a heavy
    row are dealt like any others, as they would be if the row were repeated.
    """
    shuffled = np.random.default_rng(0).permutation(table.n_rows)
    order = shuffled[np.argsort(table.codes[-1][shuffled], kind="stable")]
    cases, first = np.maximum(table.row_weights.round(), 1), np.empty(table.n_rows)
    first[order] = cases[order].cumsum() - cases[order]
    folds = np.arange(n_folds)[:, None]
    return (np.ceil((first + cases - folds) / n_folds) - np.ceil((first - folds) / n_folds)) / cases


def distinct_rows(table: CodedTable) -> CodedTable:
    """Each distinct row of codes once, with its weight, in an order that owes nothing to the table's."""
    ids, n_ids = number_rows(table.codes + 1, (table.arities + 1).tolist())  # a gap is -1
    return CodedTable(
        table.variables, table.codes[:, examples(ids, n_ids)], np.bincount(ids, table.row_weights)
    )
