"""The rows that LeanMBBC's stages work on."""

import numpy as np

from mbbc_core.data.configurations import examples, number_rows
from mbbc_core.data.table import CodedTable

_MOST_ROWS = 30_000


def distinct_rows(table: CodedTable) -> CodedTable:
    """Each distinct row once, weighted and sorted, so that neither row order nor repetition matters.

    Of too many, a sample is taken at even steps through each class. A rare class is no better represented
    there than in the table, so the sample needs no correction.
    """
    ids, n_ids = number_rows(np.roll(table.codes, 1, axis=0), np.roll(table.arities, 1).tolist())
    rows, weights = examples(ids, n_ids), np.bincount(ids, table.row_weights, n_ids)
    if n_ids > _MOST_ROWS:
        picks = np.diff(np.floor(weights.cumsum() * (_MOST_ROWS / weights.sum()) + 0.5), prepend=0)
        weights = picks * min(1.0, weights.sum() / _MOST_ROWS)
    return CodedTable(table.variables, table.codes[:, rows[weights > 0]], weights[weights > 0])
