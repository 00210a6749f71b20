"""The menu of learners, in groups and with a line on each."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import streamlit as st

from mbbc_core.estimators.registry import GROUPS, Ability, offered
from mbbc_core.ui.text import literal

_OWN = "Your own"
_STYLE = """<style>
[data-testid=stPopoverBody]:has([class*=st-key-learners_]) { width: 52rem; max-width: 96vw !important }
[class*=st-key-learners_] button { padding: 0.25rem 0.6rem; border-color: transparent }
[class*=st-key-learners_] button[kind=secondary]:not(:hover) { background: none }
[class*=st-key-learners_] button * { justify-content: start; text-align: left; white-space: normal }
[class*=st-key-learners_] button p { font-size: 0.875rem; line-height: 1.25 }
[class*=st-key-learners_] button strong { display: block; font-size: 1rem }
[class*=st-key-learners_] [data-testid=stCaptionContainer] { padding: 0 0.6rem 0.3rem; opacity: 0.75 }
</style>"""


class Choice(NamedTuple):
    title: str
    summary: str


def learner_picker(
    key: str,
    chosen: str,
    choose: Callable[[str], None],
    *abilities: Ability,
    own: Mapping[str, Choice] | None = None,
) -> None:
    """Draw a button that names the ``chosen`` learner, and opens on those that have ``abilities``.

    ``own`` are the visitor's own models. Each entry is a button with the key "``key``_``learner``".
    """
    groups: dict[str, dict[str, Choice]] = {heading: {} for heading in GROUPS.values()}
    for learner in offered(*abilities).values():
        groups[GROUPS[learner.group]][learner.key] = Choice(learner.title, learner.summary)
    groups[_OWN] = dict(own or {})
    titles = {name: choice.title for group in groups.values() for name, choice in group.items()}

    def take(name: str) -> None:
        st.session_state[key] = False
        choose(name)

    with st.popover(literal(titles[chosen]), key=key, on_change="rerun"):
        st.html(_STYLE)
        columns = list(st.container(key=f"learners_{key}").columns(len(GROUPS)))
        # The visitor's own go under the shortest group.
        columns.append(min(zip(columns, groups.values(), strict=False), key=lambda pair: len(pair[1]))[0])
        for place, (heading, group) in zip(columns, groups.items(), strict=True):
            if group:
                column = place.container(gap=None)
                column.caption(f"**{heading}**")
            for name, (title, summary) in group.items():
                column.button(
                    f"**{literal(title)}** {literal(summary)}",
                    key=f"{key}_{name}",
                    on_click=take,
                    args=[name],
                    type="primary" if name == chosen else "secondary",
                    width="stretch",
                )
