"""Streamlit components made from the package's ES modules."""

from typing import Any

import streamlit as st

from mbbc_core.viz.bundle import script, styles


def component(entry: str, **arguments: Any) -> Any:
    """Show the component that is the default export of ``entry``, a path such as "ui/graphs.js"."""
    name = "mbbc_" + entry.removesuffix(".js").replace("/", "_")
    # Registered on each use: a registry lasts only as long as its runtime, and tests start several.
    return st.components.v2.component(name, js=script(entry), css=styles(entry))(**arguments)
