"""The decisions of KDB and of Cheng and Greiner's search, and the cut to the blanket."""

from collections.abc import Sequence

import numpy as np

from mbbc_core.learn.relatives.blanket import CutDown
from mbbc_core.learn.relatives.kdb import TakeParents
from mbbc_core.learn.relatives.orientation import Orient
from mbbc_core.learn.relatives.skeleton import DRAFT, THIN, JudgeLink
from mbbc_core.learn.relatives.threshold import ChooseThreshold
from mbbc_core.viz.replay.narration import narrate
from mbbc_core.viz.replay.outline import counted
from mbbc_core.viz.replay.trace_index import TraceIndex
from mbbc_core.viz.replay.wording import ROWS_SHOWN, Narration, block, others, path_text, ref, row, signed

_NAMED = 3


@narrate.register
def narrate_take_parents(decision: TakeParents, index: TraceIndex) -> Narration:
    name, taken = ref(decision.node), [parent for parent, _ in decision.arcs]
    opening = f"{name} tells {_bits(decision.relevance)} bits about the class"
    if not len(decision.candidates):
        return Narration(
            f"{opening}, the most of all. It comes first, and takes no parent.", "each", node=decision.node
        )
    choice = f"{_listed(taken)}, with which it shares most" if taken else "none, since k is 0"
    rows = [
        row(ref(node), _bits(bits), bar=bits, mark="chosen" if node in taken else "")
        for bits, node in sorted(
            zip(decision.information, decision.candidates, strict=True), key=lambda pair: -pair[0]
        )
    ]
    shared = block("Shared, given the class", ["bits"], rows[:ROWS_SHOWN], others(len(rows)))
    return Narration(
        f"{opening}. Of the columns before it, it takes {choice}.", "added", [shared], decision.node
    )


@narrate.register
def narrate_threshold(decision: ChooseThreshold, index: TraceIndex) -> Narration:
    rows = [
        row(
            f"{bits:g} bits",
            f"{accuracy:.1%}",
            bar=accuracy,
            mark="chosen" if bits == decision.threshold else "",
        )
        for bits, accuracy in zip(decision.thresholds, decision.accuracies, strict=True)
    ]
    sentence = (
        f"Two nodes will count as independent if they share at most {decision.threshold:g} bits: "
        "no threshold tried did better on training rows that were held back."
    )
    note = "The tests that follow leave those rows out too."
    return Narration(sentence, "best", [block("Thresholds tried", ["accuracy"], rows, note)])


@narrate.register
def narrate_link(decision: JudgeLink, index: TraceIndex) -> Narration:
    stage, pair = index.trace.stages[decision.stage - 1], _listed(decision.pair)
    rows = [row("On their own", _bits(decision.marginal), bar=decision.marginal)]
    if decision.given:
        rows.append(row(f"Given {_listed(decision.given)}", _bits(decision.least), bar=decision.least))
    rows.append(row("Threshold", _bits(decision.threshold), bar=decision.threshold))
    shared = block("Information that they share", ["bits"], rows)
    if stage == DRAFT.key:
        line, sentence = "added", f"{pair} are linked: of the pairs that no path joins yet, they share most."
    elif decision.least > decision.threshold:
        verb = "stay linked" if stage == THIN.key else "are linked"
        line, sentence = (
            "needed",
            f"{pair} {verb}: no set of neighbours that was tried makes them independent.",
        )
    else:
        verb = "lose their link" if stage == THIN.key else "need no link"
        line, sentence = (
            "separated",
            f"{pair} {verb}: given {_listed(decision.given)}, they share too little.",
        )
    return Narration(sentence, line, [shared], decision.pair[1], tested=decision.pair, given=decision.given)


@narrate.register
def narrate_orient(decision: Orient, index: TraceIndex) -> Narration:
    ((parent, child),), third = decision.arcs, ref(decision.third or 0)
    reason = {
        "collider": f"{ref(parent)} and {third} are dependent given {ref(child)}, so both point to it",
        "chain": f"{third} points to {ref(parent)}, and the tests did not show that {ref(child)} does too",
        "free": "the tests leave its direction open, and the other way would close a cycle",
    }[decision.reason]
    sentence = f"The link turns to {path_text([parent, child])}, because {reason}."
    given = [] if decision.third is None else [decision.third]
    return Narration(sentence, decision.reason, node=child, given=given)


@narrate.register
def narrate_cut_down(decision: CutDown, index: TraceIndex) -> Narration:
    if not decision.removed:
        return Narration("There is no arc to cut.", "cut")
    sentence = (
        f"The cut takes out {counted(len(decision.removed), 'arc')}. With the blanket known, an arc "
        "that ends neither in the class nor in a child of it changes no prediction."
    )
    note = "The score is of the whole network, so it falls." if decision.gain < 0 else ""
    return Narration(
        sentence,
        "cut",
        [block("Effect on the score", ["gain"], [row("The cut", signed(decision.gain))], note)],
    )


def _bits(value: float) -> str:
    return np.format_float_positional(
        max(value, 0) if abs(value) > 1e-9 else 0, 3, fractional=False, trim="-"
    )


def _listed(nodes: Sequence[int]) -> str:
    *most, last = [
        *map(ref, nodes[:_NAMED]),
        *([f"{len(nodes) - _NAMED} more"] if len(nodes) > _NAMED else []),
    ]
    return f"{', '.join(most)} and {last}" if most else last
