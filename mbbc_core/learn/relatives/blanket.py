"""The last stage of a learner that builds a general network: keep only what the class needs."""

from mbbc_core.learn.decisions import Decision, decision
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import Stage

CUT_DOWN = Stage(
    "cut-down",
    "Cut to the blanket",
    "removed {removed} that the class does not need",
    {"cut": "Keep only the arcs into the class and into its children"},
    idle="found no arc outside the blanket",
)


@decision("cut down")
class CutDown(Decision):
    """Removes every arc that ends neither in the class nor in a child of it, unless it is required."""


def cut_to_blanket(search: Search) -> None:
    search.begin(CUT_DOWN)
    kept = {search.target, *search.children[search.target]}
    arcs = [
        (parent, child)
        for child in search.attributes
        if child not in kept
        for parent in search.parents[child]
    ]
    unused = tuple(arc for arc in arcs if arc not in search.constraints.required)
    search.record(CutDown(stage=search.stage, removed=unused, gain=search.gain_of(remove=unused)))
