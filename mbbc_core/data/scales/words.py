"""Ranks of English labels: the steps of a known ladder, or the degrees of one word."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import takewhile

from mbbc_core.data.scales.english import DEGREES, LADDERS, OPPOSITES

Ranks = dict[str, float]

_MIDDLE = re.compile(r"neither\b.*|neutral|undecided|moderate|average|indifferent")


def _steps(ladder: str) -> Ranks:
    return {word.strip(): rank for rank, step in enumerate(ladder.split(",")) for word in step.split("|")}


_LADDER_RANKS = list(map(_steps, LADDERS))
_DEGREE_RANKS = {word: rank - _steps(DEGREES)["neutral"] for word, rank in _steps(DEGREES).items()}
_DEGREE = "|".join(sorted(filter(None, _DEGREE_RANKS), key=len, reverse=True))
_GRADED = re.compile(rf"(?:({_DEGREE})(?: |$))?(.*?)(?: (strongly|somewhat|slightly|a little|completely))?")


def word_ranks(texts: list[str]) -> Iterator[Ranks]:
    """For each way to read these lower-case texts as a scale, the ranks of those that are on it."""
    words = {text: re.sub(r"(?<=[a-z])-(?=[a-z])", " ", text) for text in texts}
    for bare in (words, _without_shared_words(words)):
        for ladder in _LADDER_RANKS:
            yield {text: ladder[word] for text, word in bare.items() if word in ladder}
    yield _degrees(words)


def _without_shared_words(texts: dict[str, str]) -> dict[str, str]:
    """So that "low risk" and "high risk" rank as "low" and "high" do."""
    words = [text.split() for text in texts.values()]
    head, tail = _shared(words), _shared([each[::-1] for each in words])
    return {text: " ".join(each[head : len(each) - tail]) for text, each in zip(texts, words, strict=True)}


def _shared(words: list[list[str]]) -> int:
    """How many words all the texts start with."""
    return len(list(takewhile(lambda same: len(set(same)) == 1, zip(*words, strict=False))))


def _degrees(texts: dict[str, str]) -> Ranks:
    """Such as "very unlikely", "somewhat likely" and "likely": degrees of one word, and of its opposite."""
    ranks: Ranks = {text: 0 for text, words in texts.items() if _MIDDLE.fullmatch(words)}
    found = {text: _GRADED.fullmatch(words) for text, words in texts.items() if text not in ranks}
    graded = {text: (match[1] or match[3] or "", match[2]) for text, match in found.items() if match}
    stems = {stem for _, stem in graded.values()}
    poles = {stem: _pole(stem, stems) for stem in stems}
    for word, _ in Counter(poles[stem][0] for _, stem in graded.values()).most_common(1):
        for text, (degree, stem) in graded.items():
            if poles[stem][0] == word or not stem:
                ranks[text] = poles[stem][1] * _DEGREE_RANKS[degree]
    # "Active" and "inactive", or "smoker" and "not smoker", are two kinds and no scale.
    return ranks if len(set(ranks.values())) > 2 or stems == {"agree", "disagree"} else {}


def _pole(stem: str, stems: set[str]) -> tuple[str, int]:
    """The word that `stem` is, with 1, or is the opposite of, with -1."""
    positives = (*OPPOSITES.get(stem, ()), re.sub(r"^(un|dis|in|im|ir)", "", stem))
    return next(((word, -1) for word in positives if word in stems - {stem}), (stem, 1))
