"""Names wrapped into nodes, and the size of the node that holds them."""

import math
import unicodedata

FONT_SIZE = 16
LINE_HEIGHT = 17
CHIP_FONT_SIZE = 13
CHIP_HEIGHT = 20
_LINE_EMS = 7.2
_CHIP_EMS = 19
_MAX_LINES = 3
_PADDING = {"class": 34, "parent": 30, "spouse": 28}
_SEPARATORS = "-_ /.,:;"
_LONGEST_WORD_EMS = 12
_EMS = {
    **dict.fromkeys("ijlI.,:;'|! ", 0.26),
    **dict.fromkeys("frt-/()[]", 0.34),
    **dict.fromkeys("acesvxyz", 0.48),
    **dict.fromkeys("mwMW%@", 0.82),
}


def wrap(name: str) -> list[str]:
    """At most three lines, broken between words where that is possible."""
    lines = [""]
    for word in _words(" ".join(name[:200].split())):
        for piece in _pieces(word):
            if lines[-1] and _ems((lines[-1] + piece).rstrip()) > _LINE_EMS:
                lines.append("")
            lines[-1] += piece
    if len(lines) > _MAX_LINES:
        # Long names in one table tend to differ at their ends.
        lines = [lines[0], lines[1].rstrip() + "…", lines[-1]]
    return [line.strip() for line in lines]


def _words(text: str) -> list[str]:
    """Split after separators and at the capitals of camel case, but not inside a number such as 2.5."""
    words = [""]
    for before, letter, after in zip(f" {text}", text, f"{text[1:]} ", strict=False):
        in_number = before in ".," and letter.isdigit() and words[-1][-2:-1].isdigit()
        separated = before in _SEPARATORS and letter not in _SEPARATORS and not in_number
        capital = letter.isupper() and (before.islower() or (before.isalnum() and after.islower()))
        if separated or capital:
            words.append("")
        words[-1] += letter
    return [word for word in words if word]


def _pieces(word: str) -> list[str]:
    """A word reads better whole, even on a long line. One that is longer still is cut evenly."""
    if _ems(word) <= _LONGEST_WORD_EMS:
        return [word]
    length = math.ceil(len(word) / math.ceil(_ems(word) / _LONGEST_WORD_EMS))
    return [word[start : start + length] for start in range(0, len(word), length)]


def node_size(lines: list[str], role: str) -> tuple[int, int]:
    width = FONT_SIZE * max(map(_ems, lines)) + _PADDING.get(role, 14)
    return round(max(width, 40)), LINE_HEIGHT * len(lines) + (22 if role == "class" else 9)


def chip(name: str) -> tuple[str, int]:
    """The one-line label of a node outside the ring, and its width."""
    text = " ".join(name.split())
    if _ems(text) > _CHIP_EMS:
        half = int(len(text) * _CHIP_EMS / _ems(text)) // 2 - 1
        text = f"{text[:half]}…{text[-half:]}"
    return text, round(CHIP_FONT_SIZE * _ems(text) + 12)


def _ems(text: str) -> float:
    """An estimate for the app's font. The canvas narrows a line that turns out wider."""
    return sum(
        1.0
        if unicodedata.east_asian_width(letter) in "WF"
        else _EMS.get(letter, 0.55 + letter.isupper() / 12)
        for letter in text
    )
