"""The stages of a trace, and a sentence on what each came to."""

from collections import Counter

from mbbc_core.estimators.registry import find_stage
from mbbc_core.learn.decisions import AssignRole, TryPair
from mbbc_core.learn.stages import REQUIRED, Stage
from mbbc_core.learn.trace import Trace
from mbbc_core.messages import count_of
from mbbc_core.viz.graph.drawing import arc_roles


def stage_outlines(trace: Trace) -> dict[int, Stage]:
    """By stage number. Stage 0 is there only if arcs were required."""
    required = {0: REQUIRED} if trace.stage_end(0) else {}
    return required | {stage: find_stage(key) for stage, key in enumerate(trace.stages, 1)}


def stage_name(stage: int) -> str:
    return f"Stage {stage}" if stage else "The set-up"


def stage_sentence(trace: Trace, stage: int) -> str:
    """What the stage did."""
    first, last = trace.stage_end(stage - 1), trace.stage_end(stage)
    decisions = trace.decisions[first:last]
    arcs = [arc for decision in decisions for arc in decision.arcs]
    removed = [arc for decision in decisions for arc in decision.removed]
    if not arcs and not removed:
        cause = "nothing that it could try was an improvement" if decisions else "it had nothing to try"
        return f"{stage_name(stage)} {stage_outlines(trace)[stage].idle or f'added no arcs: {cause}'}."
    before, after = (arc_roles(len(trace.names), trace.arcs(step)) for step in (first, last))
    roles = Counter(decision.role for decision in decisions if isinstance(decision, AssignRole))
    refused = sum(isinstance(decision, TryPair) and not decision.arcs for decision in decisions)
    was, now = ({node for node, role in enumerate(own) if role != "outside"} for own in (before, after))
    outcome = stage_outlines(trace)[stage].outcome.format(
        arcs=counted(len(arcs), "arc"),
        removed=counted(len(removed), "arc"),
        links=counted(len(arcs), "link"),
        unlinked=counted(len(removed), "link"),
        heads=counted(len({child for _, child in arcs}), "column"),
        parents=counted(roles["parent"], "parent"),
        children=counted(roles["child"], "child"),
        unconnected=counted(roles["unconnected"], "column"),
        spouses=counted(list(zip(before, after, strict=True)).count(("outside", "spouse")), "spouse"),
        left=counted(len(was - now), "column"),
        entered=counted(len(now - was), "column"),
        blanket=counted(len(now) - 1, "column"),
        refused=f"{refused:,}" if refused else "none",
    )
    return f"{stage_name(stage)} {outcome}."


def counted(count: int, noun: str) -> str:
    words = count_of(count, noun).replace("childs", "children")
    return words if count else words.replace("0", "no")
