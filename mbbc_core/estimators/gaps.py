"""Runs a search on a training table that has unknown values, by EM or by bound and collapse."""

from collections.abc import Callable, Sequence

import numpy as np

from mbbc_core.data.table import CodedTable
from mbbc_core.learn.progress import watched
from mbbc_core.learn.search import Search
from mbbc_core.network.expectation import Expectation
from mbbc_core.network.network import Network, estimate_network

Searcher = Callable[[CodedTable], Search]
_ROUNDS, _ROUNDS_ON_ROWS = 4, 2
_EXACT_STEPS, _SAMPLED_STEPS = 60, 6
_SETTLED = 1e-5  # the largest change in a completion's weight, as a share of the greatest


def structural_em(table: CodedTable, search_on: Searcher, smoothing: float, *, whole_rows: bool) -> Search:
    """Friedman's structural EM: fill the gaps in under one network, and search those rows for the next.

    It starts from Naive Bayes, and stops when the arcs no longer change. A learner that needs ``whole_rows``
    gets one completion of each, or its inner folds would see a row on both sides.
    """
    expectation, network = Expectation(table, single=whole_rows), _naive_bayes(table, smoothing)
    parents = [cpt.parents for cpt in network.cpts]
    for _ in watched(range(_ROUNDS_ON_ROWS if whole_rows else _ROUNDS)):
        completed = _settle(expectation, network, parents, smoothing)
        search = search_on(completed)
        if list(map(set, search.parents)) == list(map(set, parents)):
            break
        parents = search.parents
        network = estimate_network(completed, parents, smoothing)
    return search


def bound_and_collapse(
    table: CodedTable, search_on: Searcher, smoothing: float, *, whole_rows: bool
) -> Search:
    """The scorer and the tables bound and collapse by themselves wherever they meet unknown values.

    That gives counts and no rows. For a learner that needs ``whole_rows``, each gap is drawn from the
    collapsed tables of Naive Bayes.
    """
    return search_on(
        Expectation(table, single=True).step(_naive_bayes(table, smoothing)) if whole_rows else table
    )


GAP_METHODS = {"em": structural_em, "bound-collapse": bound_and_collapse}


def _settle(
    expectation: Expectation, network: Network, parents: Sequence[tuple[int, ...]], smoothing: float
) -> CodedTable:
    """The completed table once EM has converged for these arcs. Sampled ones get only a few steps."""
    completed = expectation.step(network)
    for _ in watched(range(_EXACT_STEPS if expectation.is_exact else _SAMPLED_STEPS)):
        before, completed = (
            completed.row_weights,
            expectation.step(estimate_network(completed, parents, smoothing)),
        )
        after = completed.row_weights
        if (
            expectation.is_exact
            and len(before) == len(after)
            and np.abs(after - before).max() < _SETTLED * after.max()
        ):
            break
    return completed


def _naive_bayes(table: CodedTable, smoothing: float) -> Network:
    return estimate_network(table, [*[(table.target,)] * table.target, ()], smoothing)
