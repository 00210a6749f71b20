"""The Streamlit component that shows the player, or finished graphs."""

import hashlib
import json
from collections.abc import Sequence
from typing import Any

from mbbc_core.ui.components import component
from mbbc_core.viz.graph.drawing import Json


def show_stills(
    panels: Sequence[Json], key: str, columns: int | None = None, legend: bool = True, quartered: bool = False
) -> None:
    """Panels from ``viz.graph.drawing.still``, side by side. ``quartered`` fits four on one screen."""
    content = {"panels": panels, "columns": columns or len(panels), "legend": legend, "quartered": quartered}
    mount(key=key, data=pack(content))


def pack(content: Json) -> Json:
    """As text, which is cheap to send again, with an id by which the browser knows that nothing changed."""
    text = json.dumps(content, separators=(",", ":"), allow_nan=False)
    return {"id": hashlib.sha256(text.encode()).hexdigest(), "content": text}


def mount(**arguments: Any) -> Any:
    return component("ui/graphs.js", **arguments)
