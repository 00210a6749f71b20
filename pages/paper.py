"""The paper: Madden's experiment, run again live."""

import streamlit as st

from mbbc_core.evaluate.paper import Reproduction
from mbbc_core.evaluate.published import CITATION
from mbbc_core.evaluate.splits import MAX_SEED
from mbbc_core.ui.cache import remember
from mbbc_core.ui.charts import show_chart
from mbbc_core.ui.compare.downloads import csv_button
from mbbc_core.ui.compare.paper import reproduction, roc_grid
from mbbc_core.ui.graphs import show_stills
from mbbc_core.ui.router import run
from mbbc_core.ui.text import literal
from mbbc_core.viz.comparison import paper
from mbbc_core.viz.comparison.report import paper_report
from mbbc_core.viz.comparison.tables import styles


def render() -> None:
    st.html(f"<style>{styles()}</style>")
    st.subheader("The paper, run again", anchor=False)
    st.caption(
        f"{CITATION}. Computed now, with the paper's settings: the sidebar has no effect on this page."
    )
    st.markdown("#### Figure 1. Four families of structure")
    show_stills(remember(None, "families", paper.family_sketches), "paper_families", legend=False)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("#### Table 2. Accuracy in percent, ours above the paper's")
        st.markdown("Seed", width="content")
        seed = st.number_input(
            "Seed",
            0,
            MAX_SEED,
            key="seed",
            bind="query-params",
            label_visibility="collapsed",
            width=130,
        )
    _results(reproduction(seed), seed)


def _results(result: Reproduction, seed: int) -> None:
    data_sets, accuracies = result.data_sets(), result.accuracies()
    st.markdown(literal(paper.agreement(accuracies)))
    st.html(paper.accuracy_table(accuracies))
    st.caption(paper.ACCURACY_NOTE)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("#### Figure 3. Mean ROC curves")
        zoom = st.toggle("Zoom on the top-left corners", key="paper_zoom")
    roc_grid(result, zoom)
    st.markdown("#### Figure 4. Calls to g for one fit")
    show_chart(
        paper.calls_figure(result.score_calls(), data_sets), "paper_calls", "Calls to g on each data set"
    )
    st.caption(paper.CALLS_NOTE)
    st.markdown("#### Table 1. The data sets")
    st.html(paper.data_sets_table(data_sets))
    st.markdown("#### Where the paper and the data disagree")
    st.markdown(paper.DISAGREEMENTS)
    st.markdown("#### Download")
    with st.container(horizontal=True):
        st.download_button(
            "Report", lambda: paper_report(result, seed), "paper.html", "text/html", on_click="ignore"
        )
        csv_button("Table 1", "table-1", result.data_sets)
        csv_button("Table 2", "table-2", result.accuracies)
        csv_button("Figure 4", "figure-4", result.score_calls)


if __name__ == "__main__":
    run()
