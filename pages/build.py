"""The Build page: watch a network being learned."""

from functools import partial

import streamlit as st

from mbbc_core.ui.build.answers import answer_player
from mbbc_core.ui.build.player import open_replay, replay_download, replay_of, show_player
from mbbc_core.ui.build.state import VIEWS, BuildState, first_rows, training_sizes
from mbbc_core.ui.build.views import show_learners, show_stages
from mbbc_core.ui.dataset import current_dataset
from mbbc_core.ui.editor.state import current_draft
from mbbc_core.ui.editor.view import show_editor, workbench_of
from mbbc_core.ui.learner_picker import learner_picker
from mbbc_core.ui.router import run


def render() -> None:
    dataset = current_dataset()
    # Messages and progress get places of their own: a player that is pushed down starts afresh.
    toolbar = st.container(horizontal=True, vertical_alignment="center")
    messages, progress = st.container(), st.empty()
    with messages:
        state = BuildState.of(dataset)
    with toolbar:
        _choose_view(state)
        download = st.empty()
        st.space("stretch")
        if state.view != "edit":
            _choose_size(state, len(dataset.frame))
    state.write_link()
    with messages:
        draft = current_draft(dataset)
    if state.view == "edit":
        with progress:
            bench = workbench_of(dataset)
        show_editor(dataset, bench, draft)
    elif state.view == "stages":
        show_stages(dataset, state)
    elif state.view == "learners":
        show_learners(dataset, state)
    else:
        with progress:
            replay = replay_of(first_rows(dataset, state.size), state.learner)
        with messages:
            open_replay(replay, state)
        show_player(replay, state)
        notes = answer_player(dataset, replay, state, draft)
        with download:
            replay_download(replay, state.learner, notes.added_to)


def _choose_view(state: BuildState) -> None:
    state.control(
        st.segmented_control,
        "View",
        "view",
        label_visibility="collapsed",
        options=VIEWS,
        format_func=VIEWS.get,
        required=True,
    )
    if state.view not in ("learners", "edit"):
        learner_picker("build_learner", state.learner, partial(setattr, state, "learner"), "replay")


def _choose_size(state: BuildState, n_rows: int) -> None:
    sizes = training_sizes(n_rows, state.size)
    if len(sizes) < 2:
        return
    with st.container(horizontal=True, vertical_alignment="center", width=320):
        st.markdown("Training rows", width="content")
        state.control(
            st.select_slider,
            "Training rows",
            "size",
            label_visibility="collapsed",
            shown=state.size or n_rows,
            save=lambda size: setattr(state, "size", size if size < n_rows else None),
            options=sizes,
            format_func="{:,}".format,
            width=205,
        )


if __name__ == "__main__":
    run()
