"""The known network in use: a bundled one, or a visitor's BIF file, which stays in their session's memory."""

from dataclasses import dataclass
from functools import cache, cached_property

import streamlit as st

from mbbc_core.data.reading.limits import MEGABYTE
from mbbc_core.data.samples import FOLDER, catalogue
from mbbc_core.errors import InputError
from mbbc_core.messages import count_of
from mbbc_core.network.known.bif import MAX_BYTES, read_bif
from mbbc_core.network.known.network import KnownNetwork
from mbbc_core.ui.kept import Upload
from mbbc_core.ui.selection import data_sources
from mbbc_core.ui.text import literal
from mbbc_core.ui.trust.state import KNOWN_SAMPLE, NETWORKS, TrustState
from mbbc_core.ui.uploads import uploader

_UPLOAD = "trust_upload"


@dataclass(frozen=True, eq=False)
class Known:
    id: str
    title: str
    network: KnownNetwork

    @property
    def is_upload(self) -> bool:
        return self.id not in NETWORKS

    @cached_property
    def classes(self) -> list[str]:
        """The variables that can be a class."""
        named = zip(self.network.names, self.network.states, strict=True)
        return [name for name, states in named if len(states) > 1]

    @property
    def label(self) -> str:
        return f"{self.title}, {count_of(len(self.network.names), 'variable')}"

    def usual_class(self) -> str:
        """For Asia, the sample's class. For an upload, the variable with most children, then parents."""
        if self.id == "traffic":
            return "traffic_jam"
        if self.id == KNOWN_SAMPLE:
            return data_sources().selections[self.id].stated.target or catalogue()[self.id].target
        names, parents = self.network.names, self.network.parents
        links = {name: [0, len(own)] for name, own in zip(names, parents, strict=True)}
        for own in parents:
            for parent in own:
                links[names[parent]][0] += 1
        return max(self.classes, key=links.__getitem__)


def current_known(state: TrustState) -> Known:
    if (upload := data_sources().uploads.get(_UPLOAD)) is None:
        return _bundled(state.network)
    if getattr(st.session_state.get("_trust_known"), "id", None) != upload.id:  # as after a reload
        st.session_state["_trust_known"] = _read(upload)
    return st.session_state["_trust_known"]


def shared_node(state: TrustState) -> str | None:
    """The class node for a link. One of an uploaded network would mean nothing to whoever opens it."""
    known = current_known(state)
    return state.node if not known.is_upload and state.node in known.classes else None


def network_choice(state: TrustState) -> None:
    if (known := current_known(state)).is_upload:
        st.markdown(f"**{literal(known.label)}**", width="content")
        return
    state.control(
        st.segmented_control,
        "Network",
        "network",
        label_visibility="collapsed",
        options=NETWORKS,
        format_func=lambda name: _bundled(name).label,
        required=True,
    )


def network_uploader(state: TrustState) -> None:
    known = current_known(state)
    label = "Or use your own network, as a BIF file"
    uploader(label, _UPLOAD, _take_upload, megabytes=MAX_BYTES // MEGABYTE)
    is_empty = st.session_state.get(_UPLOAD) is None
    if not known.is_upload and not is_empty:
        st.error(literal(st.session_state["_trust_refusal"]))
    # After a visit to another page the uploader is empty, and has no cross to click.
    if known.is_upload and is_empty:
        back = f"Back to {NETWORKS[state.network]}"
        st.button(back, key="trust_forget", on_click=data_sources().take, args=(_UPLOAD, None))


def _take_upload() -> None:
    data_sources().take(_UPLOAD, None)
    if (upload := Upload.under(_UPLOAD)) is None:
        return
    try:
        st.session_state["_trust_known"] = _read(upload)
        data_sources().take(_UPLOAD, upload)
    except InputError as error:
        st.session_state["_trust_refusal"] = f"{upload.name} was not used. {error}"


def _read(upload: Upload) -> Known:
    known = Known(upload.id, upload.name, read_bif(upload.content))
    if len(known.network.names) < 2 or not known.classes:
        raise InputError("It needs a variable with two states as the class, and one more. Add them.")
    return known


@cache
def _bundled(name: str) -> Known:
    return Known(name, NETWORKS[name], read_bif((FOLDER / f"{name}.bif").read_bytes()))
