"""Decisions that take the best of some candidates, or stop; and arcs that are not chosen at all."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from mbbc_core.learn.decisions import ChooseParent, GrowTree, Impose, LookAhead, SecondLook, SelectColumn
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.replay.narration import narrate
from mbbc_core.viz.replay.outline import counted
from mbbc_core.viz.replay.trace_index import TraceIndex
from mbbc_core.viz.replay.wording import (
    ROWS_SHOWN,
    Narration,
    block,
    number,
    others,
    path_text,
    ref,
    row,
    signed,
)

_NO_GAIN = {1: "the only candidate does not raise the score", 2: "neither candidate raises the score"}


@narrate.register
def narrate_impose(decision: Impose, index: TraceIndex) -> Narration:
    ((parent, child),) = decision.arcs
    if decision.reason == "required":
        sentence = f"The arc {path_text([parent, child])} goes in before the search, because it is required."
    else:
        sentence = f"{ref(child)} becomes a child of the class, untested: Naive Bayes assumes that it is one."
    note = "The score falls: a search would have left this arc out." if decision.gain < 0 else ""
    rows = [row(path_text([parent, child]), signed(decision.gain), working=index.working(decision))]
    return Narration(sentence, "impose", [block("Effect on the score", ["gain"], rows, note)], child)


@narrate.register
def narrate_choose_parent(decision: ChooseParent, index: TraceIndex) -> Narration:
    name, tried = ref(decision.node), len(decision.candidates)
    if decision.arcs:
        rivals = f"of {tried:,} candidates, it raises the score most" if tried > 1 else "it raises the score"
        sentence = f"{name} takes {ref(decision.arcs[0][0])} as a parent: {rivals}."
    else:
        reason = {
            "no gain": _NO_GAIN.get(tried, f"none of the {tried:,} candidates raises the score"),
            "no candidates": "there is no candidate to try",
            "parent limit": "it has as many parents as the options allow",
        }[decision.outcome]
        sentence = f"The search for parents of {name} stops: {reason}."
    gains = _best(
        "Candidate parents",
        "gain",
        decision.gains,
        lambda at: ref(decision.candidates[at]),
        chosen=decision.candidates == decision.arcs[0][0] if decision.arcs else None,
        working=lambda at: index.working(decision, [(decision.candidates[at], decision.node)]),
    )
    return Narration(sentence, "added" if decision.arcs else "stop", [gains] if tried else [], decision.node)


@narrate.register
def narrate_grow_tree(decision: GrowTree, index: TraceIndex) -> Narration:
    ((parent, child),) = decision.arcs
    sentence = (
        f"{ref(child)} joins the tree under {ref(parent)}: given the class, they share most information."
    )
    information = _best(
        "Best link for each column",
        "nats",
        decision.information,
        lambda at: path_text([decision.partners[at], decision.candidates[at]]),
        chosen=decision.candidates == child,
        working=lambda at: index.working(decision, [(decision.partners[at], decision.candidates[at])]),
    )
    return Narration(sentence, "added", [information], child)


@narrate.register
def narrate_select_column(decision: SelectColumn, index: TraceIndex) -> Narration:
    node = decision.arcs[0][1] if decision.arcs else None
    falls = _best(
        f"Log loss is {number(decision.loss)}",
        "fall with the column",
        decision.loss - decision.losses,
        lambda at: ref(decision.candidates[at]),
        chosen=None if node is None else decision.candidates == node,
    )
    if node is None:
        return Narration(
            "The selection stops: no other column lowers the cross-validated loss.", "stop", [falls]
        )
    sentence = f"{ref(node)} becomes a child of the class: it lowers the cross-validated loss most."
    return Narration(sentence, "added", [falls], node)


@narrate.register
def narrate_look_ahead(decision: LookAhead, index: TraceIndex) -> Narration:
    name = ref(decision.node)
    partner = next((parent for parent, _ in decision.arcs if parent != index.target), None)
    if partner is None:
        sentence = f"{name} stays unconnected: no partner shows it to depend on the class."
    else:
        sentence = f"{name} becomes a child after all: once {ref(partner)} is known, it depends on the class."
    evidence = _best(
        f"Partners: {number(decision.threshold)} is needed",
        "evidence",
        decision.evidence,
        lambda at: ref(decision.partners[at]),
        chosen=None if partner is None else decision.partners == partner,
    )
    blocks = [evidence] if len(decision.partners) else []
    return Narration(sentence, "stop" if partner is None else "added", blocks, decision.node)


@narrate.register
def narrate_second_look(decision: SecondLook, index: TraceIndex) -> Narration:
    joining = [child for _, child in decision.arcs]
    evidence = _best(
        f"Columns: {number(decision.threshold)} is needed",
        "evidence, −ln p",
        decision.evidence,
        lambda at: ref(decision.candidates[at]),
        chosen=np.isin(decision.candidates, joining),
    )
    if not joining:
        return Narration("No column outside the blanket explains the errors that remain.", "stop", [evidence])
    if len(joining) > 1:
        sentence = f"{counted(len(joining), 'column')} become children: each explains errors that remain."
        return Narration(sentence, "added", [evidence])
    sentence = f"{ref(joining[0])} becomes a child after all: it explains errors that remain."
    return Narration(sentence, "added", [evidence], joining[0])


def _best(
    title: str,
    head: str,
    values: NDArray,
    label: Callable[[int], str],
    chosen: NDArray | None,
    working: Callable[[int], str] = lambda _: "",
) -> Json:
    """The greatest ``values`` as bars. The chosen one leads, also when it won a tie."""
    won = np.zeros(len(values), dtype=bool) if chosen is None else chosen
    rows = [
        row(
            label(at),
            signed(values[at]),
            bar=values[at],
            mark="chosen" if won[at] else "",
            working=working(at),
        )
        for at in np.lexsort([-values, ~won])[:ROWS_SHOWN]
    ]
    return block(title, [head], rows, others(len(values)))
