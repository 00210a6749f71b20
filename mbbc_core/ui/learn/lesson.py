"""The component that plays a lesson, and the controls for a lecturer's own."""

import streamlit as st

from mbbc_core.lessons.content import lesson_content
from mbbc_core.lessons.files import LessonFile, bundled_lessons
from mbbc_core.ui.cache import remember
from mbbc_core.ui.components import component
from mbbc_core.ui.graphs import pack
from mbbc_core.ui.learn.state import OWN, LearnState
from mbbc_core.ui.uploads import uploader
from mbbc_core.viz.graph.drawing import Json

_KEY, _UPLOAD = "lesson_player", "lesson_upload"


def packed_lesson(state: LearnState) -> tuple[Json, int]:
    """The open lesson's content, and its number of steps."""
    file = state.file

    def build() -> tuple[Json, int]:
        with st.spinner("Working out the lesson's numbers"):
            content = lesson_content(file)
        return pack(content), len(content["steps"])

    return remember(None, ("lesson", file.source), build, private=state.lesson == OWN)


def open_lesson(state: LearnState, packed: Json, n_steps: int) -> None:
    """The first step is sent only when the component is new, as any change to its data is sent whole."""
    if state.step > n_steps + 1:
        st.warning(f"This lesson has no step {state.step}. Here is its first.")
        state.step = 1
    if state.opened is None or state.opened[0] != packed["id"] or _KEY not in st.session_state:
        state.opened = packed["id"], state.step


@st.fragment
def show_lesson(state: LearnState, packed: Json) -> None:
    """A fragment, so that noting the step in the URL reruns nothing else."""

    def note_step() -> None:
        moved = st.session_state[_KEY].get("moved")
        if moved and moved["id"] == packed["id"]:
            state.step = int(moved["step"])

    state.write_link()
    data = {
        "start": state.opened and state.opened[1],
        "name": None if state.lesson == OWN else state.lesson,
        "next": state.following and bundled_lessons()[state.following].title,
    }
    result = component(
        "ui/learn/lesson.js",
        key=_KEY,
        data=packed | data,
        on_moved_change=note_step,
        on_finished_change=lambda: None,
    )
    if result.get("finished") == packed["id"] and state.following:
        state.choose(state.following)
        st.rerun()


def own_lesson_controls(state: LearnState) -> None:
    def take() -> None:
        if upload := st.session_state[_UPLOAD]:  # the uploader is briefly empty while a file is replaced
            state.take_upload((upload.name, upload.getvalue()))

    with st.popover("Write your own"):
        st.markdown("A lesson is one text file. Download one, change it in any editor, and load your copy.")
        _download(bundled_lessons().get(state.lesson) or next(iter(bundled_lessons().values())))
        uploader("Load a lesson", _UPLOAD, take, "A .toml file, as docs/teaching.md describes.", megabytes=1)


def _download(file: LessonFile) -> None:
    st.download_button(
        f"Download “{file.title}”", file.source, file.name, "application/toml", on_click="ignore"
    )
