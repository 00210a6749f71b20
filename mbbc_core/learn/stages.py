"""How a stage of a search is described, and the stages of the paper's learners."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Stage:
    """``key`` stands for the stage in traces and model files, and ``title`` is its name on every page.

    ``outcome`` finishes "Stage 2 ...", and the replay fills in the counts that it names in braces.
    ``lines`` are its pseudocode, indented with spaces, under the keys that its decisions' narrations use.
    ``idle`` replaces ``outcome`` if no arc changed, in a stage for which that is no failure to gain.
    The arcs of an ``undirected`` stage stand for links, which a later stage orients.
    """

    key: str
    title: str
    outcome: str = "added {arcs} and removed {removed}"
    lines: Mapping[str, str] = field(default_factory=dict)
    idle: str = ""
    undirected: bool = False


_GREEDY_LINES = {
    "added": " if the best one gains: add its arc, and repeat",
    "stop": " else: this node is finished",
}
REQUIRED = Stage(
    "required",
    "Required arcs",
    "put in {arcs} that you asked for",
    {"impose": "Add each arc that the options require"},
)
NAIVE = Stage(
    "naive",
    "Naive Bayes",
    "made the class a parent of {heads}, without testing any",
    {"each": "For each column:", "impose": " add an arc from the class to it"},
)
K2_SEARCH = Stage(
    "k2",
    "K2 search",
    "went through the nodes in order and added {arcs}, giving parents to {heads}",
    {"each": "For each node, score every earlier one as a parent:", **_GREEDY_LINES},
)
ROLES = Stage(
    "roles",
    "Parents and children",
    "found {parents} and {children} of the class, and left {unconnected} unconnected",
    {
        "rank": "Queue the columns by max(δp, δc). For each:",
        "unconnected": " if neither δ is above 1: leave it unconnected",
        "parent": " else if δp > δc: make it a parent of the class",
        "child": " else: make it a child of the class",
    },
)
SPOUSES = Stage(
    "spouses",
    "Spouses",
    "looked for the children’s other parents: it added {arcs}, which brought {spouses} into the blanket",
    {"each": "For each child, score every non-child as a parent:", **_GREEDY_LINES},
)
TREE = Stage(
    "tree",
    "Tree",
    "linked the children to each other: it added {arcs}, and refused {refused} for closing a cycle",
    {
        "rank": "List the pairs that gain, best score first. For each:",
        "refused": " if its arc would close a cycle: refuse it",
        "added": " else: add it, and drop that child’s other pairs",
    },
)
