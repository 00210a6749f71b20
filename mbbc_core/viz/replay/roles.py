"""Stage 1 in words and numbers: the queue, and δp against δc."""

from operator import itemgetter

from mbbc_core.learn.decisions import Arc, AssignRole, RankQueue
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.replay.narration import narrate
from mbbc_core.viz.replay.trace_index import TraceIndex
from mbbc_core.viz.replay.wording import (
    FEW_ROWS,
    ROWS_SHOWN,
    Narration,
    block,
    others,
    ref,
    row,
    signed,
    window,
)


@narrate.register
def narrate_rank_queue(decision: RankQueue, index: TraceIndex) -> Narration:
    if not len(decision.nodes):
        return Narration("Every column already has its role, so the queue is empty.", "rank")
    first = int(decision.nodes[0])
    sentence = f"The columns queue up by how strongly each is tied to the class. {ref(first)} is first."
    return Narration(sentence, "rank", [_queue(index, -1, ROWS_SHOWN + 1)], first)


@narrate.register
def narrate_assign_role(decision: AssignRole, index: TraceIndex) -> Narration:
    node, role = decision.node, decision.role
    deltas = {"parent": decision.log_delta_parent, "child": decision.log_delta_child}
    symbols = (
        {"parent": "δp (Eq. 6)", "child": "δc (Eq. 7)"} if index.is_k2 else {"parent": "δp", "child": "δc"}
    )
    rows = [
        row(
            f"As a {option}, {symbols[option]}",
            "not allowed" if delta is None else signed(delta),
            bar=delta,
            mark="chosen" if option == role else "",
            role=option,
            working="" if delta is None else index.working(decision, [_arc(node, option, index)]),
        )
        for option, delta in deltas.items()
    ]
    blocks = [
        block("Gain in score", ["ln δ"], rows, "An arc helps if δ > 1, that is, if ln δ > 0."),
        _queue(index, index.queue_position[node], FEW_ROWS),
    ]
    quiz = {"question": f"{ref(node)} is next. Parent, child or neither?", "answer": role}
    return Narration(_role_sentence(decision), role, blocks, node, quiz=quiz)


def _arc(node: int, role: str, index: TraceIndex) -> Arc:
    return (node, index.target) if role == "parent" else (index.target, node)


def _role_sentence(decision: AssignRole) -> str:
    name, as_parent, as_child = ref(decision.node), decision.log_delta_parent, decision.log_delta_child
    if decision.role == "unconnected":
        allowed = "" if as_parent is not None and as_child is not None else "allowed "
        return f"{name} stays unconnected: no {allowed}arc to or from the class raises the score."
    other = "child" if decision.role == "parent" else "parent"
    if as_parent is None or as_child is None:
        reason = f"that raises the score, and it is not allowed to be a {other}"
    elif abs(as_parent - as_child) < 1e-8:
        reason = "both directions gain the same, and a tie goes to the child"
    else:
        reason = f"that gains more than making it a {other}"
    return f"{name} becomes a {decision.role} of the class: {reason}."


def _queue(index: TraceIndex, position: int, size: int) -> Json:
    queue, rows = index.queue, []
    for place in window(position, len(queue.nodes), size):
        node = int(queue.nodes[place])
        deltas = {"child": queue.log_delta_child[place], "parent": queue.log_delta_parent[place]}
        option, best = max(deltas.items(), key=itemgetter(1))
        working = index.working(queue, [_arc(node, option, index)])
        mark = "chosen" if place == position else "done" if place < position else ""
        role = index.given_role[node].replace("unconnected", "outside") if place < position else "waiting"
        rows.append(
            row(f"{place + 1}. {ref(node)}", signed(best), bar=best, mark=mark, role=role, working=working)
        )
    if position < 0:
        return block("The queue", ["ln max(δp, δc)"], rows, others(len(queue.nodes), size))
    return block(f"The queue: {position + 1:,} of {len(queue.nodes):,}", ["best ln δ at the start"], rows)
