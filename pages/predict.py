"""The Predict page: use a model on one case or on a file, and take it away."""

import streamlit as st

from mbbc_core.estimators.fitting import costs_of
from mbbc_core.ui.costs import cost_editor
from mbbc_core.ui.dataset import Dataset, current_dataset
from mbbc_core.ui.editor.state import OWN, own_title
from mbbc_core.ui.learner_picker import Choice, learner_picker
from mbbc_core.ui.predict.batch import batch
from mbbc_core.ui.predict.context import Context
from mbbc_core.ui.predict.files import files
from mbbc_core.ui.predict.state import OPENED, VIEWS, PredictState
from mbbc_core.ui.predict.what_if import what_if
from mbbc_core.ui.router import run
from mbbc_core.ui.terms import keep_plain

_VIEWS = {"what-if": what_if, "batch": batch, "save": files}


def render() -> None:
    dataset = current_dataset()
    state = PredictState.of(dataset)
    toolbar = st.container(horizontal=True, vertical_alignment="center")
    with toolbar:
        _choices(state, dataset)
        st.space("stretch")
    state.write_link()
    context = Context.of(dataset, state)
    title = "Costs" if context.costs is None else "Costs: your own"
    with toolbar.popover(title, key="predict_costs_open"):
        cost_editor(context.network.variables[-1], "predict_costs", costs_of(context.model))
    _VIEWS[state.view](context)
    if state.learner == OPENED:
        keep_plain("model", (word for one in context.network.variables for word in (one.name, *one.labels)))


def _choices(state: PredictState, dataset: Dataset) -> None:
    own = {key: Choice(title, "The network that you drew.") for key, title in own_title(dataset).items()}
    if state.learner == OWN and OWN not in own:
        st.toast("You have drawn no network for this table, so this is MBBC’s.")
        state.choose_learner("mbbc")
    if state.opened:
        own[OPENED] = Choice(f"File: {state.opened.name}", "The model that you opened.")
    state.control(
        st.segmented_control,
        "View",
        "view",
        label_visibility="collapsed",
        options=VIEWS,
        format_func=VIEWS.get,
        required=True,
    )
    learner_picker("predict_learner", state.learner, state.choose_learner, "export", own=own)


if __name__ == "__main__":
    run()
