"""What the Build page shows. It outlives a visit to another page, and the URL mirrors it."""

from dataclasses import dataclass, replace

import numpy as np
import streamlit as st

from mbbc_core.data.table import declare_states
from mbbc_core.estimators.registry import LEARNERS
from mbbc_core.ui import link
from mbbc_core.ui.cache import remember
from mbbc_core.ui.dataset import Dataset

VIEWS = {"replay": "Replay", "stages": "Stages", "learners": "Four classifiers"}
_FEWEST_ROWS = 5


@dataclass
class BuildState:
    data_key: str
    learner: str = "mbbc"
    view: str = "replay"
    size: int | None = None  # of the training set; None is all the rows
    step: str | None = None  # where the user last rested; None is the finished network
    replay_id: str | None = None  # of the replay that `step` belongs to
    start: str | None = None  # where the player opens: kept fixed while it is on the page

    def write_link(self) -> None:
        link.mirror(link.changes(self, BuildState(self.data_key), ("learner", "view", "size", "step")))


def build_state(dataset: Dataset) -> BuildState:
    if "_build" not in st.session_state:
        st.session_state["_build"] = _follow_link(dataset)
    state = st.session_state["_build"]
    if state.data_key != dataset.key:
        state.data_key, state.size, state.step = dataset.key, None, None
    return state


def _follow_link(dataset: Dataset) -> BuildState:
    state, n_rows = BuildState(dataset.key), len(dataset.frame)
    choices = {"learner": link.one_of(LEARNERS), "view": link.one_of(VIEWS)}
    link.follow(state, {**choices, "size": link.between(2, n_rows), "step": str})
    if state.size == n_rows:
        state.size = None
    return state


def training_sizes(n_rows: int, chosen: int | None) -> list[int]:
    """5, 10, 20, 50 and so on, up to all the rows."""
    rounded = {lead * 10**power for power in range(len(str(n_rows))) for lead in (1, 2, 5)}
    return sorted({size for size in rounded if _FEWEST_ROWS <= size < n_rows} | {chosen or n_rows, n_rows})


def first_rows(dataset: Dataset, size: int | None) -> Dataset:
    """A random ``size`` rows, which include those of every smaller size, and always two classes."""
    if size is None:
        return dataset

    def draw() -> Dataset:
        order = np.random.default_rng(0).permutation(len(dataset.frame))
        classes = dataset.y.factorize()[0][order]
        other = int(np.argmax(classes != classes[0]))
        order[[1, other]] = order[[other, 1]]
        frame = declare_states(dataset.frame, dataset.target).iloc[np.sort(order[:size])]
        return replace(dataset, frame=frame.reset_index(drop=True), key=f"{dataset.key}/{size}")

    return remember(dataset, ("rows", size), draw)
