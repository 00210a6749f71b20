"""For each type of decision: one plain sentence, its line of the outline, and the numbers behind it."""

from collections.abc import Callable
from typing import Any

from mbbc_core.learn import decisions
from mbbc_core.viz.replay import choices, pairs, roles
from mbbc_core.viz.replay.trace_index import TraceIndex
from mbbc_core.viz.replay.wording import Narration

NARRATORS: dict[type[decisions.Decision], Callable[[Any, TraceIndex], Narration]] = {
    decisions.RankQueue: roles.narrate_rank_queue,
    decisions.AssignRole: roles.narrate_assign_role,
    decisions.RankPairs: pairs.narrate_rank_pairs,
    decisions.TryPair: pairs.narrate_try_pair,
    decisions.Impose: choices.narrate_impose,
    decisions.ChooseParent: choices.narrate_choose_parent,
    decisions.GrowTree: choices.narrate_grow_tree,
    decisions.SelectColumn: choices.narrate_select_column,
    decisions.LookAhead: choices.narrate_look_ahead,
    decisions.SecondLook: choices.narrate_second_look,
}


def narrate(decision: decisions.Decision, index: TraceIndex) -> Narration:
    return NARRATORS[type(decision)](decision, index)
