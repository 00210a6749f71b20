"""The Findings page's sections, each drawn as soon as it is worked out."""

from collections.abc import Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.estimators.registry import LEARNERS, make_learner
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.findings.held_out import HeldOut, hold_out
from mbbc_core.evaluate.findings.study import Study
from mbbc_core.learn.progress import watching
from mbbc_core.ui.cache import remember
from mbbc_core.ui.charts import show_chart
from mbbc_core.ui.data.groups_and_counts import leak_notes
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.findings.leaks import leak_panel
from mbbc_core.ui.findings.state import FindingsState
from mbbc_core.ui.job import Job
from mbbc_core.ui.models import fitted_model
from mbbc_core.ui.option_values import current_options
from mbbc_core.ui.progress import progress_bar
from mbbc_core.ui.selection import data_sources
from mbbc_core.viz.findings import sections
from mbbc_core.viz.findings.markup import as_text, framed
from mbbc_core.viz.findings.sections import Card, Section
from mbbc_core.viz.findings.summary import accuracy_sentence, sentences
from mbbc_core.viz.findings.view import View

_FIRST_EFFECTS, _MOST_EFFECTS = 6, 40


def summary(
    state: FindingsState, dataset: Dataset, cases: EvaluationTable, positive: int | None
) -> tuple[View, DeltaGenerator]:
    """Draw the notes and the sentences. Gives the study behind them, and the sentences' place."""
    notes, title = leak_notes(dataset), LEARNERS[state.learner].title
    model = make_learner(state.learner, current_options())
    key = (state.learner, model.get_params(), state.seed)
    if notes:
        with st.container(gap=None):
            leak_panel(dataset, notes)
    place = st.empty()
    with progress_bar(f"Testing {title} on held-out rows") as report:
        job = remember(dataset, ("held out", key), Job)
        held_out: HeldOut = job.finish(lambda own: hold_out(cases, model, state.seed, progress=own), report)
    if held_out.beats_chance:
        place.html(framed(sections.points([accuracy_sentence(held_out, cases.target, title)])))
    classifier = classifier_of(fitted_model(dataset, state.learner))
    study = remember(dataset, ("study", key), lambda: Study(cases, held_out, classifier, state.seed))
    selection = data_sources().current
    view = View(study, title, positive, notes, selection.profiled().left_out(selection.choices()))
    with progress_bar("Weighing the columns") as report, watching(report):
        place.html(framed(sections.summary_html(view, sentences)))
    return view, place


def details(state: FindingsState, view: View, summary_place: DeltaGenerator) -> None:
    """The reasons come last, and may add a sentence to the summary."""
    if view.study.has_signal:
        with st.container():
            _cards(sections.ranking(view).cards, "ranking", (3, 2))
        _section(sections.effects(view, _MOST_EFFECTS if state.every else _FIRST_EFFECTS), "effects")
        _more_effects(state, view)
        if joint := sections.joint(view):
            _section(joint, "joint")
        with progress_bar("Checking the columns that are left out") as report, watching(report):
            summary_place.html(framed(sections.summary_html(view)))
        _section(sections.others(view), "others")
    st.html(framed(sections.method(view)))


def _more_effects(state: FindingsState, view: View) -> None:
    names, used = list(view.study.cases.X.columns), len(view.study.blanket)
    if len(names) == used <= _FIRST_EFFECTS:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        state.control(
            st.selectbox,
            "Another column",
            "column",
            options=names,
            index=None,
            placeholder="Look at any column",
            label_visibility="collapsed",
            width=300,
        )
        if used > _FIRST_EFFECTS:
            label = f"Show all {used}" if used <= _MOST_EFFECTS else f"Show the first {_MOST_EFFECTS}"
            state.control(st.toggle, label, "every")
    with st.container():
        if state.column is not None:
            _cards(sections.effect_cards(view, [names.index(state.column)]), "column")


def _section(section: Section, key: str) -> None:
    with st.container():
        st.html(framed(f"<h2>{section.heading}</h2>{section.html}"))
        _cards(section.cards, key)


def _cards(cards: Sequence[Card], key: str, widths: tuple[int, int] = (1, 1)) -> None:
    for at, card in enumerate(cards):
        if at % 2 == 0:
            columns = st.columns(widths, gap="large")
        with columns[at % 2], st.container(gap="xsmall"):
            st.html(framed(card.html))
            show_chart(card.figure, f"findings_{key}_{at}", as_text(f"{card.heading}. {card.text}"))
