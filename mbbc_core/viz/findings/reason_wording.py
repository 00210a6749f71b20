"""Why the other columns are out, as HTML."""

import math
from html import escape
from itertools import groupby

from mbbc_core.evaluate.findings.reasons import KINDS, Reason
from mbbc_core.viz.findings.effect_wording import effect_sentence
from mbbc_core.viz.findings.markup import listed, name, p_value
from mbbc_core.viz.findings.view import View

_HEADINGS = dict(
    zip(KINDS, ("Tells more", "Near-copy", "Nothing more", "Unclear", "Unrelated", "Not tested"), strict=True)
)
_MOST_NAMED, _MOST_LISTED, _MOST_ROWS = 3, 30, 25
# A test at 1% finds a gap of this many standard errors four times in five.
_DETECTED = 2.58 + 0.84


def reason_sentence(view: View, reason: Reason) -> str:
    others, target = reason.others, view.target
    match reason.kind:
        case "tells more":
            how = f"{f' together with {view.names(others)}' if others else ''} ({p_value(reason.p_given)})"
            rates = f" {effect_sentence(view, reason.node)}" if view.study.is_linked(reason.node) else ""
            return f"Left out by {escape(view.learner)}, but tells more about {target}{how}.{rates}"
        case "near-copy":
            return f"A near-copy of {view.names(others)}, and could stand in for it."
        case "explained":
            names = [*map(view.name, others[:_MOST_NAMED])]
            names += ["the model's other columns"] * (len(others) > _MOST_NAMED)
            known = f"{listed(names)} {'is' if len(names) == 1 else 'are'} known"
            return f"Related, but tells nothing more once {known}."
        case "unclear":
            return "A weak sign of a link. These rows cannot settle whether it tells more."
        case "unrelated":
            return f"No link to {target} was found, either alone or with the model's columns known."
    column = view.study.columns[reason.node]
    if len(column.distinct) + (not column.known.all()) < 2:
        return "It is the same in every row."
    if view.study.dependence.is_too_varied(reason.node):
        return "It has too many different values to test. Group them, and it may tell something."
    return "Too few rows differ from the rest to test it."


def reasons_table(view: View) -> str:
    """Columns with the same reason share a row."""
    rows = []
    for kind, found in groupby(view.study.reasons, key=lambda reason: reason.kind):
        alike: dict[str, list[int]] = {}
        for reason in found:
            alike.setdefault(reason_sentence(view, reason), []).append(reason.node)
        if len(alike) > _MOST_ROWS:
            rest = [node for text in list(alike)[_MOST_ROWS:] for node in alike.pop(text)]
            alike["Likewise, each on account of other columns."] = rest
        rows += [
            _row(kind, _HEADINGS[kind], [*map(view.column, nodes)], text) for text, nodes in alike.items()
        ]
    for why in dict.fromkeys(view.set_aside.values()):
        columns = [column for column, its in view.set_aside.items() if its == why]
        cause = ", by choice" if why == "your choice" else f" ({escape(why)})"
        rows.append(_row("aside", "Left out", columns, f"Left out before learning{cause}."))
    return f'<table class="reasons"><tbody>{"".join(rows)}</tbody></table>'


def _row(kind: str, heading: str, columns: list[str], text: str) -> str:
    first, rest = (", ".join(map(name, part)) for part in (columns[:_MOST_LISTED], columns[_MOST_LISTED:]))
    more = f"<details><summary>and {len(columns) - _MOST_LISTED:,} more</summary>{rest}</details>" * bool(
        rest
    )
    tag = f'<span class="tag {kind.replace(" ", "-")}">{heading}</span>'
    return f"<tr><td>{tag}</td><td>{first}{more}</td><td>{text}</td></tr>"


def sensitivity(view: View) -> str:
    """How large a link the tests could have missed."""
    study = view.study
    groups, counts = study.held_out.groups, study.cases.class_rows
    state = int(counts.argmax()) if view.positive is None else view.positive
    share, tested = counts[state] / counts.sum(), study.dependence.rows
    hits = int((study.cases.classes[tested] == state).sum())
    # The standard error of the log odds ratio between two halves, turned into a gap between their rates.
    gap = _DETECTED * 2 * math.sqrt(1 / max(hits, 1) + 1 / max(len(tested) - hits, 1)) * share * (1 - share)
    start = "A test can show a link, but never that there is none"
    if gap > min(share, 1 - share):
        return f"{start}, and with so few cases even a strong one could go unseen."
    points = float(f"{100 * gap:.1g}") if gap < 0.1 else round(100 * gap)
    return (
        f"{start}. If a column split these rows in half, and the halves differed by under {points:g} "
        f"percentage point{'s' * (points != 1)} in how often {view.outcome(state)}, that could go unseen"
        f"{'' if groups is None else ', and so could a larger gap between whole groups'}."
    )
