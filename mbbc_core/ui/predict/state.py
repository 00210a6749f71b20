"""What the Predict page shows."""

import json
from dataclasses import dataclass
from typing import Any, NamedTuple

import streamlit as st

from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.loading import load_model
from mbbc_core.estimators.registry import LEARNERS
from mbbc_core.ui import link
from mbbc_core.ui.kept import Upload
from mbbc_core.ui.page_state import PageState, linked
from mbbc_core.ui.selection import data_sources

VIEWS = {"what-if": "What if", "batch": "Predict a file", "save": "Save, open, export"}
OPENED = "file"  # in the place of a learner's key
MODEL_UPLOAD = "predict_model"


class Opened(NamedTuple):
    id: str
    name: str
    model: NetworkClassifier

    @classmethod
    def of(cls, upload: Upload) -> "Opened":
        return cls(upload.id, upload.name, load_model(upload.content))


def _read_given(text: str) -> dict[str, str | None]:
    try:
        return {name: None if label is None else str(label) for name, label in json.loads(text).items()}
    except (ValueError, AttributeError, RecursionError):
        raise ValueError('Write it as {"column":"value"}.') from None


@dataclass
class PredictState(PageState):
    page = "predict"
    learner: str = linked("mbbc", link.one_of([key for key, one in LEARNERS.items() if one.can("export")]))
    view: str = linked("what-if", link.one_of(VIEWS))
    # To start from, counted from 1; None is nothing known.
    row: int | None = linked(None, read_for=lambda dataset: link.between(1, len(dataset.frame)), private=True)
    # Clicks on top of that: labels by column.
    given: dict[str, str | None] = linked({}, _read_given, private=True)
    changed: str | None = None  # the column clicked last
    epoch: int = 0  # counts the fresh starts, at each of which the browser drops its own clicks
    opened: Opened | None = None
    refusal: str | None = None  # of the last model file

    def __post_init__(self) -> None:
        """After a reload the page goes on with the opened model, unless the link is about another."""
        if upload := data_sources().uploads.get(MODEL_UPLOAD):
            self.opened = Opened.of(upload)
            if not any(name in st.query_params for name in ("learner", "row", "given")):
                self.learner = OPENED

    def start_from(self, row: int | None) -> None:
        self.row, self.given, self.changed = row, {}, None
        self.epoch += 1

    def choose_learner(self, key: str) -> None:
        if OPENED in (key, self.learner):
            self.start_from(None)
        self.learner, self.changed = key, None

    def change_dataset(self) -> None:
        self.start_from(None)

    def link_values(self) -> dict[str, Any]:
        """An opened file's names and values stay out of the URL, as an upload's do."""
        hidden = ("learner", "row", "given") if self.learner == OPENED else ()
        return super().link_values() | dict.fromkeys(hidden)
