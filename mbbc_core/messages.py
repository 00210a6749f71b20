"""Users' text and counts, worded for one-line messages."""

import sys
from collections.abc import Iterable

# Room for a whole survey question.
_WIDTH = 200
_PLAIN_SIGNS = {"≤ ": "<=", "≈": "~"}


def shorten(text: str, width: int) -> str:
    """At most `width` characters. The middle goes, since long names often start alike."""
    if len(text) <= width:
        return text
    tail = (width - 1) // 2
    return f"{text[: width - 1 - tail]}…{text[len(text) - tail :]}"


def quote(text: object, width: int = _WIDTH) -> str:
    """A user's text, fit for a one-line message."""
    return repr(shorten(str(text), width))


def quote_some(texts: Iterable[object], limit: int = 4) -> str:
    """The first few texts, each long enough to tell it from the others."""
    every = list(texts)
    shown, width = list(map(str, every[:limit])), _WIDTH
    while len({shorten(text, width) for text in shown}) < len(set(shown)):
        width *= 2
    more = f" and {len(every) - limit:,} more" if len(every) > limit else ""
    return ", ".join(quote(text, width) for text in shown) + more


def item_name(question: str, item: str) -> str:
    """The name of a column that holds one item of a question."""
    return f"{question}{' ' if question.endswith(('?', '？', ':')) else ': '}{item}"


def count_of(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def printable(text: str) -> str:
    """`text` as the standard output can take it: on Windows, its code page may lack ≤ and much else."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    if text.encode(encoding, "ignore").decode(encoding) == text:
        return text
    for sign, plain in _PLAIN_SIGNS.items():
        text = text.replace(sign, plain)
    return text.encode(encoding, "backslashreplace").decode(encoding)
