"""The curve of held-out accuracy that the player draws under the score's."""

from collections.abc import Sequence

from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.evaluate.accuracy_curve import AccuracyCurve, places
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.replay.outline import counted


def replay_curve(
    cases: EvaluationTable, model: NetworkClassifier, moments: Sequence[Json], most_train: int | None = None
) -> AccuracyCurve:
    """A curve, not yet measured, with a place for each of the ``moments`` of a fitted model's replay."""
    trace = model.trace_
    inner = [(moment["stage"], moment["at"]) for moment in moments[1:-1]]
    stops = [(-1, 0), *inner, (len(trace.stages), len(trace))]
    return AccuracyCurve(cases, model, places(trace, stops), most_train)


def curve_content(curve: AccuracyCurve) -> Json:
    """As much of ``curve`` as has been measured."""
    if not curve.splits:
        return no_curve("A split leaves only one class to learn from. Use more rows.")
    train, test = curve.splits[0]
    about = (
        f"The mean of {counted(curve.n_measured, 'random split')}. Each is searched afresh on {len(train):,} "
        f"rows, stopped as far through the same stage, and tested on {len(test):,} others, with Eq. 4."
    )
    state = "done" if curve.n_measured == len(curve.splits) else "partial"
    return {"values": curve.means.round(3).tolist(), "about": about, "state": state}


def no_curve(reason: str, state: str = "done") -> Json:
    return {"values": None, "about": reason, "state": state}
