"""The visitor's corrections as a command line."""

from pathlib import Path, PurePath

import streamlit as st

from mbbc_core.data.command_line import command_line
from mbbc_core.ui.selection import Selection

# A line must not break between the two hyphens of an option.
_STYLE = "<style>.st-key-data_command .parameter { white-space: nowrap }</style>"


def command_popover(selection: Selection) -> None:
    data = selection.id if selection.file is None else selection.title
    path = str(selection.file) if isinstance(selection.file, Path) else data
    command = command_line(path, selection.profiled(), selection.choices())
    with st.popover("As a command"), st.container(key="data_command"):
        st.caption("This reads the table as you have set it here. Other commands take the same options.")
        st.html(_STYLE)
        st.code(command, language="sh", wrap_lines=True, width=520)
        st.download_button("Download", command + "\n", f"{PurePath(data).stem}.sh", on_click="ignore")
