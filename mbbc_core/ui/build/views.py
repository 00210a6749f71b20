"""The Build page's still views: one search's stages, and the paper's four classifiers."""

import streamlit as st

from mbbc_core.errors import InputError
from mbbc_core.estimators.registry import PAPER_LEARNERS, make_learner
from mbbc_core.evaluate.stages import HeldOut, score_stages
from mbbc_core.ui.build.state import BuildState, first_rows
from mbbc_core.ui.cache import remember
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.evaluation_table import evaluation_table
from mbbc_core.ui.graphs import show_stills
from mbbc_core.ui.models import fitted_model
from mbbc_core.ui.option_values import current_options
from mbbc_core.ui.progress import progress_bar
from mbbc_core.ui.text import literal
from mbbc_core.viz.replay.panels import (
    CALLS_MEANING,
    held_out_note,
    learner_panels,
    stage_columns,
    stage_panels,
    stages_notice,
)


def show_stages(dataset: Dataset, state: BuildState) -> None:
    model = fitted_model(first_rows(dataset, state.size), state.learner)
    key = (state.learner, state.size, current_options())
    try:
        held_out = remember(dataset, ("held out", key), lambda: _held_out(dataset, state))
        about = held_out_note(held_out)
    except InputError as error:
        held_out, about = None, held_out_note(error)
    panels = remember(dataset, ("stage panels", key), lambda: stage_panels(model.trace_, held_out))
    if notice := stages_notice(model):
        st.caption(notice)
    show_stills(panels, key="stages", columns=stage_columns(panels))
    st.caption(literal(about))


def _held_out(dataset: Dataset, state: BuildState) -> HeldOut | None:
    cases, model = evaluation_table(dataset), make_learner(state.learner, current_options())
    with progress_bar("Testing each stage on held-out rows") as report:
        return score_stages(cases, model, state.size, report)


def show_learners(dataset: Dataset, state: BuildState) -> None:
    training = first_rows(dataset, state.size)
    panels = remember(
        training,
        ("learner panels", current_options()),
        lambda: learner_panels([fitted_model(training, learner) for learner in PAPER_LEARNERS]),
    )
    show_stills(panels, key="learners", columns=2, quartered=True)
    st.caption(CALLS_MEANING)
