"""The parts of an HTML file that asks for nothing else: plotly's script is inside it."""

from collections.abc import Iterable
from html import escape
from typing import Any

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from mbbc_core.viz import bundle
from mbbc_core.viz.comparison.live import ROC_MODULE
from mbbc_core.viz.comparison.tables import styles
from mbbc_core.viz.plots import CONFIG

_STYLE = """
body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif; }
h2 { margin: 2.2rem 0 0.4rem; font-size: 1.25rem; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); gap: 2rem; }
.pair > * { min-width: 0; }
section { break-inside: avoid; }
"""
_LIVE_COLOURS = (
    "--st-text-color:#31333f;--st-background-color:#fff;--st-primary-color:#0063a0;--st-font:system-ui"
)


def document(title: str, introduction: str, sections: Iterable[tuple[str, str]], style: str = "") -> str:
    """A section is a heading, and its HTML. ``style`` is more CSS."""
    body = "\n".join(f"<section><h2>{escape(heading)}</h2>{html}</section>" for heading, html in sections)
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{escape(title)}</title>
<style>{_STYLE}{styles()}{style}</style>
<script>{get_plotlyjs()}</script>
<h1>{escape(title)}</h1>
{paragraph(introduction)}
{body}
</html>
"""


def paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def side_by_side(*parts: str) -> str:
    return '<div class="pair">' + "".join(f"<div>{part}</div>" for part in parts) + "</div>"


def live_roc(content: dict[str, Any], **options: Any) -> str:
    """The chart and its threshold, in a shadow root so that its styles stay its own."""
    parts = {"styles": bundle.styles(ROC_MODULE), "content": content, "options": options}
    return f"""<div style="{_LIVE_COLOURS}"></div><script>{{
const root = document.currentScript.previousElementSibling.attachShadow({{ mode: "open" }});
const parts = {bundle.script_json(parts)};
root.append(Object.assign(document.createElement("style"), {{ textContent: parts.styles }}));
{bundle.script(ROC_MODULE)}
mountRoc(root, parts.content, parts.options);
}}</script>"""


def chart(figure: go.Figure) -> str:
    figure.update_layout(
        template="plotly_white"
    )  # in the app, the default is one that only Streamlit can read
    return figure.to_html(CONFIG, include_plotlyjs=False, full_html=False)
