"""The stops of a replay: the start, each decision, the end of each stage, and the finished network."""

from collections import Counter
from collections.abc import Collection
from itertools import accumulate

from mbbc_core.learn.trace import Trace
from mbbc_core.viz.graph.drawing import Json, arc_roles
from mbbc_core.viz.replay.narration import narrate
from mbbc_core.viz.replay.outline import counted, stage_outlines, stage_sentence
from mbbc_core.viz.replay.trace_index import TraceIndex
from mbbc_core.viz.replay.wording import ROWS_SHOWN, Narration, block, others, path_text, ref, row, signed
from mbbc_core.viz.working.keys import changes_between, working_key

MOST_DECISIONS_A_STAGE = 600


def moments(trace: Trace, drawn: Collection[int]) -> list[Json]:
    """``id`` is the URL's ``step``; ``at`` is how many decisions have been made."""
    index = TraceIndex(trace)
    scores = list(accumulate((decision.gain for decision in trace), initial=trace.empty_score))

    def moment(name: str, at: int, stage: int | None, narration: Narration) -> Json:
        told = {key: value for key, value in vars(narration).items() if value or value == 0}
        return {"id": name, "at": at, "stage": stage, "score": round(scores[at], 2), **told}

    stops = [moment("0", 0, None, _start(trace))]
    for stage in stage_outlines(trace):
        first, last = trace.stage_end(stage - 1), trace.stage_end(stage)
        for step in _steps_told(trace, range(first + 1, last + 1), drawn):
            stops.append(moment(str(step), step, stage, narrate(trace[step - 1], index)))
        summary = moment(f"stage-{stage}", last, stage, _summary(index, stage, first, last))
        stops.append(summary | {"since": first})
    return [*stops, moment("end", len(trace), None, _end(trace, scores))]


def _steps_told(trace: Trace, steps: range, drawn: Collection[int]) -> list[int]:
    """All of them, unless there are too many: then those that change an arc, and the earliest of the rest."""

    def draws(step: int) -> bool:
        decision = trace[step - 1]
        return any(parent in drawn and child in drawn for parent, child in decision.arcs + decision.removed)

    return sorted(sorted(steps, key=lambda step: not draws(step))[:MOST_DECISIONS_A_STAGE])


def _start(trace: Trace) -> Narration:
    waiting = counted(trace.target, "column")
    note = (
        "It measures how well the network explains the data, as a logarithm. "
        "An arc’s gain is how much it raises the score."
    )
    sentence = (
        f"At the start there are no arcs: {waiting} may or may not help to predict {ref(trace.target)}."
    )
    return Narration(sentence, blocks=[block("The score", [], [], note)])


def _summary(index: TraceIndex, stage: int, first: int, last: int) -> Narration:
    trace = index.trace
    if any(one.removed for one in trace.decisions[first:last]):
        return Narration(stage_sentence(trace, stage), blocks=_before_and_after(trace, first, last))
    adding = sorted((one for one in trace.decisions[first:last] if one.arcs), key=lambda one: -one.gain)
    rows = [
        row(path_text(one.arcs[-1]), signed(one.gain), bar=one.gain, working=index.working(one))
        for one in adding[:ROWS_SHOWN]
    ]
    blocks = [block("Its strongest arcs", ["gain"], rows, others(len(adding)))] if rows else []
    return Narration(stage_sentence(trace, stage), blocks=blocks)


def _before_and_after(trace: Trace, first: int, last: int) -> list[Json]:
    arcs = [trace.arcs(step) for step in (first, last)]
    roles = [Counter(arc_roles(len(trace.names), own)) for own in arcs]
    kinds = {"parent": "Parents", "child": "Children", "spouse": "Spouses", "outside": "Outside the blanket"}
    rows = [row(name, *(f"{own[role]:,}" for own in roles)) for role, name in kinds.items()]
    rows.append(row("Arcs", *(f"{len(own):,}" for own in arcs)))
    return [block("The network", ["before", "after"], rows, "Dashed red: what this stage took out.")]


def _end(trace: Trace, scores: list[float]) -> Narration:
    rows = []
    for stage, outline in stage_outlines(trace).items():
        first, last = trace.stage_end(stage - 1), trace.stage_end(stage)
        gain, arcs = scores[last] - scores[first], len(trace.arcs(last)) - len(trace.arcs(first))
        working = working_key(changes_between(trace.parents(first), trace.parents(last)))
        rows.append(
            row(outline.title, f"{arcs:,}".replace("-", "−"), signed(gain), bar=gain, working=working)
        )
    sentence = blanket_sentence(trace, "The Markov blanket, which is all that a prediction uses,")
    verb = "changed" if any(decision.removed for decision in trace) else "added"
    return Narration(sentence, blocks=[block(f"What each stage {verb}", ["arcs", "gain"], rows)])


def blanket_sentence(trace: Trace, subject: str = "The blanket") -> str:
    roles = Counter(arc_roles(len(trace.names), trace.arcs()))
    members = [counted(roles[role], role) for role in ("parent", "child", "spouse") if roles[role]]
    if not members:
        return "The Markov blanket is empty: no column was found to tell anything about the class."
    listed = " and ".join(filter(None, [", ".join(members[:-1]), members[-1]]))
    outside = f". It leaves out {counted(roles['outside'], 'column')}" if roles["outside"] else ""
    return f"{subject} has {listed}{outside}."
