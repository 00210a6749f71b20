"""The Learn page: short guided lessons."""

import streamlit as st

from mbbc_core.ui.learn.lesson import open_lesson, own_lesson_controls, packed_lesson, show_lesson
from mbbc_core.ui.learn.state import LearnState
from mbbc_core.ui.router import run

# Lessons bring their own data. The sidebar is hidden, not left out, so that it keeps its upload; and a phone
# keeps it, because the pages are listed there.
_STYLE = """<style>@media (min-width: 769px) {
[data-testid=stSidebar], [data-testid=stExpandSidebarButton] { display: none }
}</style>"""


def render() -> None:
    st.html(_STYLE)
    toolbar, messages = st.container(horizontal=True, vertical_alignment="center"), st.container()
    with messages:
        state = LearnState.of()
    with toolbar:
        labels = state.labels()
        state.control(
            st.segmented_control,
            "Lesson",
            "lesson",
            save=state.choose,
            options=labels,
            format_func=labels.get,
            required=True,
            label_visibility="collapsed",
        )
        st.space("stretch")
        own_lesson_controls(state)
    state.write_link()
    with messages:
        packed, n_steps = packed_lesson(state)
        open_lesson(state, packed, n_steps)
    show_lesson(state, packed)


if __name__ == "__main__":
    run()
