"""Reading a page's state from the URL, and writing it back."""

import json
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import streamlit as st

from mbbc_core.messages import quote_some
from mbbc_core.ui.text import literal

# Turns a parameter's text into a value, or raises a ValueError that says what would do.
Reader = Callable[[str], Any]
_MOST_LISTED = 12


def follow(state: object, readers: Mapping[str, Reader]) -> None:
    """Set the fields that the link names. A bad value gets a warning, and leaves its field as it is."""
    for name, read in readers.items():
        if name in st.query_params:
            try:
                setattr(state, name, read(st.query_params[name]))
            except ValueError as error:
                warn(f"The link's value for “{name}” is ignored. {error}")


def warn(text: str) -> None:
    """Say what was wrong with the link. It shows until the page next runs."""
    st.warning(literal(text))
    st.session_state["_link_warned"] = True


def take_warned() -> bool:
    """Whether a warning has been drawn since the last call. A page that runs itself again would wipe it."""
    return bool(st.session_state.pop("_link_warned", False))


def mirror(values: Mapping[str, Any]) -> None:
    """None takes a parameter out. One that is right already is left, as each write adds to the history."""
    texts = {name: None if value is None else _text(value) for name, value in values.items()}
    written = st.session_state.setdefault("_link_written", {})
    before, written[tuple(texts)] = written.get(tuple(texts), texts), texts
    wrong = {name: text for name, text in texts.items() if st.query_params.get(name) != text}
    for name, text in wrong.items():
        if text is None:
            del st.query_params[name]
        else:
            st.query_params[name] = text
    if before != texts and not wrong:
        # This run was asked for before the last write reached the browser, so its URL only looks right.
        st.query_params.update({})


def one_of(choices: Iterable[Any]) -> Reader:
    def read(text: str) -> Any:
        spelled = {_text(choice): choice for choice in choices}
        if text not in spelled:
            raise ValueError(f"Use one of {quote_some(spelled, _MOST_LISTED)}.")
        return spelled[text]

    return read


switch = one_of((False, True))


def between(low: int, high: int, kind: type[int] | type[float] = int) -> Reader:
    def read(text: str) -> Any:
        try:
            if low <= (number := kind(text)) <= high:
                return number
        except ValueError:
            pass
        raise ValueError(f"Use a {'whole ' if kind is int else ''}number from {low:,} to {high:,}.")

    return read


def _text(value: Any) -> str:
    if isinstance(value, tuple):
        return ",".join(value)
    if isinstance(value, dict):
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    return str(int(value) if isinstance(value, bool) else value)
