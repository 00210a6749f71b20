"""LeanMBBC's decisions: a column leaves or returns, and the arcs follow."""

import math
from collections.abc import Sequence

import numpy as np

from mbbc_core.learn.lean.decisions import Leave, Rewire, StopTakingBack, TakeBack
from mbbc_core.learn.lean.prune import MOST_COLUMNS
from mbbc_core.learn.lean.redundancy import SIGNIFICANCE
from mbbc_core.viz.replay.narration import narrate
from mbbc_core.viz.replay.outline import counted
from mbbc_core.viz.replay.trace_index import TraceIndex
from mbbc_core.viz.replay.wording import ROWS_SHOWN, Narration, block, path_text, ref, row, signed

_NOTHING = 0.1  # of what a column tells alone
_EVIDENCE = "Evidence is the log of how many times likelier the classes are with the weights than without."


@narrate.register
def _leave(decision: Leave, index: TraceIndex) -> Narration:
    name, given = ref(decision.node), decision.explained_by
    if decision.evidence is not None:
        evidence = signed(decision.evidence)
        sentence = f"{name} leaves: the other columns’ weights do as well without it (evidence {evidence})."
        rows = [row(name, evidence, bar=decision.evidence)]
        return Narration(
            sentence, "leave", [block("Its weights", ["evidence"], rows, _EVIDENCE)], decision.node
        )
    labels = ["alone", *(f"{'and' if at else 'given'} {ref(node)}" for at, node in enumerate(given))]
    rows = [row(label, _bits(bits), bar=bits) for label, bits in zip(labels, decision.bits, strict=True)]
    verdict = "could be" if decision.p_value >= SIGNIFICANCE else "is more than"
    note = (
        f"{'What is left' if given else 'That'} {verdict} chance, by a G² test at {SIGNIFICANCE:.0%} "
        f"(p {_p_value(decision.p_value)}). The bits that chance would give are taken off."
    )
    told = block("What it tells about the class", ["bits"], rows, note)
    sentence = f"{name} leaves: {_reason(decision, ref(index.target))}."
    return Narration(sentence, "leave", [told], decision.node, given=given)


def _reason(decision: Leave, target: str) -> str:
    given, is_chance = decision.explained_by, decision.p_value >= SIGNIFICANCE
    alone, left = decision.bits[0], decision.bits[-1]
    if decision.barred == "identifier":
        return "it has too few rows for each value, so it would seem to explain anything"
    if decision.barred:
        return f"there is room for the {MOST_COLUMNS} columns that tell most alone, and it is not among them"
    if given:
        amount = "nothing more" if is_chance and left <= _NOTHING * alone else "too little more"
        return (
            f"once {_listed(given)} {'is' if len(given) == 1 else 'are'} known, it tells {amount} about "
            f"{target} ({_bits(left)} bits, down from {_bits(alone)})"
        )
    if is_chance:
        return f"what it tells about {target} ({_bits(alone)} bits) could be chance, and no child needs it"
    return f"it tells {_bits(alone)} bits about {target}, but in the best network that pays for no arc"


@narrate.register
def _rewire(decision: Rewire, index: TraceIndex) -> Narration:
    turned = [arc for arc in decision.arcs if arc[::-1] in decision.removed]
    changes = {
        "reversed": turned,
        "added": [arc for arc in decision.arcs if arc not in turned],
        "removed": [arc for arc in decision.removed if arc[::-1] not in turned],
    }
    counts = ", ".join(f"{counted(len(arcs), 'arc')} {verb}" for verb, arcs in changes.items() if arcs)
    rows = [row(path_text(arc), verb) for verb, arcs in changes.items() for arc in arcs]
    note = "The score shown is MBBC’s, and may fall: the arcs among the columns that left are not drawn."
    sentence = f"The columns that stay take their arcs from the best network found: {counts}."
    if decision.entering:
        sentence += f" They bring in {_listed(decision.entering)}, which MBBC had missed."
    return Narration(sentence, "rewire", [block("Arcs that change", [""], rows[:ROWS_SHOWN], note)])


@narrate.register
def _take_back(decision: TakeBack, index: TraceIndex) -> Narration:
    entering, numbers = decision.entering, f"evidence {signed(decision.evidence)}"
    partners = [node for node in decision.columns if node not in entering]
    if len(entering) > 1:
        sentence = f"{_listed(entering)} come in together: only as a pair do they explain errors ({numbers})."
    elif entering:
        verb = "returns" if entering[0] in _gone(index) else "comes in"
        how = f"together with {_listed(partners)}, " if partners else ""
        sentence = f"{ref(entering[0])} {verb}: {how}it explains errors that the blanket leaves ({numbers})."
    else:
        drawn = ", so arcs join them" if decision.arcs else ""
        sentence = f"{_listed(partners)} matter together, beyond the sum of their effects ({numbers}){drawn}."
    rows = [
        row("found", signed(decision.evidence), bar=decision.evidence, mark="chosen"),
        row("needed", signed(decision.needed), bar=decision.needed),
    ]
    note = f"With this term, the rows’ classes are about {_times(decision.evidence)} times as likely."
    line = "joint" if len(decision.columns) > 1 else "column"
    return Narration(
        sentence, line, [block("The score test", ["evidence"], rows, note)], (*entering, *partners)[0]
    )


@narrate.register
def _stop(decision: StopTakingBack, index: TraceIndex) -> Narration:
    nearest = np.argsort(-decision.evidence, kind="stable")[:ROWS_SHOWN]
    rows = [
        row(ref(decision.candidates[at]), signed(decision.evidence[at]), bar=decision.evidence[at])
        for at in nearest
    ]
    if decision.evidence.max() > decision.needed:
        sentence = "The search stops here, although a column outside may still explain some errors."
    else:
        sentence = "No other column explains enough of the errors that remain."
    title = f"Nearest misses: {signed(decision.needed)} is needed"
    return Narration(sentence, "stop", [block(title, ["evidence"], rows, _EVIDENCE)])


def _gone(index: TraceIndex) -> set[int]:
    return {one.node for one in index.trace if isinstance(one, Leave) and one.evidence is None}


def _listed(nodes: Sequence[int]) -> str:
    *first, last = map(ref, nodes)
    return f"{', '.join(first)} and {last}" if first else last


def _bits(value: float) -> str:
    return f"{value:.3f}" if value >= 0.001 or value < 0.00005 else f"{value:.4f}"


def _p_value(value: float) -> str:
    return "< 0.001" if value < 0.001 else f"= {value:.2g}"


def _times(evidence: float) -> str:
    return (
        f"{float(f'{math.exp(evidence):.2g}'):,g}" if evidence < 13 else f"10^{evidence / math.log(10):,.0f}"
    )
