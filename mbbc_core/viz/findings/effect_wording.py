"""What a column does, or two do together, in sentences of HTML."""

import numpy as np

from mbbc_core.evaluate.findings.uncertainty import wilson
from mbbc_core.viz.findings.markup import out_of, percent, value
from mbbc_core.viz.findings.view import View

_CHANGED = 1 / 3
_COMMON = 0.03


def effect_sentence(view: View, node: int) -> str:
    """The rates at the two levels that differ most surely, and the way that the other columns change that."""
    study, state = view.study, view.state(node)
    effect, column = study.effect(node), view.name(node)
    if study.dependence.is_too_varied(node) and not study.is_linked(node):
        return f"{column} has too many different values for their rates to be told apart."
    if len(effect.rows) < 2:
        return f"{column} is the same in every row."
    if not study.is_linked(node):
        return f"On its own, {column} makes no clear difference to {view.target}.{_with_others(view, node)}"
    high, low, trend = effect.contrast(state)
    lows, highs = effect.intervals
    if study.cases.target.arity > 2 and lows[high, state] <= highs[low, state]:
        return f"{column} makes no clear difference to how often {view.outcome(state)}."

    def rate(level: int, where: str) -> str:
        counts = out_of(effect.counts[level, state], effect.rows[level])
        label = view.level(node, effect.levels.labels[level])
        return f"{percent(effect.rates[level, state])} {where} is {label} {counts}"

    if trend:
        start = f"{view.outcome(state)} {'more' if trend == 'rises' else 'less'} often as {column} rises: in"
        first = rate(high, "of cases where it")
    else:
        start, first = f"{view.outcome(state)} in", rate(high, f"of cases where {column}")
    return f"{start} {first}, against {rate(low, 'where it')}.{_adjustment(view, node)}"


def _adjustment(view: View, node: int) -> str:
    """Empty, unless the other columns change the picture."""
    state, effect = view.state(node), view.study.effect(node)
    if (other := view.study.reversed_by(node, state)) is not None:
        return f" But among cases alike in {view.name(other)}, it is the other way round (Simpson's paradox)."
    # Held apart from its near-copy, a column makes rows that never occur.
    if effect.adjusted is None or set(view.study.copies.get(node, ())) & set(view.study.blanket):
        return ""
    high, low, _ = effect.contrast(state)
    raw, adjusted = (rates[[high, low], state] for rates in (effect.rates, effect.adjusted))
    if _CHANGED * (raw[0] - raw[1]) < adjusted[0] - adjusted[1] < (raw[0] - raw[1]) / _CHANGED:
        return ""
    return f" With the other columns held, the model gives {' against '.join(map(percent, adjusted))}."


def _with_others(view: View, node: int) -> str:
    """What a column does that does nothing alone."""
    study = view.study
    if not study.has_signal or node not in study.worth:
        return ""
    if partners := [other for pair in study.pairs if node in pair[:2] for other in pair[:2] if other != node]:
        return f" It matters together with {view.names(partners)}."
    effect, state = study.effect(node), view.state(node)
    if study.worth[node].loss.low <= 0 or effect.adjusted is None:
        return ""
    levels = np.flatnonzero(effect.rows >= min(_COMMON * effect.rows.sum(), np.sort(effect.rows)[-2]))
    rates = effect.adjusted[levels, state]
    high, low = (
        f"{percent(rates[at])} where it is {view.level(node, effect.levels.labels[levels[at]])}"
        for at in (rates.argmax(), rates.argmin())
    )
    return (
        f" With the other columns held, the model's rate of {value(view.label(state))} is {high}, and {low}."
    )


def pair_state(view: View, first: int, second: int) -> int:
    """The class that a heat map shows."""
    if view.positive is not None:
        return view.positive
    counts = view.study.grid(first, second).counts
    rows = counts.sum(axis=2, keepdims=True)
    expected = rows * counts.sum(axis=(0, 1)) / rows.sum()
    return int(((counts - expected) ** 2 / rows.clip(min=1)).sum(axis=(0, 1)).argmax())


def pair_sentence(view: View, first: int, second: int) -> str:
    """The two cells of the heat map that differ most surely."""
    grid, state = view.study.grid(first, second), pair_state(view, first, second)
    hits, rows = grid.counts[..., state], grid.counts.sum(axis=2)
    lows, highs = wilson(hits, rows)

    def cell(at: np.intp) -> tuple[str, str]:
        i, j = np.unravel_index(at, rows.shape)
        a, b = view.level(first, grid.first.labels[i]), view.level(second, grid.second.labels[j])
        where = f"{view.name(first)} is {a} and {view.name(second)} is {b} {out_of(hits[i, j], rows[i, j])}"
        return percent(hits[i, j] / rows[i, j]), where

    high = cell(np.where(rows > 0, lows, -1).argmax())
    low = cell(np.where(rows > 0, highs, 2).argmin())
    return f"{view.outcome(state)} in {high[0]} of cases where {high[1]}, against {low[0]} where {low[1]}."
