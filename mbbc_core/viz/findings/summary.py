"""The few sentences at the top, as HTML."""

from html import escape

import numpy as np

from mbbc_core.data.variables import Variable
from mbbc_core.evaluate.findings.held_out import HeldOut
from mbbc_core.evaluate.findings.uncertainty import wilson
from mbbc_core.evaluate.findings.worth import enough
from mbbc_core.messages import count_of
from mbbc_core.viz.findings.effect_wording import effect_sentence
from mbbc_core.viz.findings.markup import class_value, name, percent
from mbbc_core.viz.findings.pair_wording import interaction_sentence
from mbbc_core.viz.findings.view import View

CAUTION = "These are associations, not causes: changing a column need not change the outcome."
_EFFECTS, _LEADING = 2, 4
_TOP_SHARE = 0.1
_RARE = 0.2
_FEW_ROWS = 30


def sentences(view: View) -> list[str]:
    study = view.study
    if not study.has_signal:
        return _no_signal(view)
    opening = accuracy_sentence(study.held_out, study.cases.target, view.learner)
    return [opening, _columns_sentence(view), *_effect_sentences(view)]


def accuracy_sentence(held_out: HeldOut, target: Variable, learner: str) -> str:
    """For a learner that beats chance."""
    auc, accuracy, baseline = held_out.auc, held_out.accuracy, held_out.baseline
    right, usual = percent(accuracy), percent(baseline)
    if right == usual:
        right, usual = f"{accuracy:.1%}", f"{baseline:.1%}"
    if held_out.beats_baseline:
        against = f"against {usual} from"
    else:
        against = (
            "the same as"
            if right == usual
            else f"not {'clearly ' * (accuracy > baseline)}above the {usual} from"
        )
    text = (
        f"On held-out rows, {escape(learner)} predicts {name(target.name)} with an AUC of {_auc(auc.value)}, "
        f"where guessing gives 0.5 and perfect is 1. It is right in {right} of cases, {against} "
        f"always answering {class_value(target, held_out.majority)}."
    )
    # Accuracy says little about a rare class.
    if target.arity == 2 and accuracy < 1 and (1 - baseline < _RARE or not held_out.beats_baseline):
        rare, rows = 1 - held_out.majority, np.array(_TOP_SHARE * len(held_out.classes))
        rate = held_out.top_rate(rare, _TOP_SHARE)
        if wilson(rate * rows, rows)[0] > 1 - baseline:
            text += (
                f" {'Of' if held_out.beats_baseline else 'But of'} the tenth of cases that it rates "
                f"likeliest to be {class_value(target, rare)}, {percent(rate)} are, against "
                f"{percent(1 - baseline)} overall."
            )
    return text


def _columns_sentence(view: View) -> str:
    study = view.study
    used, total, step = len(study.blanket), len(study.columns), enough(study.curve)
    if used == 1:
        which = "the one column" if total == 1 else f"one of the {total:,} columns"
        return f"It uses {which}, {view.name(study.blanket[0])}."
    share = f"{used:,} of the {total:,}" if used < total else "both" if used == 2 else f"all {total:,}"
    text = f"It uses {share} columns"
    if step.size < used:
        best = "the best one alone does" if step.size == 1 else f"the best {step.size} do"
        nearly = "nearly " * (step.auc.value < study.held_out.auc.value - 1e-9)
        text += f", and {best} {nearly}as well (AUC {_auc(step.auc.value)})"
    if len(leaders := study.proven[:3]) == used:
        text += f". In order of worth, they are {view.names(leaders)}"
    elif leaders:
        text += f". The most valuable {'is' if len(leaders) == 1 else 'are'} {view.names(leaders)}"
    return f"{text}."


def _effect_sentences(view: View) -> list[str]:
    """Of the columns that are worth most. One that does nothing alone is told with its partner."""
    study = view.study
    told: dict[tuple[int, ...], str] = {}
    for node in study.proven or study.blanket[:1]:
        pair = next((pair[:2] for pair in study.pairs if node in pair[:2]), None)
        if study.is_linked(node):
            told[node,] = effect_sentence(view, node)
        elif pair:
            told[pair] = f"{view.names(pair)} matter together. {interaction_sentence(view, *pair)}"
        elif node in study.proven:
            told[node,] = effect_sentence(view, node)
        if len(told) == _EFFECTS:
            break
    if (misleading := _reversing(view, study.blanket[:_LEADING])) is not None:
        told[misleading,] = effect_sentence(view, misleading)
    return list(told.values())


def _reversing(view: View, nodes: list[int]) -> int | None:
    """The first whose raw rates mislead, which a reader must be told however little it is worth."""
    study = view.study
    for node in filter(study.is_linked, nodes):
        state = view.state(node)
        if study.reversed_by(node, state) is not None or study.is_turned(node, state):
            return node
    return None


def missed_sentence(view: View) -> str:
    """Empty, unless the learner left out a column that tells more."""
    if not (missed := view.study.missed):
        return ""
    tell = "tells" if len(missed) == 1 else "tell"
    node = _reversing(view, missed[:_LEADING])
    more = "Another classifier may do better." if node is None else effect_sentence(view, node)
    return (
        f"{escape(view.learner)} left out {view.names(missed)}, which {tell} more about {view.target}. {more}"
    )


def _no_signal(view: View) -> list[str]:
    study, learner = view.study, escape(view.learner)
    score = f"AUC {_auc(study.held_out.auc.value)}, where guessing gives 0.5"
    result = (
        f"On held-out rows, {learner} does not predict {view.target} clearly better than chance ({score})"
    )
    if study.held_out.beats_chance:
        return [f"With all the rows {learner} keeps no column, so none is ranked. Try another classifier."]
    if not (nodes := study.overlooked):
        return [f"No signal was found. {result}.", _what_could_hide(view)]
    detail = effect_sentence(view, *nodes) if len(nodes) == 1 else interaction_sentence(view, *nodes)
    link = "is related" if len(nodes) == 1 else "together are related"
    return [
        f"{result}, so its columns are not ranked.",
        f"Yet {view.names(nodes)} {link} to it, beyond chance. {detail}",
        "Another classifier, or more rows, may make use of that.",
    ]


def _what_could_hide(view: View) -> str:
    counts = view.study.cases.class_rows
    second = int(np.argsort(-counts, kind="stable")[1])
    groups = view.study.held_out.groups
    if groups is not None and groups.max() + 1 < _FEW_ROWS:
        return f"With only {count_of(groups.max() + 1, 'group')}, even a strong link could go unseen."
    if counts[second] < _FEW_ROWS:
        few = count_of(int(counts[second]), "case")
        return f"With only {few} where {view.outcome(second)}, even a strong link could go unseen."
    return "There may still be a weak link, or one that takes several columns, which more rows would show."


def _auc(auc: float) -> str:
    return f"{min(auc, 0.999):.3f}" if 0.95 <= auc < 1 - 1e-9 else f"{auc:.2f}"
