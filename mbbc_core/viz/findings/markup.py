"""The pieces of a sentence, as HTML. Every user's text is escaped here."""

import re
from collections.abc import Sequence
from functools import cache
from html import escape, unescape
from importlib.resources import files

from mbbc_core.data.variables import MISSING, Variable

_TAG = re.compile(r"<[^>]*>")


@cache
def styles() -> str:
    return (files(__package__) / "findings.css").read_text("utf-8")


def framed(html: str) -> str:
    """Where ``styles`` apply. The other classes keep a notebook's MathJax from labels with dollar signs."""
    return f'<div class="mbbc-findings tex2jax_ignore mathjax_ignore">{html}</div>'


def as_text(html: str) -> str:
    return unescape(_TAG.sub("", html))


def name(column: str) -> str:
    return f'<b class="name">{escape(column)}</b>'


def value(label: str, *, quoted: bool = True) -> str:
    if label == MISSING:
        return "missing"
    return f'<span class="name">{f"“{escape(label)}”" if quoted else escape(label)}</span>'


def class_value(target: Variable, state: int) -> str:
    """A number takes no quotes, as in any other column."""
    return value(target.labels[state], quoted=type(target.states[state]) not in (int, float))


def listed(parts: Sequence[str]) -> str:
    return f"{', '.join(parts[:-1])} and {parts[-1]}" if len(parts) > 1 else "".join(parts)


def percent(share: float) -> str:
    """Whole, but with a decimal near either end, and never 0% or 100% unless it is."""
    if 0 < share < 0.001 or 0.999 < share < 1:
        return "under 0.1%" if share < 0.5 else "over 99.9%"
    return f"{share:.1%}" if 0 < share < 0.095 or 0.985 < share < 1 else f"{share:.0%}"


def out_of(hits: int, rows: int) -> str:
    return f'<span class="faint count">({hits:,} of {rows:,})</span>'


def p_value(p: float) -> str:
    return "p &lt; 0.0001" if p < 1e-4 else f"p = {p:.1g}"
