"""What the Trust page shows. It outlives a visit to another page, and the URL mirrors it."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from mbbc_core.estimators.registry import LEARNERS
from mbbc_core.ui import link
from mbbc_core.ui.controls import bound
from mbbc_core.ui.selection import data_sources

KNOWN_SAMPLE = "asia"
VIEWS = {"bootstrap": "Resampled rows", "truth": "Known network"}
SIZES = (20, 50, 100, 200, 500, 1_000, 2_000, 5_000, 10_000, 20_000, 50_000, 100_000)
CHOICES: dict[str, Collection[Any]] = {
    "view": VIEWS,
    "learner": LEARNERS,
    "resamples": (20, 50, 100, 200, 500, 1_000),
    "copies": ("once", "all"),
    "least": range(0, 101, 5),
    "rows": SIZES,
    "seed": range(10_000),
}


@dataclass
class TrustState:
    view: str | None = None  # until one is chosen, the one that suits the data set
    learner: str = "mbbc"
    resamples: int = 100
    copies: str = "once"
    least: int = 25  # the percentage of resamples under which an arc is not drawn
    rows: int = 1_000
    seed: int = 0
    node: str | None = None  # the class of the known network

    @property
    def shown_view(self) -> str:
        return self.view or ("truth" if data_sources().current_id == KNOWN_SAMPLE else "bootstrap")

    def control(self, widget: Callable[..., Any], label: str, name: str, **options: Any) -> None:
        """A widget for the field ``name``."""
        value = options.pop("shown", getattr(self, name))
        bound(widget, label, f"trust_{name}", value, partial(setattr, self, name), **options)

    def write_link(self, *, with_node: bool) -> None:
        link.mirror({**link.changes(self, TrustState(), CHOICES), "node": self.node if with_node else None})


def trust_state() -> TrustState:
    if "_trust" not in st.session_state:
        st.session_state["_trust"] = _follow_link()
    return st.session_state["_trust"]


def _follow_link() -> TrustState:
    state = TrustState()
    link.follow(state, {name: link.one_of(choices) for name, choices in CHOICES.items()} | {"node": str})
    return state
