"""What a column does, in sentences of HTML."""

import numpy as np

from mbbc_core.data.variables import MISSING
from mbbc_core.messages import shorten
from mbbc_core.viz.findings.markup import out_of, percent
from mbbc_core.viz.findings.view import View

_CHANGED = 1 / 3
_COMMON = 0.03
_HOW_OFTEN = {
    "rises": "more",
    "falls": "less",
    "peaks": "first more and then less",
    "dips": "first less and then more",
}
_WHERE_LIKELIER = {"rises": "higher", "falls": "lower", "peaks": "in between", "dips": "high or low"}
_WHEN_LIKELIER = _WHERE_LIKELIER | {"rises": "later", "falls": "earlier", "dips": "early or late"}


def effect_sentence(view: View, node: int) -> str:
    """The rates at two of its levels, and the way that the other columns change that."""
    study, state = view.study, view.state(node)
    effect, column = study.effect(node), view.name(node)
    if study.dependence.is_too_varied(node) and not study.is_linked(node):
        return f"{column} has too many different values for their rates to be told apart."
    if len(effect.rows) < 2:
        return f"{column} is the same in every row."
    if not study.is_linked(node):
        return f"On its own, {column} makes no clear difference to {view.target}.{_with_others(view, node)}"
    if not _moves_shown_class(view, node):
        return f"{column} makes no clear difference to how often {view.outcome(state)}."
    high, low, trend = effect.contrast(state)

    def rate(levels: list[int], where: str) -> str:
        hits, rows = effect.counts[levels, state].sum(), effect.rows[levels].sum()
        label = view.level(node, effect.levels.labels[levels[0]]) if len(levels) == 1 else "filled in"
        return f"{percent(hits / rows)} {where} is {label} {out_of(hits, rows)}"

    if trend:
        grows = "gets later" if study.columns[node].is_date else "rises"
        start = f"{view.outcome(state)} {_HOW_OFTEN[trend]} often as {column} {grows}: in"
        first = rate(high, "of cases where it")
    else:
        start, first = f"{view.outcome(state)} in", rate(high, f"of cases where {column}")
    return f"{start} {first}, against {rate(low, 'where it')}.{_adjustment(view, node)}"


def direction(view: View, node: int, most: int = 200) -> str:
    """In a word or two of plain text, where the class is likelier. Empty if that is not clear.

    A label is cut to ``most`` characters.
    """
    study, state = view.study, view.state(node)
    if not study.is_linked(node) or not _moves_shown_class(view, node):
        return "(it depends)" if node in study.proven and _partners(view, node) else ""
    if study.reversed_by(node, state) is not None:
        return "(it reverses)"
    effect = study.effect(node)
    high, _, trend = effect.contrast(state)
    label = effect.levels.labels[high[0]]
    if trend:
        where = (_WHEN_LIKELIER if study.columns[node].is_date else _WHERE_LIKELIER)[trend]
    elif len(high) > 1 or label == MISSING:
        where = "filled in" if len(high) > 1 else "missing"
    else:
        where = f"“{shorten(label, most)}”" if view.is_label(node, label) else label
    return f"{where} → {shorten(view.label(state), most)}" if view.positive is None else where


def _moves_shown_class(view: View, node: int) -> bool:
    """Of several classes, a column that is linked to some may leave this one alone."""
    return view.study.cases.target.arity == 2 or view.study.effect(node).moves(view.state(node))


def _adjustment(view: View, node: int) -> str:
    """Empty, unless the other columns change the picture."""
    state, effect = view.state(node), view.study.effect(node)
    if (other := view.study.reversed_by(node, state)) is not None:
        return f" But among cases alike in {view.name(other)}, it is the other way round (Simpson's paradox)."
    if effect.adjusted is None:
        turned = " But once the model's columns are known, it is the other way round (Simpson's paradox)."
        return turned * view.study.is_turned(node, state)
    # Held apart from its near-copy, a column makes rows that never occur.
    if set(view.study.copies.get(node, ())) & set(view.study.blanket):
        return ""
    raw, adjusted = (
        [
            float(np.average(rates[side, state], weights=effect.rows[side]))
            for side in effect.contrast(state)[:2]
        ]
        for rates in (effect.rates, effect.adjusted)
    )
    if _CHANGED * (raw[0] - raw[1]) < adjusted[0] - adjusted[1] < (raw[0] - raw[1]) / _CHANGED:
        return ""
    high, low = map(percent, adjusted)
    gives = f"both {high}" if high == low else f"{high} against {low}"
    return f" With the other columns held, the model gives {gives}."


def _partners(view: View, node: int) -> list[int]:
    return [other for pair in view.study.pairs if node in pair[:2] for other in pair[:2] if other != node]


def _with_others(view: View, node: int) -> str:
    """What a column does that does nothing alone."""
    study = view.study
    if not study.has_signal or node not in study.worth:
        return ""
    if partners := _partners(view, node):
        return f" It matters together with {view.names(partners)}."
    effect, state = study.effect(node), view.state(node)
    if node not in study.proven or effect.adjusted is None:
        return ""
    levels = np.flatnonzero(effect.rows >= min(_COMMON * effect.rows.sum(), np.sort(effect.rows)[-2]))
    rates = effect.adjusted[levels, state]
    high, low = (
        view.level(node, effect.levels.labels[levels[at]]) for at in (rates.argmax(), rates.argmin())
    )
    if percent(rates.max()) == percent(rates.min()):
        return ""
    return (
        f" With the other columns held, the model gives {view.value(state)} a chance of "
        f"{percent(rates.max())} where it is {high}, and {percent(rates.min())} where it is {low}."
    )
