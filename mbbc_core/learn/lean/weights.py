"""LeanMBBC's weights: a term for each column of the blanket, and one for each joint effect that was found."""

from collections.abc import Iterable

from mbbc_core.data.refinement import refine_bins
from mbbc_core.data.table import CodedTable
from mbbc_core.learn.lean.decisions import Leave, TakeBack
from mbbc_core.learn.lean.regression import Regression
from mbbc_core.learn.lean.rows import distinct_rows
from mbbc_core.learn.lean.terms import Terms
from mbbc_core.learn.trace import Trace

_FINE_BINS = 16


def fine_table(table: CodedTable) -> CodedTable:
    return refine_bins(table, _FINE_BINS)


def joint_effects(trace: Trace) -> list[tuple[int, ...]]:
    """The sets of columns that the search found to matter together, and that are still in the blanket."""
    effects: list[tuple[int, ...]] = []
    for decision in trace:
        if isinstance(decision, TakeBack) and len(decision.columns) > 1:
            effects.append(decision.columns)
        elif isinstance(decision, Leave):
            effects = [columns for columns in effects if decision.node not in columns]
    return effects


def fit_terms(
    fine: CodedTable, columns: Iterable[int], joint: Iterable[tuple[int, ...]], most_steps: int = 8
) -> tuple[Terms, Regression]:
    rows = distinct_rows(fine)
    terms, model = Terms(rows), Regression(rows)
    model.add([*(term for node in columns for term in terms.alone(node)), *map(terms.sketch, joint)])
    model.fit(most_steps)
    return terms, model
