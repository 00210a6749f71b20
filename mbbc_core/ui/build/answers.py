"""What the player asks for once it is drawn: a gain's working, held-out accuracy, editing and pruning."""

import json
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import streamlit as st

from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.registry import learner_of
from mbbc_core.evaluate.accuracy_curve import AccuracyCurve
from mbbc_core.ui.build.player import Replay
from mbbc_core.ui.build.state import BuildState, first_rows
from mbbc_core.ui.cache import remember
from mbbc_core.ui.courier import Answerer, answer_questions
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.evaluation_table import fresh_evaluation_table
from mbbc_core.ui.models import fitted_model
from mbbc_core.viz.editor.draft import Draft
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.working.curve import curve_content, no_curve, replay_curve
from mbbc_core.viz.working.sheet import Worksheets
from mbbc_core.viz.working.sources import PAGE_BYTES, gather_workings, worksheets_from_rows

# Other questions wait while splits are measured.
_SECONDS_AN_ANSWER = 0.25
# Past either, the splits' searches take long enough that the user should ask for them.
_MOST_COLUMNS = 100
_MOST_CELLS = 2_000_000


@dataclass(frozen=True, eq=False)
class ReplayNotes:
    """Nothing is computed until it is asked for. ``training`` is the replayed part of ``dataset``."""

    dataset: Dataset
    training: Dataset
    model: NetworkClassifier
    replay: Replay

    def working(self, key: str) -> Json:
        return self._worksheets.sheet(key)

    def curve(self, insist: bool) -> Json:
        if self._is_costly and not insist and "_curve" not in vars(self):
            return no_curve("On a table this large, searching each split afresh takes a while.", "costly")
        self._curve.measure(_SECONDS_AN_ANSWER)
        return curve_content(self._curve)

    def added_to(self, content: Json) -> Json:
        """``content`` for a page with no server: with the workings that fit, and the curve if cheap."""
        notes: Json = {"workings": gather_workings(content, self._worksheets, PAGE_BYTES)}
        if not self._is_costly:
            with suppress(InputError):  # too few rows to test on
                self._curve.measure()
                notes["heldOut"] = curve_content(self._curve)
        return content | notes

    @property
    def _is_costly(self) -> bool:
        return self.dataset.frame.shape[1] > _MOST_COLUMNS or self.dataset.frame.size > _MOST_CELLS

    @cached_property
    def _worksheets(self) -> Worksheets:
        return worksheets_from_rows(self.model, self.training.X, self.training.y)

    @cached_property
    def _curve(self) -> AccuracyCurve:
        moments = json.loads(self.replay.packed["content"])["moments"]
        return replay_curve(
            fresh_evaluation_table(self.dataset), self.model, moments, len(self.training.frame)
        )


def answer_player(dataset: Dataset, replay: Replay, state: BuildState, draft: Draft) -> ReplayNotes:
    """Stand by for the questions of the player on the page, and return the notes that answer them."""
    training = first_rows(dataset, state.size)
    model = fitted_model(training, state.learner)
    key = ("replay notes", state.learner, model.get_params())
    notes = remember(training, key, lambda: ReplayNotes(dataset, training, model, replay))

    def edit(step: int) -> None:
        title, trace = learner_of(model).title, model.trace_
        draft.change(trace.parents(step), f"started from {title} at decision {step:,} of {len(trace):,}")
        state.view = "edit"
        st.rerun()

    def prune() -> None:
        state.learner, state.step, state.replay_id = "mbbc-lean", f"stage-{len(model.trace_.stages)}", None
        st.rerun()

    answerers: dict[str, Answerer] = {
        "working": notes.working,
        "curve": notes.curve,
        "edit": edit,
        "prune": prune,
    }
    answer_questions(replay.packed["id"], answerers)
    return notes
