"""The natural order of labels: Low, Medium, High; Disagree, Agree; 0-9, 10-19, 20+."""

import re
from collections.abc import Hashable, Sequence
from functools import lru_cache
from typing import NamedTuple

from mbbc_core.data.scales.ranges import range_ranks
from mbbc_core.data.scales.words import word_ranks

MOST_LABELS = 60
_LONGEST_LABEL = 120
# As in Very_High, VeryHigh and very.high, but not PhD.
_BETWEEN_WORDS = re.compile(r"_|(?<=[a-z])(?=[A-Z][a-z])|(?<=[a-z]{2})\.(?=[A-Za-z]{2})")
_NO_ANSWER = re.compile(
    r"\(missing\)|missing|unknown|others?|n/?a|not (applicable|sure|stated|known|answered)|unsure|refused"
    r"|no (answer|opinion|response)|(i )?(do not|don't|dont|can't|cannot) (know|say).*|(i )?prefer not.*"
)


class Scale(NamedTuple):
    """``labels`` run from lowest to highest, and ``others``, such as "Don't know", are off the scale."""

    labels: tuple[str, ...]
    others: tuple[str, ...]


def find_scale(labels: Sequence[Hashable]) -> Scale | None:
    """The scale that these labels form, if they form one."""
    if not 2 <= len(labels) <= MOST_LABELS:
        return None
    texts = [label for label in labels if isinstance(label, str) and len(label) <= _LONGEST_LABEL]
    return _find(tuple(sorted(texts))) if len(texts) == len(labels) else None


@lru_cache(maxsize=256)  # a survey asks many questions on one scale
def _find(labels: tuple[str, ...]) -> Scale | None:
    texts = {
        label: " ".join(_BETWEEN_WORDS.sub(" ", label).replace("’", "'").casefold().split())
        for label in labels
    }
    answers = sorted({text for text in texts.values() if not _NO_ANSWER.fullmatch(text)})
    ranks = max([range_ranks(answers), *word_ranks(answers)], key=len)
    steps, strays = len(set(ranks.values())), len(answers) - len(ranks)
    # Two labels are weak evidence: M and S may be married and single.
    is_pair = steps == 2 and not strays and max(map(len, ranks)) > 2
    if not is_pair and (steps < 3 or strays > 1):
        return None
    on_scale = sorted((label for label in labels if texts[label] in ranks), key=lambda x: ranks[texts[x]])
    return Scale(tuple(on_scale), tuple(label for label in labels if label not in on_scale))
