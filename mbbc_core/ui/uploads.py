"""The one file uploader."""

from collections.abc import Callable

import streamlit as st
from starlette.formparsers import MultiPartParser

from mbbc_core.data.reading.limits import MAX_BYTES, MEGABYTE

# Streamlit's server passes an upload over 1 MB through a temporary file, unless this threshold is 0.
# Starlette has had it since 0.46, which requirements.txt asks for.
MultiPartParser.spool_max_size = 0


def uploader(
    label: str, key: str, take: Callable[[], None], about: str = "", megabytes: int = MAX_BYTES // MEGABYTE
) -> None:
    """``take`` runs when the file under ``key`` changes. A lower limit set for the server holds."""
    st.file_uploader(
        label,
        key=key,
        on_change=take,
        max_upload_size=min(megabytes, st.get_option("server.maxUploadSize")),
        help=f"{about} It stays in the server's memory, for this browser alone.".strip(),
    )
