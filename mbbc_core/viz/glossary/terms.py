"""The terms in terms.toml, and the ways they are spelled."""

import re
import tomllib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any


@dataclass(frozen=True)
class Term:
    """An ``everyday`` word is explained only where a lesson asks for it.

    A ``quiet`` one is explained everywhere, but has no underline.
    """

    name: str
    meaning: str
    also: Sequence[str] = ()
    everyday: bool = False
    quiet: bool = False

    @property
    def spellings(self) -> tuple[str, ...]:
        return (self.name, *self.also)


@cache
def glossary() -> tuple[Term, ...]:
    entries = tomllib.loads((files(__package__) / "terms.toml").read_text("utf-8"))
    return tuple(Term(name, **entry) for name, entry in entries.items())


def find_term(spelling: str) -> Term | None:
    wanted = spelling.casefold()
    return next((term for term in glossary() if wanted in map(str.casefold, term.spellings)), None)


def terms_content() -> list[dict[str, Any]]:
    """What ``explainTerms`` in terms.js looks for."""
    return [
        {"name": term.name, "meaning": term.meaning, "spellings": term.spellings, "quiet": term.quiet}
        for term in glossary()
        if not term.everyday
    ]


def like_terms(texts: Iterable[object]) -> list[str]:
    """Those of a user's names and labels that hold a term, and so must be kept from being marked as one."""
    return sorted({" ".join(text.split()) for text in map(str, texts) if _any_term().search(text)})


@cache
def _any_term() -> re.Pattern[str]:
    spellings = (spelling for term in glossary() if not term.everyday for spelling in term.spellings)
    return re.compile(rf"(?<![\w-])(?:{'|'.join(map(re.escape, spellings))})(?![\w-])", re.IGNORECASE)


def glossary_page() -> str:
    """The text of docs/glossary.md."""
    rows = "\n".join(f"| {term.name} | {term.meaning} |" for term in glossary())
    return f"""# Glossary

In the app, a term with a dotted underline explains itself when you point at it, tap it or reach it with Tab.
Learners' names, and terms in charts and on buttons, have no underline. Rest the pointer on them.
Equation numbers are those of Madden's paper, and [the method](method.md) writes the equations out.

| Term | Meaning |
|---|---|
{rows}

This page is made from `mbbc_core/viz/glossary/terms.toml`, which the app reads too. To change a term, edit
that file and run `python -m mbbc_core.viz.glossary > docs/glossary.md`.
"""
