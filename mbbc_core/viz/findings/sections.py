"""The findings, section by section. The page and the report lay out the same ones."""

from collections.abc import Callable, Iterator, Sequence
from html import escape
from textwrap import fill
from typing import NamedTuple

import plotly.graph_objects as go

from mbbc_core.evaluate.findings.dependence import MOST_ROWS
from mbbc_core.evaluate.findings.worth import ENOUGH
from mbbc_core.viz.findings.effect_figures import axis_top, effect_figure, pair_figure
from mbbc_core.viz.findings.effect_wording import effect_sentence
from mbbc_core.viz.findings.markup import as_text, listed
from mbbc_core.viz.findings.pair_wording import extremes_sentence, interaction_sentence
from mbbc_core.viz.findings.ranking_figures import MOST_BARS, curve_figure, worth_figure
from mbbc_core.viz.findings.reason_wording import reasons_table, sensitivity
from mbbc_core.viz.findings.summary import CAUTION, missed_sentence, sentences
from mbbc_core.viz.findings.view import View

_MOST_COPIES = 3
_TEXT_WIDTH = 100
_KEY = (
    '<p class="key"><span><i class="counted"></i>The rate as counted, with its 95% interval</span>'
    '<span><i class="modelled"></i>The model\'s rate, with the other columns held as they are</span>'
    '<span><i class="overall"></i>All rows</span></p>'
)


class Card(NamedTuple):
    """A figure under a heading and a text, both of them HTML."""

    heading: str
    text: str
    figure: go.Figure

    @property
    def html(self) -> str:
        return f"<h3>{self.heading}</h3><p>{self.text}</p>"


class Section(NamedTuple):
    """Its cards stand two to a row."""

    heading: str
    html: str
    cards: Sequence[Card] = ()


def notes_html(notes: Sequence[str]) -> str:
    lines = "".join(f"<p>{escape(note)}</p>" for note in notes)
    return f'<div class="note" translate="no">{lines}</div>' * bool(notes)


def points(told: Sequence[str]) -> str:
    return f'<ul class="summary">{"".join(f"<li>{sentence}</li>" for sentence in told)}</ul>'


def all_sentences(view: View) -> list[str]:
    """The summary, with what only the reasons can add to it."""
    return [*sentences(view), *filter(None, [missed_sentence(view)])]


def summary_html(view: View, told: Callable[[View], list[str]] = all_sentences) -> str:
    """Without the notes."""
    return points(told(view)) + f'<p class="caution">{CAUTION}</p>' * _names_a_link(view)


def summary_text(view: View) -> str:
    """The sentences as a list in plain text, without the notes."""
    told = [*map(as_text, all_sentences(view)), *[CAUTION] * _names_a_link(view)]
    return "\n".join(
        fill(text, _TEXT_WIDTH, initial_indent="- ", subsequent_indent="  ", break_on_hyphens=False)
        for text in told
    )


def _names_a_link(view: View) -> bool:
    return view.study.has_signal or bool(view.study.overlooked)


def ranking(view: View) -> Section:
    study = view.study
    shown = min(len(study.worth), MOST_BARS)
    text = "Lines are 95% intervals."
    if set(study.blanket[:shown]) - set(study.proven):
        text += " A pale bar may be worth nothing."
    if shown < len(study.blanket):
        text += f" These are the first {shown} of {len(study.blanket):,}."
    lead = f"The large dot is the first with {ENOUGH:.0%} of the whole model's lead over guessing."
    if (most := study.curve[-1].size) != len(study.blanket):
        lead += f" Each fold chose its own columns, {most:,} at most."
    return Section(
        "Which columns matter",
        "",
        [
            Card("What each column is worth", text + _twins(view), worth_figure(view)),
            Card("How many columns are enough", lead, curve_figure(view)),
        ],
    )


def _twins(view: View) -> str:
    """Near-copies that are both in the blanket, and then those that are left out."""
    study = view.study
    place = {node: at for at, node in enumerate(study.blanket)}
    pairs = [(a, b) for a in study.worth for b in study.copies[a] if place.get(b, -1) > place[a]]
    spare = [
        f"{view.names(study.stand_ins[n])} for {view.name(n)}" for n in study.worth if study.stand_ins[n]
    ]
    return _some("Near-copies, which share their worth", [*map(view.names, pairs)]) + _some(
        "Near-copies that could stand in", spare
    )


def _some(start: str, parts: list[str]) -> str:
    if len(parts) > _MOST_COPIES + 1:
        parts = [*parts[:_MOST_COPIES], f"and {len(parts) - _MOST_COPIES:,} more"]
    return f" {start}: {'; '.join(parts)}." * bool(parts)


def effect_cards(view: View, nodes: Sequence[int]) -> list[Card]:
    top = axis_top(view, nodes)
    cards = []
    for node in nodes:
        text = effect_sentence(view, node)
        if node not in view.study.blanket:
            text += " The model does not use this column."
        elif copies := [
            other for other in view.study.copies.get(node, ()) if other not in view.study.blanket
        ]:
            text += f" {view.names(copies)} could stand in for it."
        cards.append(Card(view.name(node), text, effect_figure(view, node, top)))
    return cards


def effects(view: View, most: int) -> Section:
    nodes = view.study.blanket
    part = f"<p>The first {most} of the {len(nodes):,} columns that it uses.</p>" * (len(nodes) > most)
    return Section("Which way each column points", part + _KEY, effect_cards(view, nodes[:most]))


def joint(view: View) -> Section | None:
    study = view.study
    if len(study.blanket) < 2:
        return None
    pairs = [pair[:2] for pair in study.pairs]
    text = "In each of these pairs, one column changes how much the other matters, by more than chance."
    sentence = interaction_sentence if pairs else extremes_sentence
    if not pairs:
        pairs = [(study.blanket[0], study.blanket[1])]
        text = "No column was found to change how much another matters. Here are the first two, side by side."
    cards = [
        Card(listed([*map(view.name, pair)]), sentence(view, *pair), pair_figure(view, *pair))
        for pair in pairs
    ]
    return Section("Two columns together", f"<p>{text}</p>", cards)


def others(view: View) -> Section:
    table = reasons_table(view)
    if not view.study.reasons:
        none = f"<p>{escape(view.learner)} uses every column that it was given.</p>"
        return Section("Why the others are out", none + table * bool(view.set_aside))
    return Section("Why the others are out", f'{table}<p class="faint">{sensitivity(view)}</p>')


def method(view: View) -> str:
    held_out = view.study.held_out
    units = f"{len(held_out.classes):,} rows"
    if held_out.groups is not None:
        units += f", in {held_out.groups.max() + 1:,} groups that stay together,"
    text = (
        f"The {units} were dealt into {len(held_out.folds)} folds, with seed {view.study.seed}. For each "
        f"fold, {escape(view.learner)} chose its bins and columns from the other folds alone, and was then "
        "tested on the fold that was held out."
    )
    if view.study.has_signal:
        text += " The rates, the model's effects and the reasons come from all the rows."
        if len(held_out.classes) > MOST_ROWS:
            text += (
                f" The tests behind the reasons take a random {len(view.study.dependence.rows):,} of them."
            )
    return f'<p class="faint">{text}</p>'


def sections(view: View, most_effects: int) -> Iterator[Section]:
    """Each is worked out only when it is reached. There are none without a signal."""
    if view.study.has_signal:
        yield ranking(view)
        yield effects(view, most_effects)
        yield from filter(None, [joint(view)])
        yield others(view)
