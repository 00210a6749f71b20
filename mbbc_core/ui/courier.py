"""Answers to a component's questions. They go by a component of their own, so the asker is not sent again."""

import json
from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from mbbc_core.errors import InputError
from mbbc_core.learn.progress import watching
from mbbc_core.ui.components import component

Answerer = Callable[..., Any]
_KEY = "courier"


@st.fragment
def answer_questions(about: str, answerers: Mapping[str, Answerer]) -> None:
    """Answers ``ask(topic, about, details)`` of questions.js with ``answerers[topic](**details)``, once."""
    question = st.session_state.get(_KEY, {}).get("question")
    last = st.session_state.setdefault("_courier", {"ticket": None, "reply": "null"})
    if question and question["ticket"] != last["ticket"]:
        reply = {"ticket": question["ticket"]} | _reply(question, about, answerers)
        last.update(
            ticket=question["ticket"], reply=json.dumps(reply, separators=(",", ":"), allow_nan=False)
        )
    component("ui/courier.js", key=_KEY, data={"reply": last["reply"]}, on_question_change=lambda: None)


def _reply(question: dict[str, Any], about: str, answerers: Mapping[str, Answerer]) -> dict[str, Any]:
    if question["about"] != about:
        return {"error": "The page has changed. Try again."}
    try:
        # Reading the session's state is where Streamlit abandons the work, if a setting has changed.
        with watching(lambda *_: st.session_state.get(_KEY)):
            return {"answer": answerers[question["topic"]](**question["details"])}
    except InputError as error:
        return {"error": str(error)}
