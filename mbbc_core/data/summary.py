"""The overview of a table's columns that the Data page and `mbbc inspect` both show."""

import pandas as pd

from mbbc_core.data.prepare import Choices, ProfiledTable
from mbbc_core.data.profile import Profile
from mbbc_core.data.variables import label_text, sort_labels
from mbbc_core.messages import quote, shorten

_SHOWN_STATES = 6


def column_summary(profiled: ProfiledTable, choices: Choices) -> pd.DataFrame:
    """One row for each column: its kind, values, gaps, and the part it plays."""
    frame, markers = profiled.table.frame, profiled.table.diagnostics.markers
    roles = {name: f"left out: {why}" for name, why in profiled.left_out(choices).items()}
    roles[profiled.target(choices)] = "the class"
    return pd.DataFrame(
        {
            "column": name,
            "kind": profile.kind,
            "distinct": profiled.column(name, choices).nunique()
            if name in choices.merged
            else profile.distinct,
            "values": _values(profiled.column(name, choices), profile),
            "missing": profile.missing / len(frame),
            "markers": markers_text(markers.get(name, {})),
            "role": roles.get(
                name, f"split by {profile.split_by}" if profiled.use(name, choices) == "split" else ""
            ),
        }
        for name, profile in profiled.profiles.items()
    )


def markers_text(counts: dict[str, int]) -> str:
    shown = [f"{quote(text) if text else 'empty'} × {count:,}" for text, count in counts.items()]
    return _some(shown)


def _values(column: pd.Series, profile: Profile) -> str:
    if not profile.distinct:
        return ""
    if profile.kind == "date":
        return f"{column.min():%Y-%m-%d} to {column.max():%Y-%m-%d}"
    if profile.kind == "numeric":
        return f"{column.min():.7g} to {column.max():.7g}"
    categorical = isinstance(column.dtype, pd.CategoricalDtype)
    states = column.cat.categories if categorical else sort_labels(column.dropna().unique().tolist())
    return _some([shorten(label_text(state), 30) for state in states[: _SHOWN_STATES + 1]])


def _some(texts: list[str]) -> str:
    return ", ".join(texts[:_SHOWN_STATES] + ["…"] * (len(texts) > _SHOWN_STATES))
