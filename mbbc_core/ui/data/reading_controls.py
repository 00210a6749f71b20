"""What the reader detected in a file, and the controls that override it."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from mbbc_core.data.reading.code_pages import CODE_PAGES
from mbbc_core.data.reading.separator import SEPARATORS
from mbbc_core.messages import count_of
from mbbc_core.ui.controls import bound
from mbbc_core.ui.selection import Selection
from mbbc_core.ui.text import literal

_ENCODINGS = ("utf-8", "utf-16", *CODE_PAGES)
_SKIPS = {count: str(count) for count in range(101)}
_HEADERS = {
    0: "The first row is data",
    1: "The first row holds names",
    **{count: f"The first {count} rows hold names" for count in range(2, 6)},
}
_PER_ROW = 4
_MAX_NOTES = 20
_PHRASES = {
    "Unpacked": "{} from the archive",
    "Format": "{}",
    "Sheet": "sheet {}",
    "Encoding": "{}",
    "Separator": "{}-separated",
    "Decimal mark": "decimal {}",
}


def reading_summary(selection: Selection) -> str:
    facts = selection.diagnostics.facts
    phrases = [phrase.format(facts[name]) for name, phrase in _PHRASES.items() if name in facts]
    if header := facts.get("Header"):
        phrases.append({"yes": "with a header", "no": "no header"}.get(header, f"with a header of {header}"))
    notes = len(selection.diagnostics.notes)
    return literal(", ".join(phrases) + (f" ({count_of(notes, 'note')})" if notes else ""))


def reading_controls(selection: Selection) -> None:
    diagnostics = selection.diagnostics
    if diagnostics.notes:
        st.markdown("\n".join(f"- {literal(note)}" for note in diagnostics.notes[:_MAX_NOTES]))
    if len(diagnostics.notes) > _MAX_NOTES:
        st.caption(f"And {len(diagnostics.notes) - _MAX_NOTES:,} more, which `mbbc inspect` lists.")
    menus = _menus(selection)
    for at, (option, (label, choices)) in enumerate(menus.items()):
        if at % _PER_ROW == 0:
            places = st.columns(_PER_ROW)
        with places[at % _PER_ROW]:
            _menu(selection, option, label, choices)
    _marker_controls(selection)


def _marker_controls(selection: Selection) -> None:
    found = sorted({text for counts in selection.diagnostics.markers.values() for text in counts} - {""})
    shown = literal(", ".join(found[:12]))
    st.caption(f"Read as missing: empty cells{' and ' if found else ''}{shown}")
    left, right = st.columns(2)
    with left:
        _markers(selection, "na", "Also read as missing", [], "Type a marker, such as -999")
    with right:
        _markers(
            selection,
            "not_na",
            "Not missing: keep as a label",
            found[:100],
            "Choose or type a label, such as NA",
        )


def _menus(selection: Selection) -> dict[str, tuple[str, Mapping[Any, str]]]:
    """The options that apply to the file's format."""
    diagnostics = selection.diagnostics
    kind = diagnostics.facts.get("Format")
    menus: dict[str, tuple[str, Mapping[Any, str]]] = {}
    if diagnostics.sheets:
        menus["sheet"] = "Sheet", {name: name for name in diagnostics.sheets}
    if kind not in ("workbook", "Parquet", "SPSS portable"):
        likeliest = {name: f"{name}: {words}" for name, words in diagnostics.encodings.items()}
        menus["encoding"] = (
            "Encoding",
            {name: likeliest.get(name, name) for name in (*likeliest, *_ENCODINGS)},
        )
    if kind in ("text table", "Orange"):
        menus["separator"] = "Separator", {name: name for name in SEPARATORS}
    if kind in ("text table", "Orange", "workbook"):
        menus["header_rows"] = "Header", _HEADERS
        menus["skip_rows"] = "Rows above the table", _SKIPS
        menus["skip_footer"] = "Footer rows", _SKIPS
    menus["decimal"] = "Decimal mark", {".": "point: 1,234.5", ",": "comma: 1.234,5"}
    menus["day_first"] = "Date order", {True: "day first: 31/12", False: "month first: 12/31"}
    return menus


def _menu(selection: Selection, option: str, label: str, choices: Mapping[Any, str]) -> None:
    """No choice means that the reader detects it."""
    detected = selection.diagnostics.facts.get(label)
    stated = getattr(selection.overrides, option)
    bound(
        st.selectbox,
        label,
        f"data_{option}",
        stated if stated in choices else None,
        lambda value: selection.override(**{option: value}),
        options=list(choices),
        format_func=choices.__getitem__,
        index=None,
        placeholder=f"Detected: {detected}" if detected else "Automatic",
    )


def _markers(selection: Selection, option: str, label: str, offered: list[str], placeholder: str) -> None:
    stated = list(getattr(selection.overrides, option))
    bound(
        st.multiselect,
        label,
        f"data_{option}",
        stated,
        lambda texts: selection.override(**{option: texts}),
        options=list(dict.fromkeys([*stated, *offered])),
        accept_new_options=True,
        placeholder=placeholder,
    )
