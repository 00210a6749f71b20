"""What a page shows. It outlives a visit to another page, and the URL mirrors it."""

from collections.abc import Callable
from copy import copy
from dataclasses import Field, dataclass, field, fields
from functools import partial
from typing import Any, ClassVar, Self

import streamlit as st

from mbbc_core.ui import link
from mbbc_core.ui.controls import bound
from mbbc_core.ui.dataset import Dataset


def linked(
    default: Any,
    read: link.Reader | None = None,
    *,
    read_for: Callable[[Dataset], link.Reader | None] | None = None,
    per_dataset: bool = False,
    private: bool = False,
) -> Any:
    """Declare a field of a ``PageState`` that the URL holds, under its name, unless it is at its default.

    ``read`` turns the URL's text into a value; ``read_for`` makes such a reader from the data set.
    ``per_dataset`` resets the field for another data set. ``private`` keeps it out of an upload's URL.
    """
    metadata = {"reader": read_for or (lambda _: read), "per_dataset": per_dataset, "private": private}
    return field(default_factory=lambda: copy(default), metadata=metadata | {"default": default})


@dataclass(kw_only=True)
class PageState:
    """The base of each page's dataclass, whose ``linked`` fields are the table of what its URL holds."""

    page: ClassVar[str]  # starts the keys of its widgets
    data_key: str | None = None
    is_sample: bool = False

    @classmethod
    def of(cls, dataset: Dataset | None = None) -> Self:
        """Return the visitor's state for this page, read from the URL on the first visit."""
        key, data_key = f"_{cls.page}", dataset.key if dataset else None
        if key not in st.session_state:
            state = st.session_state[key] = cls(data_key=data_key)
            link.follow(state, {each.name: each.metadata["reader"](dataset) for each in cls._linked()})
        state = st.session_state[key]
        state.is_sample = dataset is not None and dataset.sample is not None
        if state.data_key != data_key:
            state.data_key = data_key
            state.change_dataset()
        return state

    def change_dataset(self) -> None:
        """Forget what belonged to the last data set."""
        for each in self._linked():
            if each.metadata["per_dataset"]:
                setattr(self, each.name, copy(each.metadata["default"]))

    def link_values(self) -> dict[str, Any]:
        """Return what the URL should hold, with None for what it leaves out."""
        values = {}
        for each in self._linked():
            value, hidden = getattr(self, each.name), each.metadata["private"] and not self.is_sample
            values[each.name] = None if hidden or value == each.metadata["default"] else value
        return values

    def write_link(self, **instead: Any) -> None:
        link.mirror(self.link_values() | instead)

    def control(self, widget: Callable[..., Any], label: str, name: str, **options: Any) -> None:
        """Draw the widget for the field ``name``. The options ``shown`` and ``save`` replace get and set."""
        value = options.pop("shown", getattr(self, name))
        save = options.pop("save", partial(setattr, self, name))
        bound(widget, label, f"{self.page}_{name}", value, save, **options)

    @classmethod
    def _linked(cls) -> list[Field]:
        return [each for each in fields(cls) if "reader" in each.metadata]
