"""The top of the page: the classifiers, the positive class, the protocol and the tabs."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mbbc_core.data.variables import label_text
from mbbc_core.evaluate.splits import MAX_SEED, Division
from mbbc_core.ui.compare.menu import offered
from mbbc_core.ui.compare.runs import Runs
from mbbc_core.ui.compare.state import MOST_FOLDS, MOST_REPEATS, TABS, CompareState, in_order
from mbbc_core.ui.controls import bound
from mbbc_core.ui.dataset import Dataset

_PROTOCOLS = {False: "The paper's: a random 2/3 to train", True: "Repeated stratified k-fold"}
_USUAL_FOLDS = 5


def toolbar(state: CompareState, dataset: Dataset, runs: Runs) -> int:
    """Gives the positive class."""
    usual, cases, titles = label_text(dataset.positive), runs.cases, offered(dataset)
    with st.container(horizontal=True, vertical_alignment="center"):
        bound(
            st.multiselect,
            "Classifiers",
            "compare_models",
            [key for key in state.models if key in titles],
            lambda keys: setattr(state, "models", in_order(keys)),
            options=titles,
            format_func=titles.get,
            placeholder="Choose classifiers",
            wrap=True,
            label_visibility="collapsed",
        )
        bound(
            st.selectbox,
            "Positive class",
            "compare_positive",
            usual if state.positive is None else state.positive,
            lambda label: setattr(state, "positive", None if label == usual else label),
            options=[cases.target.labels[k] for k in cases.target.display_order if cases.class_rows[k]],
            format_func="Positive: {}".format,
            label_visibility="collapsed",
            width=215,
        )
        with st.popover(runs.division.describe(), key="compare_protocol"):
            _protocol(state, runs.division)
    return cases.class_code(dataset.positive if state.positive is None else state.positive)


def open_tab(state: CompareState) -> DeltaGenerator:
    """Draws the row of tabs, and gives the one that is open. Only that one is filled."""
    names = {title: name for name, title in TABS.items()}

    def choose() -> None:
        state.tab = names[st.session_state["compare_tab"]]

    st.session_state["compare_tab"] = TABS[state.tab]
    return st.tabs(list(names), key="compare_tab", on_change=choose)[list(TABS).index(state.tab)]


def _protocol(state: CompareState, division: Division) -> None:
    def choose(folded: bool) -> None:
        state.folds, state.repeats = _USUAL_FOLDS if folded else None, None

    folded = state.folds is not None
    bound(
        st.radio, "Protocol", "compare_folded", folded, choose, options=_PROTOCOLS, format_func=_PROTOCOLS.get
    )
    if folded:
        state.control(st.number_input, "Folds", "folds", min_value=2, max_value=MOST_FOLDS)
    repeats, save = division.n_repeats, partial(setattr, state, "repeats")
    bound(st.number_input, "Repeats", "compare_repeats", repeats, save, min_value=1, max_value=MOST_REPEATS)
    state.control(st.number_input, "Seed", "seed", min_value=0, max_value=MAX_SEED)
    st.caption("All classifiers get the same splits.")
