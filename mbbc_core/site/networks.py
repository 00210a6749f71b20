"""The Build page's pieces: a learner's replay, workings and stages, and the four classifiers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from mbbc_core.data.table import CodedTable
from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.identifiers import identifiers_told
from mbbc_core.estimators.registry import PAPER_LEARNERS, make_learner
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.experiment import run_experiments
from mbbc_core.evaluate.outcome import Outcome
from mbbc_core.evaluate.splits import Protocol, Split
from mbbc_core.evaluate.stages import score_stages
from mbbc_core.learn.search import Search
from mbbc_core.site.site_table import Pieces, SiteTable
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.replay import panels
from mbbc_core.viz.replay.content import replay_content
from mbbc_core.viz.working.curve import curve_content, no_curve, replay_curve
from mbbc_core.viz.working.sources import gather_workings, worksheets_from_rows

SITE_LEARNERS = (*PAPER_LEARNERS, "mbbc-lean")
_WORKINGS_BYTES = 5_000_000  # of one replay, before compression


class Learned(NamedTuple):
    """One learner on one table. ``outcome`` is on held-out rows, or says why there is none."""

    pieces: Pieces
    model: NetworkClassifier
    outcome: Outcome | str


@dataclass(frozen=True, eq=False)
class _SearchedOnce(EvaluationTable):
    """For one learner, whose curve, stages and accuracy would each search the same splits again."""

    _searches: dict[tuple[bytes, bytes], tuple[Search, CodedTable]] = field(default_factory=dict)

    def searched(self, split: Split, model: NetworkClassifier) -> tuple[Search, CodedTable]:
        key = split.train.tobytes(), split.test.tobytes()
        if key not in self._searches:
            self._searches[key] = super().searched(split, model)
        return self._searches[key]


def learn(table: SiteTable, learner: str) -> Learned:
    data = table.data
    cases = _SearchedOnce.of(data.frame, data.target, data.groups)
    with identifiers_told():
        model = make_learner(learner).fit(data.X, data.y)
    replay = replay_content(model, f"{table.title} ({len(data.frame):,} rows)")
    workings = gather_workings(replay, worksheets_from_rows(model, data.X, data.y), _WORKINGS_BYTES)
    pieces = {
        f"{table.key}/replay-{learner}": replay | {"heldOut": _curve(cases, model, replay)},
        f"{table.key}/workings-{learner}": workings,
        f"{table.key}/stages-{learner}": _stages(cases, model),
    }
    try:
        (experiment,) = run_experiments([cases], {learner: model}, Protocol())
    except InputError as error:
        return Learned(pieces, model, str(error))
    return Learned(pieces, model, experiment.outcomes[learner])


def classifiers_piece(table: SiteTable, learned: Mapping[str, Learned]) -> Pieces:
    drawn = panels.learner_panels([learned[learner].model for learner in PAPER_LEARNERS])
    stills = {"panels": drawn, "columns": 2, "legend": True, "quartered": True}
    return {f"{table.key}/learners": {"stills": stills, "notice": "", "caption": panels.CALLS_MEANING}}


def _curve(cases: EvaluationTable, model: NetworkClassifier, replay: Json) -> Json:
    try:
        curve = replay_curve(cases, model, replay["moments"], len(cases))
        curve.measure()
    except InputError as error:
        return no_curve(str(error))
    return curve_content(curve)


def _stages(cases: EvaluationTable, model: NetworkClassifier) -> Json:
    try:
        held_out = score_stages(cases, model)
        caption = panels.held_out_note(held_out)
    except InputError as error:
        held_out, caption = None, panels.held_out_note(error)
    drawn = panels.stage_panels(model.trace_, held_out)
    stills = {"panels": drawn, "columns": panels.stage_columns(drawn), "legend": True}
    return {"stills": stills, "notice": panels.stages_notice(model), "caption": caption}
