"""Trust: how much of the picture survives resampling, and how near it comes to a known truth."""

from functools import partial

import streamlit as st

from mbbc_core.ui.learner_picker import learner_picker
from mbbc_core.ui.router import run
from mbbc_core.ui.trust.known_network import shared_node
from mbbc_core.ui.trust.recovery import recovery_controls, recovery_view
from mbbc_core.ui.trust.stability import stability_controls, stability_view
from mbbc_core.ui.trust.state import MAX_SEED, VIEWS, TrustState


def render() -> None:
    with st.container():
        state = TrustState.of()
    state.write_link(node=shared_node(state))
    with st.container(horizontal=True, vertical_alignment="top"):
        _choices(state)
    if state.shown_view == "bootstrap":
        stability_view(state)
        return
    recovery_view(state)
    st.markdown(
        "Rows are drawn from a network whose arcs are known, and the learned blanket is laid over the true "
        "one. Nodes have their true roles; those in neither blanket are not drawn. "
        "**Precision** is the share of what was learned that is true; "
        "**recall** is the share of the truth that was learned. A reversed arc points the true way here and "
        "counts as right, since data often cannot tell an arc's direction."
    )


def _choices(state: TrustState) -> None:
    state.control(
        st.segmented_control,
        "Test the picture against",
        "view",
        shown=state.shown_view,
        options=VIEWS,
        format_func=VIEWS.get,
        required=True,
    )
    with st.container(width="content", gap=None):
        st.markdown(":small[Classifier]")
        learner_picker("trust_learner", state.learner, partial(setattr, state, "learner"), "export")
    (stability_controls if state.shown_view == "bootstrap" else recovery_controls)(state)
    state.control(st.number_input, "Seed", "seed", min_value=0, max_value=MAX_SEED, width=122)


if __name__ == "__main__":
    run()
