"""Joins an ES module and its imports into one script, without Node.

Modules keep to the forms that can be joined as text: ``import { a, b as c } from "./other.js";``,
``import "./other.js";``, ``export`` before a function, class or const, and ``export default``.

The plain scripts in ``SCRIPTS`` share one scope. A module imports from one the names that the .d.ts file
beside it declares, and a plain script may import from a module.
"""

import posixpath
import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
_WEB = (
    "dom shapes tray pointer motion graph picture stills lesson why inspector timeline controls keys player"
)
# In each list, a script needs those before it.
SCRIPTS = (
    [f"viz/web/{name}.js" for name in _WEB.split()],
    ["viz/web/dom.js", *(f"viz/beliefs/{name}.js" for name in ("cards", "stage", "board"))],
)
_IMPORT = re.compile(r'^import (?:\{([^}]*)\} from )?"(\.[^"]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async )?(?:function\*?|class|const) ([\w$]+))", re.MULTILINE)
_DEFAULT = re.compile(r"^export default ", re.MULTILINE)
_UNSUPPORTED = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


def dependencies(entry: str) -> list[str]:
    """Return the files that ``entry`` needs, each after its own imports, and then ``entry``."""
    ordered: list[str] = []

    def visit(path: str, importers: list[str]) -> None:
        if path in importers:
            raise ValueError(f"These files import each other: {' → '.join([*importers, path])}")
        if path not in ordered:
            imports = [_resolve(path, target) for _, target in _IMPORT.findall(_read(path))]
            for needed in [*_scripts_before(path), *imports]:
                visit(needed, [*importers, path])
            ordered.append(path)

    visit(entry, [])
    return ordered


def join(entry: str, prelude: str = "") -> str:
    """Return a script that defines the exports of ``entry`` and no other name. ``prelude`` runs first."""
    body = "\n".join(['"use strict";', "const $modules = {};", prelude, *map(_define, dependencies(entry))])
    names = _exports(entry)
    script = f'const {{ {", ".join(names)} }} = (() => {{\n{body}\nreturn $modules["{entry}"];\n}})();\n'
    return script + ("export default $default;\n" if "$default" in names else "")


def _define(path: str) -> str:
    # Two plain scripts may import the same name into their one scope.
    keyword = "var" if _is_script(path) else "const"

    def bind(match: re.Match[str]) -> str:
        source = _resolve(path, match[2])
        wanted = [name.split() for name in (match[1] or "").split(",") if name.strip()]
        if missing := [words[0] for words in wanted if words[0] not in _exports(source)]:
            raise ValueError(f"{path} imports {', '.join(missing)}, which {source} does not export.")
        bindings = ", ".join(f"{words[0]}: {words[-1]}" for words in wanted)
        return f'{keyword} {{ {bindings} }} = $modules["{source}"];'

    code = _DEFAULT.sub("const $default = ", _EXPORT.sub("", _IMPORT.sub(bind, _read(path))))
    if unsupported := _UNSUPPORTED.search(code):
        raise ValueError(f"{path} has a form that cannot be joined: {unsupported[0]}")
    code += f'\n;$modules["{path}"] = {{ {", ".join(_exports(path))} }};'
    return code if _is_script(path) else f"{{\n{code}\n}}"


def _exports(path: str) -> list[str]:
    if _is_script(path):
        path = path.removesuffix(".js") + ".d.ts"
        if not (ROOT / path).exists():
            return []
    text = _read(path)
    return list(dict.fromkeys(_EXPORT.findall(text))) + (["$default"] if _DEFAULT.search(text) else [])


def _is_script(path: str) -> bool:
    return any(path in scripts for scripts in SCRIPTS)


def _scripts_before(path: str) -> list[str]:
    return next((scripts[: scripts.index(path)] for scripts in SCRIPTS if path in scripts), [])


def _resolve(importer: str, target: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), target))


def _read(path: str) -> str:
    return (ROOT / path).read_text("utf-8")
