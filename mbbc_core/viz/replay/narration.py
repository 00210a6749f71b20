"""For each kind of decision: one plain sentence, its line of the outline, and the numbers behind it."""

from functools import singledispatch

from mbbc_core.learn.decisions import Decision
from mbbc_core.viz.replay.trace_index import TraceIndex
from mbbc_core.viz.replay.wording import Narration, block, path_text, row, signed


@singledispatch
def narrate(decision: Decision, index: TraceIndex) -> Narration:
    """Say which arcs change. A kind of decision that has more to tell registers its own narration."""
    turned = [arc for arc in decision.removed if arc[::-1] in decision.arcs]
    changes = {
        "removed": [arc for arc in decision.removed if arc not in turned],
        "reversed": turned,
        "added": [arc for arc in decision.arcs if arc[::-1] not in turned],
    }
    clauses = [
        f"{', '.join(map(path_text, arcs))} {'is' if len(arcs) == 1 else 'are'} {verb}"
        for verb, arcs in changes.items()
        if arcs
    ]
    if not clauses:
        return Narration("The network stays as it is.")
    gain = row("This step", signed(decision.gain), working=index.working(decision))
    effect = block("Effect on the score", ["gain"], [gain])
    return Narration(
        "; ".join(clauses) + ".", blocks=[effect], node=(decision.arcs or decision.removed)[0][1]
    )
