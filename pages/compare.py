"""The Compare page: classifiers side by side, on the same splits."""

import streamlit as st

from mbbc_core.ui.compare import details
from mbbc_core.ui.compare.downloads import downloads
from mbbc_core.ui.compare.filling import filling_in
from mbbc_core.ui.compare.menu import admit_own, chosen_models, own_notes
from mbbc_core.ui.compare.overview import overview
from mbbc_core.ui.compare.runs import current_runs
from mbbc_core.ui.compare.state import CompareState
from mbbc_core.ui.compare.toolbar import open_tab, toolbar
from mbbc_core.ui.compare.view import View
from mbbc_core.ui.costs import current_costs
from mbbc_core.ui.data.groups_and_counts import leak_notes
from mbbc_core.ui.dataset import current_dataset
from mbbc_core.ui.router import run
from mbbc_core.ui.text import literal
from mbbc_core.viz.comparison.tables import styles

DRAW = {
    "overview": overview,
    "significance": details.significance,
    "costs": details.costs,
    "precision": details.precision_recall,
    "calibration": details.calibration,
    "learning": details.learning,
    "speed": details.speed,
    "download": downloads,
}


def render() -> None:
    dataset = current_dataset()
    st.html(f"<style>{styles()}</style>")
    with st.container():  # a warning about the link must not shift what follows
        state = CompareState.of(dataset)
        admit_own(state, dataset)
        runs = current_runs(dataset, state.protocol)
        positive = toolbar(state, dataset, runs)
        state.write_link()
        models = chosen_models(dataset, state.models, state.seed)
        if notes := leak_notes(dataset) + own_notes(models):
            st.warning("  \n".join(map(literal, notes)))
        if note := runs.division.note():
            st.caption(note)
    if not models:
        st.info("Choose at least one classifier above.")
        return
    costs = current_costs(runs.cases.target.states)
    with open_tab(state), filling_in(runs, models, wait=state.tab != "overview") as experiment:
        DRAW[state.tab](View(dataset, state, runs, models, experiment, positive, costs))


if __name__ == "__main__":
    run()
