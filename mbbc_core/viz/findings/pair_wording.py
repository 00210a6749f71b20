"""What two columns do together, in sentences of HTML."""

import numpy as np

from mbbc_core.evaluate.findings.contrasts import clearest_interaction
from mbbc_core.evaluate.findings.uncertainty import wilson
from mbbc_core.viz.findings.markup import out_of, percent
from mbbc_core.viz.findings.view import View


def pair_state(view: View, first: int, second: int) -> int:
    """The class that a heat map shows: for a joint effect, the one in which it is clearest."""
    study = view.study
    joint = [pair[:2] for pair in study.pairs] if study.has_signal else [study.overlooked]
    if view.positive is not None or {first, second} not in map(set, joint):
        return view.state(first)
    counts = study.grid(first, second).counts
    rows = counts.sum(axis=2)
    return max(range(counts.shape[2]), key=lambda state: clearest_interaction(counts[..., state], rows).z)


def interaction_sentence(view: View, first: int, second: int) -> str:
    """The same two levels of the first, compared at two levels of the second."""
    grid, state = view.study.grid(first, second), pair_state(view, first, second)
    hits, rows = grid.counts[..., state], grid.counts.sum(axis=2)
    z, down, across = clearest_interaction(hits, rows)
    if z <= 0:
        return extremes_sentence(view, first, second)
    high, low = (view.level(first, grid.first[i]) for i in down)
    here, there = (view.level(second, grid.second[j]) for j in across)
    cells = [(hits[i, j], rows[i, j]) for j in across for i in down]
    a, b, c, d = (f"{percent(hit / n)} {out_of(hit, n)}" for hit, n in cells)
    return (
        f"Where {view.name(second)} is {here}, {view.outcome(state)} in {a} if {view.name(first)} is {high}, "
        f"against {b} if it is {low}. Where {view.name(second)} is {there}, those rates are {c} and {d}."
    )


def extremes_sentence(view: View, first: int, second: int) -> str:
    """The two cells of the heat map that differ most surely."""
    grid, state = view.study.grid(first, second), pair_state(view, first, second)
    hits, rows = grid.counts[..., state], grid.counts.sum(axis=2)
    lows, highs = wilson(hits, rows)

    def cell(at: np.intp) -> tuple[str, str]:
        i, j = np.unravel_index(at, rows.shape)
        a, b = view.level(first, grid.first[i]), view.level(second, grid.second[j])
        where = f"{view.name(first)} is {a} and {view.name(second)} is {b} {out_of(hits[i, j], rows[i, j])}"
        return percent(hits[i, j] / rows[i, j]), where

    high = cell(np.where(rows > 0, lows, -1).argmax())
    low = cell(np.where(rows > 0, highs, 2).argmin())
    return f"{view.outcome(state)} in {high[0]} of cases where {high[1]}, against {low[0]} where {low[1]}."
