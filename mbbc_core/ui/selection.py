"""What one visitor has chosen and uploaded. No other visitor can reach it."""

import os
from collections.abc import Callable, Collection, Hashable
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import streamlit as st

from mbbc_core.data.prepare import Choices, ProfiledTable, Use, profiled_sample
from mbbc_core.data.reading import read_file
from mbbc_core.data.reading.parts import Diagnostics, Kind, Overrides
from mbbc_core.data.samples import catalogue
from mbbc_core.data.target import needs_bins
from mbbc_core.errors import InputError
from mbbc_core.messages import quote
from mbbc_core.ui.kept import Kept, Upload, kept_for_browser
from mbbc_core.ui.link import mirror

T = TypeVar("T")
TABLE_UPLOAD = "data_upload"
CLASS_BINS = (0, *range(2, 11))
_USUAL_CLASS_BINS = 3
_MAY_CHANGE_COLUMNS = {"encoding", "separator", "sheet", "skip_rows", "header", "header_rows"}


@dataclass
class Selection:
    """A sample or a file, with the visitor's word on how to read and use it."""

    id: str
    title: str
    file: bytes | Path | None = None
    overrides: Overrides = field(default_factory=Overrides)
    stated: Choices = field(default_factory=Choices)
    diagnostics: Diagnostics = field(default_factory=Diagnostics)  # of the last attempt, even a failed one
    focus: str | None = None  # the column that the Data page shows in detail
    refusal: str | None = None  # of the last change, until the Data page has shown it
    _latest: dict[str, tuple[Hashable, Any]] = field(default_factory=dict)

    @property
    def is_changed(self) -> bool:
        """Whether the visitor has changed anything but the class."""
        stated = replace(self.stated, target=None, class_bins=None, weight=self.stated.weight or None)
        return self.overrides != Overrides() or stated != Choices()

    def profiled(self) -> ProfiledTable:
        if self.file is None and self.overrides == Overrides():
            profiled = _shared_sample(self.id)
        else:
            profiled = self.latest("profiled", repr(self.overrides), self._read)
        self.diagnostics = profiled.table.diagnostics
        return profiled

    def choices(self) -> Choices:
        """The stated choices, with the class settled, and binned if it has many numbers."""
        profiled, bins = self.profiled(), self.stated.class_bins
        target = profiled.target(self.stated)
        if bins is None and needs_bins(profiled.table.frame[target], profiled.profiles[target]):
            bins = _USUAL_CLASS_BINS
        return replace(self.stated, target=target, class_bins=bins)

    def choose(self, **changes: Any) -> None:
        self.stated = replace(self.stated, **changes)

    def override(self, **changes: Any) -> None:
        if changes.keys() & _MAY_CHANGE_COLUMNS:
            self.stated, changes = Choices(), {"kinds": {}, **changes}
        self.overrides = replace(self.overrides, **changes)

    def set_kind(self, name: str, kind: Kind) -> None:
        """A kind that the column cannot have is refused, and the last one stays."""
        before = self.overrides
        self.override(kinds={**before.kinds, name: kind})
        try:
            self.profiled()
        except InputError as error:
            self.overrides, self.refusal = before, str(error)
        if name == self.choices().target:
            self.choose(class_bins=None)

    def leave_out(self, names: Collection[str]) -> None:
        """Exactly these attributes."""
        before = self.profiled().left_out(self.choices())
        uses: dict[str, Use] = dict.fromkeys(
            (self.profiled().profiles.keys() & names) - before.keys(), "leave out"
        )
        for name in before.keys() - names:
            uses[name] = "split" if self.profiled().profiles[name].splits else "use"
        self.choose(uses={**self.stated.uses, **uses})

    def take_refusal(self) -> str | None:
        refusal, self.refusal = self.refusal, None
        return refusal

    def reset(self) -> None:
        self.overrides, self.stated = Overrides(), Choices()

    def latest(self, slot: str, key: Hashable, compute: Callable[[], T]) -> T:
        """Only the latest result is kept, a refusal too: an upload may fill much of the memory."""
        if slot not in self._latest or self._latest[slot][0] != key:
            self._latest.pop(slot, None)
            try:
                self._latest[slot] = key, compute()
            except InputError as error:
                self._latest[slot] = key, InputError(str(error))
        result = self._latest[slot][1]
        if isinstance(result, InputError):
            raise InputError(str(result))
        return result

    def _read(self) -> ProfiledTable:
        if self.file is None:
            return profiled_sample(self.id, self.overrides)
        self.diagnostics = Diagnostics()
        return ProfiledTable(read_file(self.file, self.title, self.overrides, self.diagnostics))


@dataclass
class DataSources:
    """Every data set on offer to this visitor, and the one in use.

    `uploads` go by their uploader's key. `stored` is what this session last put in the store, under `token`.
    """

    selections: dict[str, Selection]
    current_id: str
    complaints: list[str] = field(default_factory=list)
    uploads: dict[str, Upload] = field(default_factory=dict)
    token: str | None = None
    stored: Kept = field(default_factory=Kept)

    @property
    def current(self) -> Selection:
        return self.selections[self.current_id]

    def switch(self, selection_id: str) -> None:
        self.current_id = selection_id

    def take(self, key: str, upload: Upload | None) -> None:
        """The file of this uploader, or None if it was removed."""
        self.uploads.pop(key, None)
        if upload:
            self.uploads[key] = upload
        if key == TABLE_UPLOAD:
            self.put_file(Selection(*upload) if upload else None)

    def snapshot(self) -> Kept:
        """What a reload would lose. A sample's class is in the URL."""
        corrections = {
            each.id: (each.overrides, each.stated)
            for each in self.selections.values()
            if each.is_changed or (each.file is not None and each.stated != Choices())
        }
        return Kept(dict(self.uploads), corrections)

    def restore(self, token: str | None, kept: Kept) -> None:
        self.token, self.stored = token, kept
        for key, upload in kept.uploads.items():
            self.take(key, upload)
        for name in kept.corrections.keys() & self.selections.keys():
            self.selections[name].overrides, self.selections[name].stated = kept.corrections[name]

    def put_file(self, selection: Selection | None) -> None:
        """A new file takes the place of the last one; None takes it away."""
        samples = {name: each for name, each in self.selections.items() if each.file is None}
        self.selections = {selection.id: selection, **samples} if selection else samples
        if selection or self.current_id not in samples:
            self.current_id = next(iter(self.selections))


def data_sources() -> DataSources:
    if "_sources" not in st.session_state:
        st.session_state["_sources"] = _opening_sources()
    return st.session_state["_sources"]


def write_link() -> None:
    """Streamlit clears the query on a change of page, so it is written on every run."""
    selection = data_sources().current
    link: dict[str, object] = dict.fromkeys(("data", "class", "class_bins"))
    if selection.file is None:
        target = selection.stated.target or catalogue()[selection.id].target
        link = {"data": selection.id, "class": target, "class_bins": selection.stated.class_bins}
    mirror(link)


def _opening_sources() -> DataSources:
    samples = {name: Selection(name, sample.title) for name, sample in catalogue().items()}
    opened = DataSources(samples, next(iter(samples)))
    launched = os.environ.get("MBBC_DATA", "")
    if Path(launched).is_file():
        opened.put_file(Selection("launched", Path(launched).name, Path(launched)))
    elif launched in samples:
        opened.switch(launched)
    opened.restore(*kept_for_browser())
    _follow_link(opened)
    return opened


def _follow_link(opened: DataSources) -> None:
    name, target, bins = (st.query_params.get(key) for key in ("data", "class", "class_bins"))
    if name in catalogue():
        opened.switch(name)
    elif name is not None:
        opened.complaints.append(f"The link names no known sample: {quote(name)}. This is the default.")
        return
    selection = opened.current
    if selection.file is not None:
        return
    try:
        columns = selection.profiled().profiles
    except InputError:  # under the visitor's kept settings; the Data page says so, and can undo them
        return
    if target in columns:
        selection.choose(target=target)
    elif target is not None:
        opened.complaints.append(
            f"The link names no column of this sample: {quote(target)}. This is its usual class."
        )
    if bins and bins in map(str, CLASS_BINS):
        selection.choose(class_bins=int(bins))
    elif bins is not None:
        opened.complaints.append(f"The link asks for {quote(bins)} ranges of the class. Choose from 2 to 10.")


@cache
def _shared_sample(name: str) -> ProfiledTable:
    return profiled_sample(name, Overrides())
