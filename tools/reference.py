"""Writes docs/reference.md from the docstrings: python -m tools.reference"""

import inspect
import re
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

import mbbc_core
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.docstrings import sections_of
from mbbc_core.estimators.learners import ScoredClassifier
from mbbc_core.estimators.registry import LEARNERS

PAGE = Path(__file__).parents[1] / "docs" / "reference.md"
_METHODS = "fit predict predict_proba predict_log_proba explain probability_table save export"
_ENTRY = re.compile(r"^(\S.*)\n((?: +.*\n?)+)", re.MULTILINE)
_TABLES = {"Parameters": "Parameter", "Attributes": "Attribute"}


def page() -> str:
    public = {name: getattr(mbbc_core, name) for name in mbbc_core.__all__}
    learners = {one.estimator.__name__: key for key, one in LEARNERS.items()}
    others = sorted(
        public.keys() - learners.keys(), key=lambda name: (name.startswith("Input"), name.lower())
    )
    parts = [
        "<!-- Written by `make docs` from the docstrings. -->\n# Reference",
        "Import these names from `mbbc_core`. Its submodules are internal.",
        " · ".join(f"[{name}](#{name.lower()})" for name in [*learners, *others]),
        "## Every learner",
        "A learner is a scikit-learn classifier. Its parameters are all keywords.",
        *_body(NetworkClassifier),
        *_methods(),
        "## Scored learners",
        "The learners that choose their arcs by a score have these parameters too.",
        *_body(ScoredClassifier, NetworkClassifier),
    ]
    for name, key in learners.items():
        is_scored = issubclass(public[name], ScoredClassifier)
        kind = "a [scored learner](#scored-learners)" if is_scored else "a [learner](#every-learner)"
        summary, *rest = _body(public[name], ScoredClassifier if is_scored else NetworkClassifier)
        parts += [f"## {name}", summary, f"It is {kind}, with the key `{key}`.", *rest]
    for name in others:
        parts += [f"## {name}", *_body(public[name])]
    return "\n\n".join(parts).replace("``", "`").replace("~~~", "```") + "\n"


def _body(documented: Any, described_above: Any = None) -> Iterator[str]:
    summary, sections = sections_of(documented)
    above = sections_of(described_above)[1] if described_above else {}
    if summary:
        yield summary
    for heading, title in _TABLES.items():
        yield from _table(title, sections.get(heading, ""), _ENTRY.findall(above.get(heading, "") + "\n"))
    for kind, text in _ENTRY.findall(sections.get("Returns", "") + "\n"):
        yield f"**Returns** `{kind}`. {' '.join(text.split())}"
    if example := sections.get("Examples"):
        words, prompt, code = example.partition(">>>")
        yield f"{words}~~~pycon\n{prompt}{code}\n~~~"
    if references := sections.get("References"):
        entries = re.split(r"\n\n|\n?\.\. \[\d+\] ", references)
        yield "\n".join(f"- {' '.join(entry.split())}" for entry in entries if entry)


def _table(title: str, section: str, skipped: Collection[tuple[str, str]]) -> Iterator[str]:
    rows = []
    for head, text in _ENTRY.findall(section + "\n"):
        if (head, text) not in skipped:
            name, _, kind = head.partition(" : ")
            rows.append(f"| `{name}` | {kind} | {' '.join(text.split()).replace('|', '&#124;')} |")
    if rows:
        yield "\n".join([f"| {title} | Type | Meaning |", "|---|---|---|", *rows])


def _methods() -> Iterator[str]:
    for name in _METHODS.split():
        method = getattr(NetworkClassifier, name)
        _, *parameters = inspect.signature(method).parameters.values()
        arguments = ", ".join(str(one.replace(annotation=one.empty)) for one in parameters)
        yield f"**`{name}({arguments})`** {inspect.getdoc(method)}"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
