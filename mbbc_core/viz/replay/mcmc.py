"""The moves of a Markov chain over networks, and what the whole chain came to."""

import math

import numpy as np

from mbbc_core.learn.relatives.mcmc import ChainSummary, ManyMoves, Propose
from mbbc_core.viz.replay.narration import narrate
from mbbc_core.viz.replay.outline import counted
from mbbc_core.viz.replay.trace_index import TraceIndex
from mbbc_core.viz.replay.wording import ROWS_SHOWN, Narration, block, path_text, ref, row, signed

_ALWAYS = 0.995  # rounds to 100%
_LEVEL = 1e-8  # a smaller change is rounding


@narrate.register
def narrate_proposal(decision: Propose, index: TraceIndex) -> Narration:
    arc = (decision.to_remove or decision.to_add)[0]
    verb = "add" if not decision.to_remove else "reverse" if decision.to_add else "remove"
    is_accepted, chance = bool(decision.arcs or decision.removed), math.exp(min(decision.change, 0))
    if decision.change > -_LEVEL:
        line, outcome = "up", "The score does not fall, so the move is accepted"
    else:
        odds = f"{chance:.0%}" if 0.01 <= chance <= 0.99 else "under 1%" if chance < 0.01 else "over 99%"
        fate = "the draw accepts it" if is_accepted else "the draw refuses it"
        line, outcome = "down", f"The score would fall, so its chance is {odds}, and {fate}"
    working = index.working(decision, decision.to_add, decision.to_remove)
    mark = "chosen" if is_accepted else "refused"
    move = row(f"{verb.capitalize()} {path_text(arc)}", signed(decision.change), mark=mark, working=working)
    sentence = f"Step {decision.step:,} proposes to {verb} {path_text(arc)}. {outcome}."
    return Narration(sentence, line, [block("The proposal", ["gain"], [move])], arc[1], tested=arc)


@narrate.register
def narrate_many_moves(decision: ManyMoves, index: TraceIndex) -> Narration:
    turned = sum(arc[::-1] in decision.arcs for arc in decision.removed)
    counts = {
        "Added": len(decision.arcs) - turned,
        "Removed": len(decision.removed) - turned,
        "Reversed": turned,
    }
    rows = [row(name, f"{count:,}", bar=count) for name, count in counts.items()]
    sentence = (
        f"From step {decision.first:,} to step {decision.last:,} the chain accepts "
        f"{counted(decision.n_moves, 'move')}, shown here at once."
    )
    note = f"Together they change the score by {signed(decision.gain)}."
    return Narration(sentence, "each", [block("What they come to", ["arcs"], rows, note)])


@narrate.register
def narrate_chain(decision: ChainSummary, index: TraceIndex) -> Narration:
    shares = np.array(decision.blanket_frequencies)
    seen = [node for node in np.argsort(-shares, kind="stable").tolist() if shares[node]]
    doubtful = [node for node in seen if shares[node] < _ALWAYS]
    rows = [row(ref(node), f"{shares[node]:.0%}", bar=shares[node]) for node in doubtful[: ROWS_SHOWN - 1]]
    if always := len(seen) - len(doubtful):
        rows.insert(0, row(ref(seen[0]) if always == 1 else counted(always, "column"), "100%", bar=1))
    rarer = len(doubtful[ROWS_SHOWN - 1 :])
    note = "The chain’s first quarter is not counted." + (f" Less often: {rarer:,} more." if rarer else "")
    sentence = (
        f"This network, from step {decision.best_step:,}, is the best that the chain saw. It accepted "
        f"{decision.acceptance_rate:.1%} of its {counted(decision.n_steps, 'proposal')}."
    )
    members = block("How often in the blanket", ["steps"], rows, note)
    return Narration(sentence, "best", [members] if rows else [])
