"""The sidebar's part in keeping uploads and corrections: it stores them, says so, and can forget them."""

from functools import partial

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from mbbc_core.ui.components import component
from mbbc_core.ui.expiring_store import new_token
from mbbc_core.ui.kept import HOURS, Kept, cookie_name, store
from mbbc_core.ui.selection import DataSources, data_sources

_HELP = (
    f"Your files and your changes stay in the server's memory until {HOURS} hours after your last visit, "
    "unless it stops or needs the room. A cookie lets this browser, and no other, find them again."
)
_STYLE = "<style>.st-key-data_cookie { display: none }</style>"


def heed_forgetting() -> None:
    """Once any tab of this browser has asked to forget, empty this session and start the page afresh."""
    token = data_sources().token
    if token is None or not store().is_forgotten(token):
        return
    st.session_state.clear()
    if run := get_script_run_ctx():
        run.uploaded_file_mgr.remove_session_files(run.session_id)
    component("ui/data/cookie.js", key="data_forgotten", data={"name": cookie_name(), "token": None})
    st.stop()


def keep(sources: DataSources) -> None:
    kept = sources.snapshot()
    if kept == Kept():
        if sources.token and sources.stored != kept:
            store().remove(sources.token)
        sources.stored = kept
        return
    token = sources.token = sources.token or new_token()
    # Only a change is written, or an idle tab would undo what was done in another.
    fits = (sources.stored == kept and store().get(token) is not None) or store().put(token, kept, kept.size)
    sources.stored = kept
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="data_keeping"):
        said = f"Kept for {HOURS} hours." if fits else "Too large to outlast a reload."
        st.caption(said, help=_HELP, width="content")
        forget = partial(store().forget, token)
        st.button(":primary[Forget]", "data_forget", _forgets(kept), forget, type="tertiary")
        component("ui/data/cookie.js", key="data_cookie", data={"name": cookie_name(), "token": token})
        st.html(_STYLE)


def _forgets(kept: Kept) -> str:
    return f"Remove {'your files and ' * bool(kept.uploads)}your changes from the server now."
