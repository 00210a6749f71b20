"""Stage 3 in words and numbers: the sorted list, and the cycles that it avoids."""

from mbbc_core.learn.decisions import RankPairs, TryPair
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.replay.narration import narrate
from mbbc_core.viz.replay.outline import counted
from mbbc_core.viz.replay.trace_index import TraceIndex
from mbbc_core.viz.replay.wording import (
    FEW_ROWS,
    ROWS_SHOWN,
    Narration,
    block,
    number,
    path_text,
    row,
    signed,
    window,
)

_LONGEST_CYCLE = 12


@narrate.register
def narrate_rank_pairs(decision: RankPairs, index: TraceIndex) -> Narration:
    kept, scored = len(decision.children), decision.n_scored
    if not scored:
        return Narration("There is no pair of children to try, so the list is empty.", "rank")
    if not kept:
        return Narration(
            f"Of {counted(scored, 'possible arc')} between children, none raises the score.", "rank"
        )
    sentence = f"Of {counted(scored, 'possible arc')} between children, {kept:,} would raise the score."
    return Narration(f"{sentence} They go on a list, best score first.", "rank", [_pair_list(index, -1)])


@narrate.register
def narrate_try_pair(decision: TryPair, index: TraceIndex) -> Narration:
    parent, child, cycle = decision.parent, decision.child, decision.cycle
    arc, pairs = path_text([parent, child]), _pair_list(index, decision.rank)
    if not cycle:
        return Narration(
            f"{arc} is added: it is next on the list, and closes no cycle.", "added", [pairs], child
        )
    route = path_text([*cycle, child]) if len(cycle) <= _LONGEST_CYCLE else f"{len(cycle):,} nodes long"
    blocks = [_pair_list(index, decision.rank, FEW_ROWS), block("The cycle", [], [], route)]
    return Narration(
        f"{arc} is refused: it would close a cycle.", "refused", blocks, child, (parent, child), cycle
    )


def _pair_list(index: TraceIndex, rank: int, size: int = ROWS_SHOWN) -> Json:
    pairs, rows = index.pairs, []
    for place in window(rank, len(pairs.children), size):
        child = int(pairs.children[place])
        served = index.served_at.get(child, len(pairs.children))
        if served < place:
            mark = "dropped" if served <= rank else ""
        elif served == place:
            mark = "chosen" if place == rank else "done" if place < rank else ""
        else:
            mark = "refused" if place <= rank else ""
        cells = number(pairs.log_scores[place]), signed(pairs.gains[place])
        arc = int(pairs.parents[place]), child
        rows.append(row(path_text(arc), *cells, mark=mark, working=index.working(pairs, [arc])))
    total, heads = len(pairs.children), ["ln g" if index.is_k2 else "score", "gain"]
    if rank < 0:
        note = f"Sorted by {heads[0]}, as in the paper, and not by gain."
        return block(f"The list: {counted(total, 'pair')}", heads, rows, note)
    dropped = any(entry.get("mark") == "dropped" for entry in rows)
    note = "Struck out: that child already has its arc." if dropped else ""
    return block(f"The list: {rank + 1:,} of {total:,}", heads, rows, note)
