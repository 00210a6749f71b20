"""A browser's uploads and corrections, which outlive its session. Only its cookie leads to them."""

from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple
from uuid import uuid4

import streamlit as st

from mbbc_core.data.prepare import Choices
from mbbc_core.data.reading.limits import MAX_BYTES, MEGABYTE
from mbbc_core.data.reading.parts import Overrides
from mbbc_core.ui.expiring_store import ExpiringStore

HOURS = 12
MOST_BYTES = MAX_BYTES + 100 * MEGABYTE  # for all browsers together


class Upload(NamedTuple):
    id: str
    name: str
    content: bytes

    @classmethod
    def under(cls, key: str) -> "Upload | None":
        """The file in the uploader with this key."""
        file = st.session_state[key]
        return cls(uuid4().hex, file.name, file.getvalue()) if file else None


@dataclass(frozen=True)
class Kept:
    """`uploads` go by their uploader's key, and `corrections` by the data set's id.

    Nothing that can be computed again is kept, so the files' bytes are the size.
    """

    uploads: dict[str, Upload] = field(default_factory=dict)
    corrections: dict[str, tuple[Overrides, Choices]] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return sum(len(upload.content) for upload in self.uploads.values()) + len(repr(self.corrections))


@cache
def store() -> ExpiringStore[Kept]:
    made: ExpiringStore[Kept] = ExpiringStore(MOST_BYTES, HOURS * 3600)
    made.start_sweeping()
    return made


def cookie_name() -> str:
    """A browser shares its cookies between the ports of a host."""
    return f"mbbc_{st.get_option('server.port')}"


def kept_for_browser() -> tuple[str | None, Kept]:
    """The token in the browser's cookie, if the server issued it and still holds something under it."""
    token = st.context.cookies.get(cookie_name())
    kept = store().get(token)
    return (None, Kept()) if kept is None else (token, kept)
