"""The frame around every page: navigation, the sidebar, and messages for input that cannot be used.

With a folder named pages/, a deep link to a fresh server runs that page's file and not app.py, so each
page file calls ``run`` too.
"""

from collections.abc import Callable
from functools import cache, partial
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

import streamlit as st

from mbbc_core.errors import InputError
from mbbc_core.paths import APP_ROOT
from mbbc_core.ui.data.sidebar import data_sidebar
from mbbc_core.ui.options import options_sidebar
from mbbc_core.ui.terms import explain_terms
from mbbc_core.ui.text import literal

PAGES = {
    "build": "Build",
    "learn": "Learn",
    "findings": "Findings",
    "compare": "Compare",
    "predict": "Predict",
    "data": "Data",
    "trust": "Trust",
    "paper": "The paper",
}
_GROUPED = ("trust", "paper")  # under "More", so that the top bar has at most seven entries


def run() -> None:
    # An emoji or Material icon here would be fetched from another host.
    icon = str(Path(__file__).with_name("icon.svg"))
    st.set_page_config(page_title="MBBC Explorer", page_icon=icon, layout="wide", initial_sidebar_state=260)
    pages = {
        name: st.Page(partial(_render, name), title=title, url_path=name)
        for name, title in PAGES.items()
        if name != "build"
    }
    more = [pages.pop(name) for name in _GROUPED]
    # Streamlit serves the default page at / alone, so /build is a hidden page that leads there.
    home = st.Page(partial(_render, "build"), title=PAGES["build"], url_path="home", default=True)
    alias = st.Page(partial(_render, "build"), title=PAGES["build"], url_path="build", visibility="hidden")
    page = st.navigation({"": [home, *pages.values(), alias], "More": more}, position="top")
    if page.url_path == alias.url_path:
        st.switch_page(home, query_params=st.query_params.to_dict())
    st.html(Path(__file__).with_name("style.css"))
    with st.sidebar:
        st.header("MBBC Explorer", anchor=False)
        _explaining_errors(data_sidebar)
        _explaining_errors(options_sidebar)
        if page.url_path == home.url_path:
            st.page_link(pages["learn"], label=":small[New to this? :primary[Take a lesson.]]")
    explain_terms()
    _explaining_errors(page.run)


def _explaining_errors(draw: Callable[[], None]) -> None:
    try:
        draw()
    except InputError as error:
        st.error(literal(str(error)))


def _render(name: str) -> None:
    _load(name)()


@cache
def _load(name: str) -> Callable[[], None]:
    """On first visit, so that the first page does not wait for what the others import."""
    spec = spec_from_file_location(f"pages.{name}", APP_ROOT / "pages" / f"{name}.py")
    assert spec is not None
    assert spec.loader is not None
    page = module_from_spec(spec)
    spec.loader.exec_module(page)
    return page.render
