"""The browser code as one script and one style sheet, and a page that holds them.

An ``entry`` is the path of an ES module inside the package.
"""

import html
import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from mbbc_core.viz import modules

GRAPHS = "viz/web/mount.js"


@cache
def script(entry: str = GRAPHS) -> str:
    """Return a script that defines the exports of ``entry``. With no default export, it is not a module."""
    draws_graphs = "viz/web/graph.js" in modules.dependencies(entry)
    return modules.join(entry, _vis_network() if draws_graphs else "")


@cache
def styles(entry: str = GRAPHS) -> str:
    """Return base.css, and the .css file beside each file that ``entry`` needs."""
    sheets = [(modules.ROOT / path).with_suffix(".css") for path in modules.dependencies(entry)]
    sheets.insert(0, modules.ROOT / "viz/web/base.css")
    return "\n".join(sheet.read_text("utf-8") for sheet in sheets if sheet.exists())


def script_json(content: Any) -> str:
    """Return JSON that is safe inside a script element."""
    return json.dumps(content, separators=(",", ":")).replace("<", "\\u003c")


def page(title: str, function: str, content: Any, entry: str = GRAPHS) -> str:
    """Return an HTML file that calls ``function(element, content)`` of ``entry``, and fetches nothing."""
    return f"""<!doctype html>
<html lang="en" class="alone">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{html.escape(title)}</title>
<style>{styles(entry)}</style>
<h1>{html.escape(title)}</h1>
<main></main>
<script type="module">{script(entry)}
{function}(document.querySelector("main"), {script_json(content)});
</script>
</html>
"""


def replay_page(replay: dict[str, Any]) -> str:
    """Return an HTML file that plays ``replay``."""
    return page(replay["title"], "mountPlayer", replay)


def _vis_network() -> str:
    # Found without importing pyvis, which imports IPython.
    spec = find_spec("pyvis")
    assert spec is not None
    assert spec.origin is not None
    library = (Path(spec.origin).parent / "templates/lib/vis-9.1.2/vis-network.min.js").read_text("utf-8")
    library = library.rpartition("//# sourceMappingURL")[0]
    # Loaded as a CommonJS module, so that it neither sets a global nor meets a notebook's AMD loader.
    return f"const vis = {{}};\n(function (exports, module) {{\n{library}\n}}).call(globalThis, vis, {{}});"
