"""The Predict page: use a model on one case or on a file, and take it away."""

from functools import partial

import streamlit as st

from mbbc_core.estimators.fitting import costs_of
from mbbc_core.estimators.registry import offered
from mbbc_core.ui.controls import bound
from mbbc_core.ui.costs import cost_editor
from mbbc_core.ui.dataset import Dataset, current_dataset
from mbbc_core.ui.editor.state import OWN, own_title
from mbbc_core.ui.predict.batch import batch
from mbbc_core.ui.predict.context import Context
from mbbc_core.ui.predict.files import files
from mbbc_core.ui.predict.state import OPENED, VIEWS, PredictState, predict_state
from mbbc_core.ui.predict.what_if import what_if
from mbbc_core.ui.router import run

_VIEWS = {"what-if": what_if, "batch": batch, "save": files}


def render() -> None:
    dataset = current_dataset()
    state = predict_state(dataset)
    toolbar = st.container(horizontal=True, vertical_alignment="center")
    with toolbar:
        _choices(state, dataset)
        st.space("stretch")
    state.write_link(dataset)
    context = Context.of(dataset, state)
    title = "Costs" if context.costs is None else "Costs: your own"
    with toolbar.popover(title, key="predict_costs_open"):
        cost_editor(context.network.variables[-1].states, "predict_costs", costs_of(context.model))
    _VIEWS[state.view](context)


def _choices(state: PredictState, dataset: Dataset) -> None:
    titles = {key: learner.title for key, learner in offered().items()} | own_title(dataset)
    if state.learner == OWN and OWN not in titles:
        st.toast("You have drawn no network for this table, so this is MBBC’s.")
        state.choose_learner("mbbc")
    if state.opened:
        titles[OPENED] = f"File: {state.opened.name}"
    choice = partial(bound, label_visibility="collapsed")
    choice(
        st.segmented_control,
        "View",
        "predict_view",
        state.view,
        partial(setattr, state, "view"),
        options=VIEWS,
        format_func=VIEWS.get,
        required=True,
    )
    choice(
        st.selectbox,
        "Classifier",
        "predict_learner",
        state.learner,
        state.choose_learner,
        options=titles,
        format_func=titles.get,
        width=200,
    )


if __name__ == "__main__":
    run()
