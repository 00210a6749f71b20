"""The answer to "Can you beat the algorithm?". The score is exact; a gap in accuracy may be chance."""

from mbbc_core.evaluate.judging import Judge, Standing
from mbbc_core.learn.moves import arcs_of
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.replay.outline import counted
from mbbc_core.viz.replay.wording import number


def verdict(judge: Judge, standing: Standing) -> Json:
    """``headline`` and ``text``, and whether the score ``is_ahead`` of MBBC's."""
    lead = standing.score - judge.rival.score
    is_ahead, is_level = lead > judge.scorer.tolerance, abs(lead) <= judge.scorer.tolerance
    if set(arcs_of(standing.parents)) == set(arcs_of(judge.rival.parents)):
        return {"headline": "A draw.", "text": "This is MBBC’s own network.", "isAhead": False}
    if is_level:
        headline, score = "A draw on score.", ""
    elif is_ahead:
        headline, score = "On score, yes:", f"you lead by {number(lead)}."
    else:
        headline, score = "Not yet:", f"MBBC’s score is {number(-lead)} higher."
    sentences = [score, _accuracy(judge, standing), _idle_arcs(standing) if is_ahead else ""]
    return {"headline": headline, "text": " ".join(filter(None, sentences)), "isAhead": is_ahead}


def about_accuracy(judge: Judge) -> str:
    if not judge.splits:
        return "There are too few rows to hold any out."
    train, test = judge.splits[0]
    return (
        f"Mean of {counted(len(judge.splits), 'split')}: probabilities from {len(train):,} rows, tested on "
        f"{len(test):,} others. Both networks’ arcs were chosen from all the rows, which flatters both."
    )


def _accuracy(judge: Judge, standing: Standing) -> str:
    ours, theirs = standing.accuracy, judge.rival.accuracy
    if ours is None or theirs is None:
        return ""
    # Of the rounded figures, so that the reader's own subtraction agrees.
    lead = round(ours, 1) - round(theirs, 1)
    if not lead:
        return "Accuracy is level."
    gap = f"{abs(lead):.1f} points"
    if not judge.tells_apart(standing):
        return f"The gap in accuracy, {gap} {'your' if lead > 0 else 'MBBC’s'} way, could be chance."
    if lead < 0:
        return f"On these rows MBBC is more accurate, by {gap}."
    return f"On these rows you are more accurate, by {gap}; only new rows could confirm it."


def _idle_arcs(standing: Standing) -> str:
    roles = standing.roles
    idle = sum(roles[child] not in ("class", "child") for _, child in arcs_of(standing.parents))
    if not idle:
        return ""
    return f"{idle:,} of your arcs cannot change a prediction for a complete row."
