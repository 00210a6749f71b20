"""The tables that MBBC+ gives weights to: a few blanket columns each, with their states grouped.

Each is drawn from one column, from one family, or from the whole blanket. Ordered states are grouped by
random cuts, so neighbouring bins share most of their weights and fine bins do not overfit.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import cycle

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.grouping import Grouping
from mbbc_core.data.table import CodedTable
from mbbc_core.data.variables import MISSING, Variable
from mbbc_core.learn.score.criteria import Likelihood
from mbbc_core.learn.score.scorer import Scorer

_ROUNDS = 600
_FAMILY_RATE = 1.5
_BLANKET_RATE = 3.0
# Rows times tables sets the time and memory of a fit.
_USUAL_CELLS = 1_200_000
_MOST_CELLS = 40_000_000
_TABLES_PER_COLUMN = 14
# A table of several columns may have this many cells, or one for every few rows.
_SMALL_TABLE = 128
_ROWS_PER_CELL = 5


def attribute_families(parents: Sequence[tuple[int, ...]]) -> list[tuple[int, ...]]:
    """The attributes in each family that holds the class."""
    target = len(parents) - 1
    families = [(*own, node) for node, own in enumerate(parents) if target in (*own, node)]
    return [tuple(sorted(set(family) - {target})) for family in families if len(family) > 1]


def column_shares(table: CodedTable, families: list[tuple[int, ...]]) -> dict[int, float]:
    """How often each blanket column is drawn: by the root of what it tells, alone or within a family."""
    scorer, target = Scorer(table, Likelihood(table)), table.target
    told: dict[int, float] = {}
    for family in families:
        for node in family:
            alone = scorer.peek(target, (node,)) - scorer.peek(target, ())
            within = scorer.peek(target, family) - scorer.peek(target, tuple(m for m in family if m != node))
            told[node] = max(told.get(node, 1.0), alone, within)
    total = sum(value**0.5 for value in told.values())
    return {node: told[node] ** 0.5 / total for node in sorted(told)}


def draw_groupings(
    table: CodedTable, families: list[tuple[int, ...]], shares: dict[int, float]
) -> Counter[Grouping]:
    """Each distinct grouping, with how often it was drawn. The same table always gives the same draws."""
    drawn: Counter[Grouping] = Counter()
    wanted = max(
        _USUAL_CELLS / table.n_rows, min(_TABLES_PER_COLUMN * len(shares), _MOST_CELLS / table.n_rows)
    )
    for done, groupings in enumerate(_rounds(table, families, shares), start=1):
        drawn.update(grouping for grouping in groupings if grouping.nodes)
        if done >= len(shares) and (done >= _ROUNDS or len(drawn) >= wanted):
            break
    return drawn


def _rounds(
    table: CodedTable, families: list[tuple[int, ...]], shares: dict[int, float]
) -> Iterator[list[Grouping]]:
    rng, most_cells = np.random.default_rng(0), max(_SMALL_TABLE, table.total / _ROWS_PER_CELL)
    columns = {node: _Column(table.variables[node], table.codes[node], table.weights) for node in shares}

    def draw(nodes: NDArray, rates: NDArray | float, least: int = 0) -> Grouping:
        events = rng.poisson(2 * rates, len(nodes)) + least
        hit = zip(nodes[events > 0].tolist(), events[events > 0].tolist(), strict=True)
        groups = ((node, columns[node].group(rng, count, sure=least > 0)) for node, count in hit)
        kept = [(node, group) for node, group in groups if any(group)]
        while len(kept) > 1 and math.prod(max(group) + 1 for _, group in kept) > most_cells:
            del kept[rng.integers(len(kept))]
        return Grouping(tuple(node for node, _ in kept), tuple(group for _, group in kept))

    blanket, blanket_rates = np.array(list(shares)), _BLANKET_RATE * np.array(list(shares.values()))
    for single, family in zip(cycle(shares), cycle(families)):
        yield [
            draw(np.array([single]), 0.25, least=1),
            draw(np.array(family), _FAMILY_RATE / len(family) ** 0.5),
            draw(blanket, blanket_rates),
        ]


class _Column:
    """Groups one column's states. An event cuts an ordered column, or half the time splits a nominal one."""

    def __init__(self, variable: Variable, codes: NDArray, weights: NDArray | None) -> None:
        self._apart = tuple(range(variable.arity))
        present = [state for state in variable.states if state != MISSING]
        self._gap = variable.arity - len(present)
        numbers = all(type(state) in (int, float) for state in present)
        ordered = (
            len(present) > 2
            and (variable.cuts is not None or numbers)
            and variable.states[-1 - self._gap] != MISSING
        )
        # Whole numbers may be ranks or mere codes, so they are treated both ways.
        self._split_chance = 0.5 if not ordered else 0.0 if variable.cuts is not None else 0.25
        rows = np.bincount(codes, weights, variable.arity)[: len(present)]
        self._ranks = (np.cumsum(rows) - rows / 2) / max(1, rows.sum()) if ordered else None

    def group(self, rng: np.random.Generator, events: int, *, sure: bool) -> tuple[int, ...]:
        splits = rng.binomial(events, self._split_chance)
        if self._ranks is None:
            return self._apart if splits or sure else ()
        if splits:
            return self._apart
        cuts = rng.uniform(self._ranks[0], self._ranks[-1], events)
        groups = np.unique((self._ranks[:, None] > cuts).sum(axis=1), return_inverse=True)[1].tolist()
        return (*groups, *[groups[-1] + 1] * self._gap)
