"""The verdict on accuracy, and on the ROC curves, in plain text. Pages and the report escape it."""

from collections.abc import Iterable

from mbbc_core.evaluate.contenders import title
from mbbc_core.evaluate.experiment import Experiment
from mbbc_core.evaluate.roc import coinciding, dominance

ONE_SPLIT = "One split cannot tell classifiers apart. Use more repeats."
_NO_BETTER = "beats the majority class by more than the noise."
_MOST_SENTENCES = 2
_ENOUGH_SPLITS = 10


def names(keys: Iterable[str]) -> str:
    *others, last = map(title, keys)
    return f"{', '.join(others)} and {last}" if others else last


def bold_keys(experiment: Experiment, paper_test: bool = False) -> list[str]:
    """The classifiers that a table sets in bold."""
    if paper_test:
        best = experiment.summary()["best"]
        return list(best.index[best])
    return experiment.verdict.leaders


def accuracy_verdict(experiment: Experiment, paper_test: bool = False) -> str:
    """Whether the majority class is beaten, who is best, and who cannot be told from them."""
    if len(experiment.splits) == 1:
        return ONE_SPLIT
    verdict, keys = experiment.verdict, list(experiment.outcomes)
    if paper_test and len(keys) > 1:
        caveat = "" if verdict.beats_majority else f" By the corrected test, none {_NO_BETTER}"
        return _by_paper_test(bold_keys(experiment, paper_test), keys) + caveat
    if not verdict.beats_majority:
        return _no_better_than_majority(experiment)
    best, level = title(verdict.best), [key for key in verdict.leaders if key != verdict.best]
    if len(keys) == 1:
        return f"{best} beats the majority class, at 99% confidence."
    if not level:
        return f"{best} is the most accurate, at 99% confidence."
    if not verdict.beaten:
        return (
            f"No clear winner: this much data cannot tell the best from the others.{_few_splits(experiment)}"
        )
    beaten = "the rest" if len(verdict.beaten) > 2 else names(verdict.beaten)
    return f"{best} beats {beaten} at 99% confidence. Its lead over {names(level)} is within the noise."


def _few_splits(experiment: Experiment) -> str:
    """The test has one degree of freedom less than there are splits, and with few it finds little."""
    return " More repeats may show more." if len(experiment.splits) < _ENOUGH_SPLITS else ""


def _no_better_than_majority(experiment: Experiment) -> str:
    sentence = f"No classifier {_NO_BETTER}"
    ranking = [gap.ahead for gap in experiment.verdict.over_guessing if gap.is_clear]
    if not ranking:
        return sentence + _few_splits(experiment)
    if len(ranking) == len(experiment.outcomes) > 1:
        who = "all rank"
    else:
        who = f"{names(ranking)} {'ranks' if len(ranking) == 1 else 'rank'}"
    return f"{sentence} But by AUC, {who} the rows better than guessing.{_few_splits(experiment)}"


def _by_paper_test(best: list[str], keys: list[str]) -> str:
    start = "By the paper's overconfident test,"
    if len(best) == 1:
        return f"{start} {names(best)} is the most accurate."
    if len(best) == len(keys):
        return f"{start} no gap to the highest accuracy is significant."
    return f"{start} {names(best)} share the lead."


def roc_verdict(experiment: Experiment, positive: int) -> str:
    """A curve is said to dominate another only if its AUC is also clearly the larger."""
    curves = experiment.curves(positive)
    if len(curves) < 2:
        return ""
    if (alike := coinciding(curves)) == [list(curves)]:
        return "The curves coincide."
    same = [f"{names(keys)} coincide." for keys in alike]
    if not experiment.can_test_areas:
        return " ".join(["These splits cannot show whether the curves differ beyond chance.", *same])
    clear = {(gap.ahead, gap.behind) for gap in experiment.area_gaps(positive) if gap.is_clear}
    if not clear:
        return " ".join([f"The gaps in AUC are within the noise.{_few_splits(experiment)}", *same])
    beaten = {
        key: tuple(other for other in lower if (key, other) in clear)
        for key, lower in dominance(curves).items()
    }
    sentences = _sentences(beaten, "dominates", "dominate")
    if not sentences:
        larger = {key: tuple(other for other in curves if (key, other) in clear) for key in curves}
        sentences = [
            *_sentences(larger, "has a larger AUC than", "have a larger AUC than")[:1],
            "The curves cross.",
        ]
    return " ".join([*sentences, *same])


def _sentences(beaten: dict[str, tuple[str, ...]], singular: str, plural: str) -> list[str]:
    winners: dict[tuple[str, ...], list[str]] = {}
    for key, losers in sorted(beaten.items(), key=lambda item: -len(item[1])):
        if losers:
            winners.setdefault(losers, []).append(key)
    sentences = []
    for losers, keys in list(winners.items())[:_MOST_SENTENCES]:
        are_the_rest = len(losers) > 1 and len(keys) + len(losers) == len(beaten)
        verb = singular if len(keys) == 1 else plural
        sentences.append(f"{names(keys)} {verb} {'all the others' if are_the_rest else names(losers)}.")
    return sentences
