"""Users' text and counts, worded for one-line messages."""

from collections.abc import Iterable


def quote(text: object, width: int = 40) -> str:
    """A user's text, fit for a one-line message."""
    text = str(text)
    return repr(text if len(text) <= width else text[: width - 1] + "…")


def quote_some(texts: Iterable[object], limit: int = 4) -> str:
    texts = list(texts)
    more = f" and {len(texts) - limit:,} more" if len(texts) > limit else ""
    return ", ".join(map(quote, texts[:limit])) + more


def count_of(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
