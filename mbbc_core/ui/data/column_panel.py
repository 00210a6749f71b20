"""One column in detail, with its controls."""

import pandas as pd
import streamlit as st

from mbbc_core.data.prepare import Use
from mbbc_core.data.profile import WHY_UNFIT, Profile
from mbbc_core.data.reading.parts import KINDS
from mbbc_core.data.summary import markers_text
from mbbc_core.data.variables import MISSING, Variable, learn_variable
from mbbc_core.errors import InputError
from mbbc_core.messages import count_of, item_name, quote_some
from mbbc_core.ui.charts import show_chart
from mbbc_core.ui.controls import bound
from mbbc_core.ui.data.label_order import label_order
from mbbc_core.ui.option_values import current_options
from mbbc_core.ui.selection import Selection
from mbbc_core.ui.text import literal
from mbbc_core.viz.distribution import histogram, state_bars

_METHODS = {"mdl": "MDL", "frequency": "Equal frequency", "width": "Equal width"}


def column_detail(selection: Selection) -> None:
    profiled, choices = selection.profiled(), selection.choices()
    names = list(profiled.profiles)
    left_out = profiled.left_out(choices)
    used = (name for name in names if name != choices.target and name not in left_out)
    name = selection.focus if selection.focus in profiled.profiles else next(used, names[0])
    selection.focus = name  # or leaving this column out would show the next
    with st.container(horizontal=True, vertical_alignment="bottom"):
        bound(
            st.selectbox,
            "Column",
            "data_focus",
            name,
            lambda name: setattr(selection, "focus", name),
            options=names,
        )
        if name == choices.target or profiled.use(name, choices) == "use":
            label_order(selection, name)
    profile = profiled.profiles[name]
    _controls(selection, profile)
    _distribution(selection, profile)
    if name in left_out:
        st.caption(f"Left out: {left_out[name]}. {WHY_UNFIT.get(left_out[name], '')}")
    if profile.missing:
        markers = markers_text(profiled.table.diagnostics.markers.get(name, {}))
        st.caption(literal(f"Missing in {count_of(profile.missing, 'row')}: {markers}."))


def _distribution(selection: Selection, profile: Profile) -> None:
    profiled, choices = selection.profiled(), selection.choices()
    try:
        classes = profiled.labels(choices)
    except InputError:
        st.caption("There is no chart by class until the class can be used.")
        return
    column = profiled.column(profile.name, choices).loc[classes.index]
    note = None
    if profile.name == choices.target:
        figure = state_bars(classes, classes)
    elif profiled.use(profile.name, choices) == "split":
        figure = state_bars(_chosen_part(selection, profile).loc[classes.index], classes)
    elif profile.kind == "nominal":
        figure = state_bars(column, classes)
    else:
        variable, note = _bins(column, classes)
        figure = histogram(column, classes, variable)
    show_chart(figure, "data_distribution", alt="The column's values, counted by class")
    if note:
        st.caption(literal(note))


def _chosen_part(selection: Selection, profile: Profile) -> pd.Series:
    parts = selection.profiled().parts(profile.name)
    if profile.split_by == "position":
        return list(parts.values())[st.slider("Position", 1, len(parts)) - 1]
    question = item_name(profile.name, "")
    return parts[st.selectbox("Option", list(parts), format_func=lambda part: part.removeprefix(question))]


def _bins(column: pd.Series, classes: pd.Series) -> tuple[Variable, str]:
    options = {name: value for name, value in current_options().items() if name in ("bins", "n_bins")}
    variable, _ = learn_variable(str(column.name), column, classes.cat.codes.to_numpy(), **options)
    method = _METHODS[options.get("bins", "mdl")]
    if not variable.cuts:
        return variable, f"{method} finds no cut worth making, so the values form one bin."
    labels = [label for label in variable.labels if label != MISSING]
    listed = f": {'; '.join(labels)}" if len(labels) <= 8 else ""
    return (
        variable,
        f"{method} makes {len(labels)} bins{listed}. A test learns its own, from its training rows.",
    )


def _controls(selection: Selection, profile: Profile) -> None:
    name, choices = profile.name, selection.choices()
    # Each column has its own widgets, or a quick click could carry one column's kind over to the next.
    whose = f"{selection.id} {name}"
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if name != choices.target:
            uses: list[Use] = ["use", "leave out", "split"] if profile.split_by else ["use", "leave out"]
            bound(
                st.segmented_control,
                "In the network",
                f"data_use {whose}",
                selection.profiled().use(name, choices),
                lambda use: selection.choose(uses={**choices.uses, name: use}),
                options=uses,
                format_func=lambda use: (
                    f"Split by {profile.split_by}" if use == "split" else use.capitalize()
                ),
                required=True,
            )
        bound(
            st.segmented_control,
            "Kind",
            f"data_kind {whose}",
            profile.kind,
            lambda kind: selection.set_kind(name, kind),
            options=KINDS,
            format_func=str.capitalize,
            required=True,
            help="Each value of a nominal column is a state. Numbers and dates are cut into bins.",
        )
    if profile.lookalikes:
        bound(
            st.checkbox,
            literal(
                f"Merge labels that differ only in how they are typed: {quote_some(profile.lookalikes[0])}"
            ),
            f"data_merge {whose}",
            name in choices.merged,
            lambda merge: selection.choose(
                merged=choices.merged | {name} if merge else choices.merged - {name}
            ),
        )
