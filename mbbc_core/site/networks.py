"""The Build page's pieces: a learner's replay, workings and stages, and the four classifiers."""

from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.identifiers import identifiers_told
from mbbc_core.estimators.registry import PAPER_LEARNERS, make_learner
from mbbc_core.evaluate.stages import score_stages
from mbbc_core.site.tables import Pieces, SiteTable
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.replay import panels
from mbbc_core.viz.replay.content import replay_content
from mbbc_core.viz.working.curve import curve_content, no_curve, replay_curve
from mbbc_core.viz.working.sources import gather_workings, worksheets_from_rows

SITE_LEARNERS = (*PAPER_LEARNERS, "mbbc-lean")
_WORKINGS_BYTES = 5_000_000  # of one replay, before compression; every sample needs less


def learner_pieces(table: SiteTable, learner: str) -> Pieces:
    data, model = table.data, _fitted(table, learner)
    replay = replay_content(model, f"{table.title} ({len(data.frame):,} rows)")
    workings = gather_workings(replay, worksheets_from_rows(model, data.X, data.y), _WORKINGS_BYTES)
    return {
        f"{table.key}/replay-{learner}": replay | {"heldOut": _curve(table, model, replay)},
        f"{table.key}/workings-{learner}": workings,
        f"{table.key}/stages-{learner}": _stages(table, learner, model),
    }


def classifiers_piece(table: SiteTable) -> Pieces:
    drawn = panels.learner_panels([_fitted(table, learner) for learner in PAPER_LEARNERS])
    stills = {"panels": drawn, "columns": 2, "legend": True, "quartered": True}
    return {f"{table.key}/learners": {"stills": stills, "notice": "", "caption": panels.CALLS_MEANING}}


def _fitted(table: SiteTable, learner: str) -> NetworkClassifier:
    with identifiers_told():
        return make_learner(learner).fit(table.data.X, table.data.y)


def _curve(table: SiteTable, model: NetworkClassifier, replay: Json) -> Json:
    try:
        curve = replay_curve(table.cases, model, replay["moments"], len(table.cases))
        curve.measure()
    except InputError as error:
        return no_curve(str(error))
    return curve_content(curve)


def _stages(table: SiteTable, learner: str, model: NetworkClassifier) -> Json:
    try:
        held_out = score_stages(table.cases, make_learner(learner))
        caption = panels.held_out_note(held_out)
    except InputError as error:
        held_out, caption = None, panels.held_out_note(error)
    drawn = panels.stage_panels(model.trace_, held_out)
    stills = {"panels": drawn, "columns": panels.stage_columns(drawn), "legend": True}
    return {"stills": stills, "notice": panels.stages_notice(model), "caption": caption}
