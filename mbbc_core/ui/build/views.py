"""The Build page's still views: one search's stages, and the paper's four classifiers."""

import streamlit as st

from mbbc_core.errors import InputError
from mbbc_core.estimators.registry import PAPER_LEARNERS, make_learner
from mbbc_core.evaluate.stages import HeldOut, score_stages
from mbbc_core.ui.build.state import BuildState, first_rows
from mbbc_core.ui.cache import remember
from mbbc_core.ui.cases import cases_of
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.graphs import show_stills
from mbbc_core.ui.models import fitted_model
from mbbc_core.ui.option_values import current_options
from mbbc_core.ui.progress import progress_bar
from mbbc_core.ui.text import literal
from mbbc_core.viz.replay.content import weights_notice
from mbbc_core.viz.replay.outline import counted
from mbbc_core.viz.replay.panels import learner_panels, stage_panels


def show_stages(dataset: Dataset, state: BuildState) -> None:
    model = fitted_model(first_rows(dataset, state.size), state.learner)
    key = (state.learner, state.size, current_options())
    try:
        held_out = remember(dataset, ("held out", key), lambda: _held_out(dataset, state))
        about = _about(held_out)
    except InputError as error:
        held_out, about = None, f"There are no held-out figures. {error}"
    panels = remember(dataset, ("stage panels", key), lambda: stage_panels(model.trace_, held_out))
    if notice := weights_notice(model):
        st.info(f"{notice} These figures are for the structure alone, with Eq. 4. Compare tests the weights.")
    show_stills(panels, key="stages", columns=2 if len(panels) == 4 else min(len(panels), 3))
    st.caption(literal(about))


def _held_out(dataset: Dataset, state: BuildState) -> HeldOut | None:
    cases, model = cases_of(dataset), make_learner(state.learner, current_options())
    with progress_bar("Testing each stage on held-out rows") as report:
        return score_stages(cases, model, state.size, report)


def _about(held_out: HeldOut | None) -> str:
    if held_out is None:
        return "There are no held-out figures: so few training rows hold only one class. Use more rows."
    return (
        f"Figures are means over {counted(held_out.n_splits, 'random split')}, each searched afresh on "
        f"{held_out.n_train:,} rows and tested on {held_out.n_test:,} others. "
        f"With no arcs, accuracy is {held_out.no_arcs.accuracy:.1f}%."
    )


def show_learners(dataset: Dataset, state: BuildState) -> None:
    training = first_rows(dataset, state.size)
    panels = remember(
        training,
        ("learner panels", current_options()),
        lambda: learner_panels([fitted_model(training, learner) for learner in PAPER_LEARNERS]),
    )
    show_stills(panels, key="learners", columns=2, quartered=True)
    st.caption("A call to g scores one node with one set of parents: the paper’s measure of a search’s work.")
