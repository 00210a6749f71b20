"""Ranks of labels that hold numbers: 18-24, Under $10k, 0<=X<200, (20, 40], 6 months, 2 - Disagree."""

import math
import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

_DAYS = {
    "min": 1 / 1440,
    "hour": 1 / 24,
    "hr": 1 / 24,
    "day": 1,
    "week": 7,
    "month": 30,
    "year": 360,
    "yr": 360,
}
_TIME = re.compile(rf"(?<![a-z])({'|'.join(_DAYS)})(?:ute)?s?\b")
_NUMBER = re.compile(r"(?:(?<![^\s(\[,<>=≤≥])(?<!\d )(-))?(\d+(?:[.,]\d+)*)(k\b| million\b)?")
_TIMES = {"k": 1e3, " million": 1e6}
_INTERVAL = re.compile(r"[(\[] ?(-?inf|-?[\d.]+(?:e[-+]\d+)?) ?[,-] ?(inf|-?[\d.]+(?:e[-+]\d+)?) ?[)\]]")
_BELOW = re.compile(r"[<≤]|\b(under|below|less|fewer|up to|younger|at most|before|lt)\b")
_ABOVE = re.compile(r"[>≥+]|(?<![a-z])(over|above|more|greater|older|at least|after|plus|and up|ge|gt)\b")
_JOINING = re.compile(r"\b(to|than|or|and|but|between|from|x|old|of age)\b|(?<=\d)(st|nd|rd|th)\b|[\W\d]")
_NUMBERED = re.compile(r"(\d\d?)(?:$| ?[-=.:)–] ?\(?[^\W\d]| \([^\W\d])")
_NUMBERED_LAST = re.compile(r"\D*\((\d\d?)\)$")
_ENDS = {"none": -math.inf, "never": -math.inf, "less": -math.inf, "more": math.inf}


class _Range(NamedTuple):
    """`unit` is what is left of the label without its numbers and the words that join them."""

    low: float
    high: float
    unit: str = ""


def range_ranks(texts: list[str]) -> dict[str, float]:
    """The ranks of those lower-case texts that are ranges of one unit. None are if two overlap."""
    if all(re.fullmatch(r"[-\d.,]*\d", text) and "-" not in text[1:] for text in texts):
        return {}  # bare numbers may be codes
    for pattern in (_NUMBERED, _NUMBERED_LAST):
        if all(numbered := [pattern.match(text) for text in texts]):
            return {match.string: int(match[1]) for match in numbered if match}
    # Without thousands or money beside it, 5m is more likely five metres or months.
    has_millions = any(re.search(r"\dk\b|[$€£]", text) for text in texts)
    spelled = {text: re.sub(r"(?<=\d)m\b", " million", text) if has_millions else text for text in texts}
    found = {text: span for text in texts if (span := _range(spelled[text]))}
    units = Counter(span.unit for span in found.values() if span.unit).most_common(1)
    spans = {text: span for text, span in found.items() if not span.unit or span.unit == units[0][0]}
    ordered = sorted(spans, key=spans.__getitem__)
    if any(spans[below].high > spans[above].low for below, above in pairwise(ordered)):
        return {}
    ranks: dict[str, float] = {text: rank for rank, text in enumerate(ordered)}
    return ranks | {text: _ENDS[text] for text in texts if text in _ENDS} if len(ranks) > 1 else {}


def _range(text: str) -> _Range | None:
    try:
        if interval := _INTERVAL.fullmatch(text):
            return _Range(float(interval[1]), float(interval[2]))
        numbers = [_amount(match, text) for match in _NUMBER.finditer(text)]
    except ValueError:
        return None
    # A letter against a digit makes a code, such as A12.
    if not 1 <= len(numbers) <= 2 or numbers[0] > numbers[-1] or re.match(r"(?!lt|ge|gt)[a-z]+-?\d", text):
        return None
    words = _ABOVE.sub(" ", _BELOW.sub(" ", _TIME.sub(" ", text)))
    unit = _JOINING.sub("", re.sub(r"(?<=\d)(k| million)\b", "", words)).removesuffix("s")
    if len(numbers) == 1 and _BELOW.search(text):
        return _Range(-math.inf, numbers[0], unit)
    if len(numbers) == 1 and _ABOVE.search(text):
        return _Range(numbers[0], math.inf, unit)
    return _Range(numbers[0], numbers[-1], unit)


def _amount(number: re.Match[str], text: str) -> float:
    """A time counts in days. In 10-20k and 1-2 years, what follows the last number holds for both."""
    digits = re.sub(r"(?<!^0)[.,](?=\d{3}(?!\d))", "", number[2]).replace(",", ".")
    amount, rest = float((number[1] or "") + digits), text[number.end() :]
    last = _NUMBER.search(rest)
    if number[3]:
        amount *= _TIMES[number[3]]
    elif last and last[3] and amount < float(last[2].replace(",", ".")):
        amount *= _TIMES[last[3]]
    time = _TIME.search(rest)
    if not time:
        return amount
    is_rate = re.search(r"(\b(a|an|per|each|every) |/ ?)$", rest[: time.start()])
    return amount / _DAYS[time[1]] if is_rate else amount * _DAYS[time[1]]
