"""The findings as pandas tables. Without a signal they have their columns and no rows."""

import pandas as pd

from mbbc_core.evaluate.findings.worth import Worth
from mbbc_core.viz.findings.effect_wording import direction, effect_sentence
from mbbc_core.viz.findings.markup import as_text
from mbbc_core.viz.findings.reason_wording import reason_sentence
from mbbc_core.viz.findings.view import View


def scores(view: View) -> pd.Series:
    held_out = view.study.held_out
    figures = [*held_out.auc, 100 * held_out.accuracy, 100 * held_out.baseline]
    return pd.Series(figures, ["auc", "auc_low", "auc_high", "accuracy", "baseline"], name=view.learner)


def ranking(view: View) -> pd.DataFrame:
    study = view.study

    def row(node: int, worth: Worth | None) -> tuple:
        figures = (*worth.loss, worth.folds) if worth else (float("nan"),) * 4
        copies = tuple(map(view.column, study.copies.get(node, ())))
        return (
            view.column(node),
            *figures,
            direction(view, node),
            copies,
            as_text(effect_sentence(view, node)),
        )

    rows = [row(node, study.worth.get(node)) for node in _blanket(view)]
    columns = ["column", "worth", "low", "high", "folds", "likelier_if", "near_copies", "effect"]
    return pd.DataFrame(rows, columns=columns).set_index("column")


def effects(view: View) -> pd.DataFrame:
    study, rows = view.study, []
    states = range(study.cases.target.arity) if view.positive is None else [view.positive]
    for node in _blanket(view):
        effect = study.effect(node)
        assert effect.adjusted is not None
        figures = (effect.counts, effect.rates, *effect.intervals, effect.adjusted)
        rows += [
            (
                view.column(node),
                label,
                study.cases.target.states[state],
                effect.rows[level],
                *(each[level, state] for each in figures),
            )
            for state in states
            for level, label in enumerate(effect.levels.labels)
        ]
    return pd.DataFrame(
        rows, columns=["column", "value", "class", "rows", "count", "rate", "low", "high", "adjusted"]
    )


def joint_effects(view: View) -> pd.DataFrame:
    pairs = view.study.pairs if view.study.has_signal else []
    return pd.DataFrame(
        [(view.column(a), view.column(b), p) for a, b, p in pairs], columns=["first", "second", "p"]
    )


def left_out(view: View) -> pd.DataFrame:
    rows = [
        (
            view.column(reason.node),
            reason.kind,
            tuple(map(view.column, reason.others)),
            reason.p_alone,
            reason.p_given,
            as_text(reason_sentence(view, reason)),
        )
        for reason in (view.study.reasons if view.study.has_signal else [])
    ]
    return pd.DataFrame(rows, columns=["column", "reason", "others", "p_alone", "p_given", "why"]).set_index(
        "column"
    )


def curve(view: View) -> pd.DataFrame:
    steps = view.study.curve if view.study.has_signal else []
    rows = [(step.size, *step.auc, view.column(step.node)) for step in steps]
    return pd.DataFrame(rows, columns=["columns", "auc", "low", "high", "added"]).set_index("columns")


def _blanket(view: View) -> list[int]:
    return view.study.blanket if view.study.has_signal else []
