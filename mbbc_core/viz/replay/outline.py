"""Each kind of stage: its title, its lines of pseudocode, and what it came to."""

from collections import Counter
from dataclasses import dataclass

from mbbc_core.learn.decisions import AssignRole, TryPair
from mbbc_core.learn.trace import Trace
from mbbc_core.messages import count_of
from mbbc_core.viz.graph.drawing import arc_roles


@dataclass(frozen=True)
class Outline:
    """``lines`` are by key, indented with spaces. ``outcome`` is filled in by ``stage_sentence``."""

    title: str
    short_title: str
    outcome: str
    lines: dict[str, str]


_GREEDY_LINES = {
    "added": " if the best one gains: add its arc, and repeat",
    "stop": " else: this node is finished",
}
OUTLINES = {
    "required": Outline(
        "Required arcs",
        "Required",
        "put in {arcs} that you asked for",
        {"impose": "Add each arc that the options require"},
    ),
    "naive": Outline(
        "Naive Bayes",
        "Naive Bayes",
        "made the class a parent of {heads}, without testing any",
        {"each": "For each column:", "impose": " add an arc from the class to it"},
    ),
    "roles": Outline(
        "Parents and children",
        "Roles",
        "found {parents} and {children} of the class, and left {unconnected} unconnected",
        {
            "rank": "Queue the columns by max(δp, δc). For each:",
            "unconnected": " if neither δ is above 1: leave it unconnected",
            "parent": " else if δp > δc: make it a parent of the class",
            "child": " else: make it a child of the class",
        },
    ),
    "look-ahead": Outline(
        "Look ahead over pairs",
        "Pairs",
        "took in {heads}, tied to the class only once a partner is known",
        {
            "each": "For each unconnected column, try every partner:",
            "added": " if the best is strong enough: add both arcs",
            "stop": " else: leave it unconnected",
        },
    ),
    "spouses": Outline(
        "The children’s other parents",
        "Spouses",
        "looked for the children’s other parents: it added {arcs}, which brought {spouses} into the blanket",
        {"each": "For each child, score every non-child as a parent:", **_GREEDY_LINES},
    ),
    "tree": Outline(
        "A tree among the children",
        "Tree",
        "linked the children to each other: it added {arcs}, and refused {refused} for closing a cycle",
        {
            "rank": "List the pairs that gain, best score first. For each:",
            "refused": " if its arc would close a cycle: refuse it",
            "added": " else: add it, and drop that child’s other pairs",
        },
    ),
    "second-look": Outline(
        "A second look",
        "Errors",
        "took in {heads} to explain the errors that remained",
        {
            "each": "Test each outside column against the errors:",
            "added": " if it explains them: make it a child of the class",
            "stop": " else: leave it outside",
        },
    ),
    "k2": Outline(
        "K2’s greedy search",
        "K2 search",
        "went through the nodes in order and added {arcs}, giving parents to {heads}",
        {"each": "For each node, score every earlier one as a parent:", **_GREEDY_LINES},
    ),
    "chow-liu": Outline(
        "The Chow-Liu tree",
        "Tree",
        "joined the columns into the tree of most information, with {arcs}",
        {
            "each": "Start from the first column. While any is outside:",
            "added": " join the one with most I(it; a member | class)",
        },
    ),
    "select": Outline(
        "Forward selection",
        "Selection",
        "kept {heads}, each of which lowered the cross-validated loss",
        {
            "each": "Try each unused column as a child of the class:",
            "added": " if the best lowers the loss: add it, and repeat",
            "stop": " else: stop",
        },
    ),
}


def stage_outlines(trace: Trace) -> dict[int, Outline]:
    """By stage number. Stage 0 is there only if arcs were required."""
    required = {0: OUTLINES["required"]} if trace.stage_end(0) else {}
    return required | {stage: OUTLINES[name] for stage, name in enumerate(trace.stages, 1)}


def stage_name(stage: int) -> str:
    return f"Stage {stage}" if stage else "The set-up"


def stage_sentence(trace: Trace, stage: int) -> str:
    """What the stage did."""
    first, last = trace.stage_end(stage - 1), trace.stage_end(stage)
    decisions = trace.decisions[first:last]
    arcs = [arc for decision in decisions for arc in decision.arcs]
    if not arcs:
        cause = "nothing that it could try was an improvement" if decisions else "it had nothing to try"
        return f"{stage_name(stage)} added no arcs: {cause}."
    before, after = (arc_roles(len(trace.names), trace.arcs(step)) for step in (first, last))
    roles = Counter(decision.role for decision in decisions if isinstance(decision, AssignRole))
    refused = sum(isinstance(decision, TryPair) and not decision.arcs for decision in decisions)
    outcome = stage_outlines(trace)[stage].outcome.format(
        arcs=counted(len(arcs), "arc"),
        heads=counted(len({child for _, child in arcs}), "column"),
        parents=counted(roles["parent"], "parent"),
        children=counted(roles["child"], "child"),
        unconnected=counted(roles["unconnected"], "column"),
        spouses=counted(list(zip(before, after, strict=True)).count(("outside", "spouse")), "spouse"),
        refused=f"{refused:,}" if refused else "none",
    )
    return f"{stage_name(stage)} {outcome}."


def counted(count: int, noun: str) -> str:
    words = count_of(count, noun).replace("childs", "children")
    return words if count else words.replace("0", "no")
