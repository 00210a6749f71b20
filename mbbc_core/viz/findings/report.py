"""One HTML file for a colleague: the findings, the network, a comparison, and how the data was read."""

from collections.abc import Iterator, Mapping
from html import escape
from itertools import islice
from typing import Any

from mbbc_core.data.prepare import Choices, ProfiledTable
from mbbc_core.data.summary import column_summary
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.registry import PAPER_LEARNERS, learner_of
from mbbc_core.evaluate.contenders import contenders
from mbbc_core.evaluate.experiment import run_experiments
from mbbc_core.evaluate.findings.held_out import FOLDS
from mbbc_core.evaluate.splits import Protocol
from mbbc_core.learn.progress import Watcher
from mbbc_core.messages import count_of, quote
from mbbc_core.viz.comparison.document import chart, document, paragraph
from mbbc_core.viz.comparison.report import Report
from mbbc_core.viz.findings import sections
from mbbc_core.viz.findings.markup import framed, percent, styles
from mbbc_core.viz.findings.view import View
from mbbc_core.viz.graph.svg import network_svg

_MOST_EFFECTS = 12
_MOST_COLUMNS = 200
_COMPARISON_SECTIONS = 2  # accuracy, and ROC
# A chart is drawn once, at the screen's width. So paper gets the wide screen's layout, made smaller.
_STYLE = """
body { color: #23262e; background: #fff; }
section { break-inside: auto; }
h2, .mbbc-findings > p:has(~ .cards > *) { break-after: avoid; }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(26rem, 100%), 30rem)); }
.cards { gap: 1.4rem 2rem; margin-top: 0.8rem; }
.cards > *, .whole { min-width: 0; break-inside: avoid; }
.network svg { display: block; max-width: 100%; height: auto; max-height: 40rem; margin: auto; }
.mbbc-findings .columns { font-size: 0.88rem; }
.mbbc-findings .columns td:is(:nth-child(1), :nth-child(3)) { min-width: 24ch; overflow-wrap: anywhere; }
.mbbc-findings .columns :is(td, th) { padding-block: 0.15rem; }
@media print, (min-width: 64rem) {
  .pair, section:nth-of-type(2) .cards { grid-template-columns: 3fr 2fr; }
}
@page { margin: 14mm; }
@media print {
  body { width: 62rem; margin: 0; padding: 0; zoom: 0.68; }
  .modebar { display: none; }
}
"""


def report_html(
    view: View,
    model: NetworkClassifier,
    name: str,
    profiled: ProfiledTable,
    choices: Choices,
    options: Mapping[str, Any],
    n_jobs: int | None = None,
    progress: Watcher | None = None,
) -> str:
    """``model`` is the one that the study was made from. ``options`` are those that are not the defaults."""
    cases = view.study.cases
    size = f"{count_of(len(cases), 'row')} and {count_of(cases.X.shape[1], 'other column')}"
    setting = f"From {size} of {name}, by {view.learner}."
    if options:
        setting += f" Model options: {', '.join(f'{key} = {value!r}' for key, value in options.items())}."
    parts = [
        *_findings(view),
        *_network(view, model),
        *_comparison(view, learner_of(model).key, options, n_jobs, progress),
        ("How the data was read", framed(_reading(profiled, choices))),
    ]
    return document(f"What predicts “{cases.target.name}”", setting, parts, styles() + _STYLE)


def _findings(view: View) -> Iterator[tuple[str, str]]:
    yield (
        "In short",
        framed(sections.notes_html(view.notes) + sections.summary_html(view) + sections.method(view)),
    )
    for section in sections.sections(view, _MOST_EFFECTS):
        cards = "".join(f"<div>{card.html}{chart(card.figure)}</div>" for card in section.cards)
        yield section.heading, framed(f'{section.html}<div class="cards">{cards}</div>')


def _network(view: View, model: NetworkClassifier) -> Iterator[tuple[str, str]]:
    """Nothing if there is no signal, since the arcs are then chance, or if there is no single network."""
    if view.study.has_signal and learner_of(model).can("export"):
        text = paragraph(
            "The columns that the model uses are the Markov blanket of the class. An arc joins two columns "
            "that depend on each other, and is wider the more they do. Its direction does not show a cause."
        )
        yield "The network", f'<div class="whole network">{text}{network_svg(model)}</div>'


def _comparison(
    view: View, key: str, options: Mapping[str, Any], n_jobs: int | None, progress: Watcher | None
) -> Iterator[tuple[str, str]]:
    cases, seed = view.study.cases, view.study.seed
    models = contenders(list(dict.fromkeys([key, *PAPER_LEARNERS, "forest"])), options, seed)
    (experiment,) = run_experiments([cases], models, Protocol(2, FOLDS, seed), n_jobs, progress)
    positive = view.study.held_out.majority if view.positive is None else view.positive
    compared = Report(experiment, "", positive, options).sections()
    (_, accuracy), (heading, curves) = islice(compared, _COMPARISON_SECTIONS)
    start = paragraph(f"Each was tested on the {FOLDS} folds above, and on {FOLDS} more from a second deal.")
    yield "Other classifiers, for comparison", f'<div class="whole">{start}{accuracy}</div>'
    yield (
        heading,
        f'<div class="whole">{paragraph(f"“{view.label(positive)}” counts as positive.")}{curves}</div>',
    )


def _reading(profiled: ProfiledTable, choices: Choices) -> str:
    diagnostics = profiled.table.diagnostics
    facts = "; ".join(f"{fact}: {value}" for fact, value in diagnostics.facts.items())
    points = [*diagnostics.doubts, *profiled.remarks(choices), *diagnostics.notes]
    # A note on a column may quote its values.
    hidden = [quote(name) for name in profiled.left_out(choices) if name != profiled.weight(choices)]
    points = [point for point in points if not any(name in point for name in hidden)]
    columns = column_summary(profiled, choices)
    # Those with a part of their own come first, so that a long table is never cut before them.
    shown = columns.loc[columns["role"].eq("").sort_values(kind="stable").index[:_MOST_COLUMNS]].sort_index()
    rows = "".join(map(_column_row, shown.to_dict("records")))
    head = "".join(f"<th>{title}</th>" for title in ("Column", "Kind", "Values", "Missing", ""))
    return (
        paragraph(f"{facts}.")
        + f"<ul>{''.join(f'<li>{escape(point)}</li>' for point in points)}</ul>" * bool(points)
        + f'<table class="columns"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>'
        + paragraph(f"And {len(columns) - len(shown):,} more columns.") * (len(shown) < len(columns))
    )


def _column_row(row: dict[str, Any]) -> str:
    # A column that is not learned from may name people, and this page is made to be passed on.
    values = row["values"] if row["role"] in ("", "the class") else f"{row['distinct']:,} different"
    cells = [
        row["column"],
        row["kind"],
        values,
        percent(row["missing"]) if row["missing"] else "",
        row["role"],
    ]
    return f"<tr>{''.join(f'<td>{escape(cell)}</td>' for cell in cells)}</tr>"
