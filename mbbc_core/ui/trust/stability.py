"""The Trust page's bootstrap view."""

import numpy as np
import streamlit as st

from mbbc_core.estimators.registry import LEARNERS, make_learner
from mbbc_core.evaluate.bootstrap import Stability, bootstrap
from mbbc_core.learn.progress import Watcher
from mbbc_core.messages import count_of
from mbbc_core.ui.cache import remember
from mbbc_core.ui.charts import show_chart
from mbbc_core.ui.dataset import current_dataset
from mbbc_core.ui.graphs import show_stills
from mbbc_core.ui.job import Job
from mbbc_core.ui.option_values import current_options
from mbbc_core.ui.progress import progress_bar
from mbbc_core.ui.trust.state import RESAMPLES, TrustState
from mbbc_core.viz.stability import MOST_BARS, arc_table, blanket_bars, stability_panel

_COPIES = {"once": "Count once", "all": "Count every copy"}
_MOST_TABLE_ROWS = 5_000


def stability_controls(state: TrustState) -> None:
    state.control(st.selectbox, "Resamples", "resamples", options=RESAMPLES, width=100)
    state.control(
        st.selectbox,
        "Rows drawn twice",
        "copies",
        options=_COPIES,
        format_func=_COPIES.get,
        width=165,
        help="The classic bootstrap counts every copy. Copies agree on every column, so it finds false arcs.",
    )


def stability_view(state: TrustState) -> None:
    dataset, model = current_dataset(), make_learner(state.learner, current_options())
    key = ("bootstrap", state.learner, model.get_params(), state.resamples, state.seed, state.copies)

    def resample(report: Watcher) -> Stability:
        X, y, keep = dataset.X, dataset.y, state.copies == "all"
        return bootstrap(
            model,
            X,
            y,
            groups=dataset.groups,
            resamples=state.resamples,
            seed=state.seed,
            keep_copies=keep,
            progress=report,
        )

    left, right = st.columns([2, 1], gap="medium")
    with left:
        with progress_bar(f"Learning {LEARNERS[state.learner].title} {state.resamples:,} times") as report:
            stability = remember(dataset, key, Job).finish(resample, report)  # once for a whole room
        panel = remember(dataset, (key, state.least), lambda: stability_panel(stability, state.least / 100))
        show_stills([panel], key="trust_stability")
    with right:
        state.control(st.slider, "Hide arcs found in under", "least", max_value=100, step=5, format="%d%%")
        st.caption("Dashed arcs are not in the network learned from all the rows.")
        _bars(stability)
    st.markdown(_method(stability, state))
    _arcs(stability)


def _bars(stability: Stability) -> None:
    st.markdown("**How often in the blanket**, rarest first")
    ever = int(np.count_nonzero(stability.blanket_shares))
    if not ever:
        st.caption("No column is ever in the blanket: the learner found nothing that tells of the class.")
        return
    figure = blanket_bars(stability)
    with st.container(height=min(figure.layout.height + 4, 400), border=False):
        show_chart(figure, "trust_bars", "Bars of how often each column is in the blanket")
    if ever > MOST_BARS:
        st.caption(f"The commonest {MOST_BARS} of {ever:,} columns that are ever in it.")
    elif never := len(stability.blanket_shares) - 1 - ever:
        st.caption(f"The chart leaves out {count_of(never, 'column')} that no resample put in it.")


def _method(stability: Stability, state: TrustState) -> str:
    copies = (
        "A row drawn twice counts once, so a resample has about 63% of the rows and weak arcs drop out."
        if state.copies == "once"
        else "Every copy of a row counts, which makes chance look like dependence and adds false arcs."
    )
    return (
        f"The network was learned again from {stability.resamples:,} draws of the rows, with replacement. "
        f"{copies} All the rows give {count_of(len(stability.whole.arcs), 'arc')}, and a resample gives "
        f"{stability.mean_arcs:,.1f} on average. An arc that keeps coming back need not be a cause."
    )


def _arcs(stability: Stability) -> None:
    table = arc_table(stability)
    if table.empty:
        return
    shown = table.head(_MOST_TABLE_ROWS)
    part = "Every arc" if len(shown) == len(table) else f"The commonest {len(shown):,} of {len(table):,} arcs"
    st.markdown(f"**{part} that appeared**")
    share = st.column_config.ProgressColumn(format="%.4g%%", min_value=0, max_value=100, color="gray")
    st.dataframe(shown, hide_index=True, column_config={"Appears": share, "Appears reversed": share})
