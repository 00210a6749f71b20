"""The paper's experiment, run once for all visitors, and its figures on the page."""

from functools import partial

import streamlit as st

from mbbc_core.evaluate.paper import Reproduction, reproduce
from mbbc_core.evaluate.published import PUBLISHED
from mbbc_core.ui.cache import remember
from mbbc_core.ui.charts import show_chart
from mbbc_core.ui.job import Job
from mbbc_core.ui.progress import progress_bar
from mbbc_core.ui.text import literal
from mbbc_core.viz.comparison.paper import CURVES_NOTE
from mbbc_core.viz.comparison.roc import roc_figure


def reproduction(seed: int) -> Reproduction:
    # A run holds some 20 MB. Only the usual seed's is shared, and a visitor keeps one other.
    if seed == 0:
        job = remember(None, "paper", Job)
    else:
        job = st.session_state.get("_paper_jobs", {}).get(seed) or Job()
        st.session_state["_paper_jobs"] = {seed: job}
    with progress_bar("Fitting four classifiers on every split of eight data sets") as report:
        return job.finish(partial(reproduce, seed, None), report)


def roc_grid(result: Reproduction, zoom: bool) -> None:
    """Figure 3."""
    places = [column for _ in range(3) for column in st.columns(3)]
    for place, (name, published) in zip(places, PUBLISHED.items(), strict=False):
        label, curves = result.curves(name)
        with place, st.container(gap="xsmall"):
            st.markdown(f"**{published.title}** · positive: {literal(label)}")
            figure = roc_figure(curves, zoom=zoom, height=250)
            show_chart(figure, f"paper_roc_{name}", f"ROC curves on {published.title}")
            st.caption(literal(result.roc_verdict(name)))
    places[-1].caption(CURVES_NOTE)
