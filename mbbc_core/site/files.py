"""A site's files.

A page that is opened from a disk may not fetch, nor import a module. So the code is one plain script, and
each piece is a script that hands its content to web/pieces.js.
"""

import base64
import hashlib
import json
import zlib
from importlib.util import find_spec
from pathlib import Path
from string import Template

from plotly.offline import get_plotlyjs

from mbbc_core.site.site_table import Pieces
from mbbc_core.viz import bundle, modules
from mbbc_core.viz.comparison import tables
from mbbc_core.viz.comparison.live import ROC_MODULE
from mbbc_core.viz.graph.drawing import Json

INDEX = "index.html"
ASSETS = "explorer"
_ENTRY = "site/web/main.js"
_COMPONENTS = {"graphs": "site/web/build.js", "lesson": "lessons/web/lesson.js", "roc": ROC_MODULE}
_FONT = "static/static/media/SourceSansVF-Upright*.woff2"


def site_files(menu: Json, pieces: Pieces) -> dict[str, bytes]:
    """Return each file's content by its path."""
    assets = {f"data/{name}.js": _piece_script(piece) for name, piece in pieces.items()}
    assets |= {
        "site.js": bundle.script(_ENTRY).encode(),
        "plotly.js": get_plotlyjs().encode(),
        "icon.svg": _read("ui/icon.svg").encode(),
        **_font(),
    }
    # In every address, so that a browser never mixes files of two builds.
    version = hashlib.sha256(b"".join(assets.values())).hexdigest()[:10]
    styles = {name: bundle.styles(entry) for name, entry in _COMPONENTS.items()}
    index = Template(_read("site/web/index.html")).substitute(
        assets=ASSETS,
        version=version,
        styles=_read("viz/web/base.css") + tables.styles() + _read("site/web/site.css"),
        site=bundle.script_json(menu | {"assets": ASSETS, "version": version, "styles": styles}),
    )
    return {f"{ASSETS}/{path}": content for path, content in assets.items()} | {INDEX: index.encode()}


def _piece_script(piece: Json) -> bytes:
    """Compressed here, as a disk and many a course page would not do it."""
    text = json.dumps(piece, separators=(",", ":"), allow_nan=False)
    return b'document.currentScript.dataset.piece="%s";\n' % base64.b64encode(zlib.compress(text.encode()))


def _font() -> dict[str, bytes]:
    """The app's typeface, which Streamlit ships. Without it the page falls back on the reader's."""
    spec = find_spec("streamlit")
    found = sorted(Path(spec.origin).parent.glob(_FONT)) if spec and spec.origin else []
    return {"source-sans.woff2": found[0].read_bytes()} if found else {}


def _read(path: str) -> str:
    return (modules.ROOT / path).read_text("utf-8")
