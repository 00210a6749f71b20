"""The player on the Build page, and its download."""

import json
from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from mbbc_core.estimators.registry import LEARNERS
from mbbc_core.ui.build.state import BuildState
from mbbc_core.ui.cache import remember
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.graphs import mount, pack
from mbbc_core.ui.models import fitted_model
from mbbc_core.ui.option_values import current_options
from mbbc_core.viz.bundle import replay_page
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.replay.content import replay_content

_KEY = "player"


@dataclass(frozen=True)
class Replay:
    packed: Json
    steps: set[str]
    n_decisions: int

    def has(self, step: str) -> bool:
        """A long replay does not stop at every decision, but a link may name any."""
        return step in self.steps or step in map(str, range(self.n_decisions))


def replay_of(dataset: Dataset, learner: str) -> Replay:
    def build() -> Replay:
        title = f"{dataset.title} ({len(dataset.frame):,} rows)"
        content = replay_content(fitted_model(dataset, learner), title)
        steps = {moment["id"] for moment in content["moments"]}
        return Replay(pack(content), steps, content["moments"][-1]["at"])

    return remember(dataset, ("replay", learner, current_options()), build)


def open_replay(replay: Replay, state: BuildState) -> None:
    """Another replay opens at its end; the same one, after a visit elsewhere, where it was left."""
    replay_id = replay.packed["id"]
    if state.replay_id not in (None, replay_id):
        state.step = None
    if state.step is not None and not replay.has(state.step):
        st.warning(f"The link’s step is not one of this replay’s {replay.n_decisions:,}. This is its end.")
        state.step = None
    if state.replay_id != replay_id or _KEY not in st.session_state:
        state.replay_id, state.start = replay_id, state.step


@st.fragment
def show_player(replay: Replay, state: BuildState) -> None:
    """A fragment, so that noting the step in the URL reruns nothing else."""

    def note_step() -> None:
        moment = st.session_state[_KEY].get("moment")
        if moment and moment["id"] == state.replay_id:
            state.step = None if moment["step"] == "end" else moment["step"]

    state.write_link()
    settings = {"start": state.start, "asks": True, "canPrune": state.learner == "mbbc"}
    mount(key=_KEY, data=replay.packed | settings, on_moment_change=note_step)


def replay_download(replay: Replay, learner: str, notes: Callable[[Json], Json]) -> None:
    """``notes`` adds to the content what the app would have sent on demand."""
    st.download_button(
        "Save replay",
        lambda: replay_page(notes(json.loads(replay.packed["content"]))),
        file_name=f"{learner}-replay.html",
        mime="text/html",
        on_click="ignore",
        help=f"{LEARNERS[learner].title}'s replay as one HTML file, which works offline.",
    )
