"""The DATA argument and its options, shared by every command that reads a table."""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, fields
from functools import cached_property, wraps
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from mbbc_core.data.command_line import split_labels
from mbbc_core.data.labelled import LabelledTable
from mbbc_core.data.prepare import Choices, ProfiledTable, Use, profiled_sample
from mbbc_core.data.reading import read_file
from mbbc_core.data.reading.parts import KINDS, Overrides, find_column
from mbbc_core.data.samples import catalogue, sample_path
from mbbc_core.errors import InputError
from mbbc_core.messages import quote, quote_some

Command = Callable[..., None]

_FILE_OPTIONS = [
    click.argument("data"),
    click.option("--encoding", metavar="NAME", help="Such as utf-8 or cp1252."),
    click.option("--separator", metavar="CHAR", help="One character, or tab or space."),
    click.option("--sheet", metavar="SHEET", help="A sheet's name, or its position from 1."),
    click.option("--skip-rows", type=click.IntRange(0), metavar="N", help="Lines above the table."),
    click.option("--skip-footer", type=click.IntRange(0), metavar="N", help="Lines below the table."),
    click.option("--header/--no-header", default=None, help="Whether the first row holds the column names."),
    click.option("--header-rows", type=click.IntRange(0), metavar="N", help="Rows that the header has."),
    click.option("--decimal", type=click.Choice([".", ","]), help="Settles numbers such as 1,234."),
    click.option("--day-first/--month-first", default=None, help="Settles dates such as 01/02/2024."),
    click.option("--na", multiple=True, metavar="TEXT", help="One more marker of a missing value."),
    click.option("--not-na", multiple=True, metavar="TEXT", help="A label, though it looks like a marker."),
]
_COLUMN_OPTIONS = [
    click.option("--target", metavar="COL", help="The class column: a name, or a position from 1."),
    click.option(
        "--class-bins",
        type=click.IntRange(0, 100),
        metavar="N",
        help="Cut a numeric class into N ranges of equal size; 0 keeps every value.",
    ),
    click.option("--drop", multiple=True, metavar="COL", help="Leave this column out."),
    click.option("--keep", multiple=True, metavar="COL", help="Use this column, though it looks unfit."),
    click.option("--split", multiple=True, metavar="COL", help="Split its sequences or multiple answers."),
    click.option("--merge", multiple=True, metavar="COL", help="Merge its labels that look alike."),
    click.option(
        "--label-order",
        type=(str, str),
        multiple=True,
        metavar="COL LABELS",
        help="This column's labels from lowest to highest, such as low,fair,high.",
    ),
    click.option("--group", metavar="COL", help="Rows that share its value stay on one side of a split."),
    click.option("--weight", metavar="COL", help="This column says how many cases each row stands for."),
    click.option(
        "--kind",
        "kinds",
        callback=lambda context, option, pairs: dict(pairs),
        type=(str, click.Choice(KINDS)),
        multiple=True,
        metavar="COL KIND",
        help="Read this column as nominal, numeric or date.",
    ),
]


@dataclass(frozen=True)
class Source:
    """DATA and the options given with it."""

    data: str
    overrides: Overrides
    target: str | None = None
    class_bins: int | None = None
    drop: Sequence[str] = ()
    keep: Sequence[str] = ()
    split: Sequence[str] = ()
    merge: Sequence[str] = ()
    label_order: Sequence[tuple[str, str]] = ()
    group: str | None = None
    weight: str | None = None

    def load(self) -> LabelledTable:
        """The data ready to learn from. Whatever was guessed or left out goes to stderr."""
        prepared = self.profiled.prepare(self.choices)
        notes = [*self.profiled.table.diagnostics.doubts, *self.profiled.remarks(self.choices)]
        notes += [
            f"Left out {quote(name)} ({why})." for name, why in self.profiled.left_out(self.choices).items()
        ]
        if self.target is None and not self._is_sample:
            reason = self.profiled.guess_beside(self.choices)[1]
            notes.insert(0, f"The class is {quote(prepared.target)}, because {reason}.")
        notes += [leak.note(f"Give --group {quote(leak.column)}") for leak in prepared.leaks]
        for note in notes:
            click.echo(note, err=True)
        return prepared

    @cached_property
    def profiled(self) -> ProfiledTable:
        if self._is_sample:
            return profiled_sample(self.data, self.overrides)
        return ProfiledTable(read_file(self.path, None, self.overrides))

    @cached_property
    def choices(self) -> Choices:
        names = list(self.profiled.profiles)
        asked: dict[Use, Sequence[str]] = {"use": self.keep, "split": self.split, "leave out": self.drop}
        uses = {find_column(name, names): use for use, columns in asked.items() for name in columns}
        for name, use in uses.items():
            if use == "split" and not self.profiled.profiles[name].split_by:
                raise InputError(
                    f"Cannot split {quote(name)}: its values are not labels of one length, or lists."
                )
        target, group, weight = (
            None if name is None else find_column(name, names)
            for name in (self.target, self.group, self.weight)
        )
        merged = frozenset(find_column(name, names) for name in self.merge)
        orders = {find_column(name, names): split_labels(labels) for name, labels in self.label_order}
        choices = Choices(target, self.class_bins, uses, merged, group=group, weight=weight, orders=orders)
        self._check_orders(choices)
        return choices

    def _check_orders(self, choices: Choices) -> None:
        for name, order in choices.orders.items():
            if self.profiled.profiles[name].kind != "nominal":
                raise InputError(
                    f"Cannot order {quote(name)}: it is not nominal, so it has an order already."
                )
            labels = self.profiled.label_texts(name, choices)
            if unknown := [label for label in order if label not in labels]:
                raise InputError(
                    f"{quote(name)} has no label {quote(unknown[0])}. Choose from {quote_some(labels, 12)}."
                )

    @property
    def _is_sample(self) -> bool:
        return self.data in catalogue() and not Path(self.data).is_file()

    @property
    def path(self) -> Path:
        if self._is_sample:
            return sample_path(self.data)
        if not Path(self.data).exists():
            raise InputError(
                f"There is no file or sample {self.data!r}. The samples are {', '.join(catalogue())}."
            )
        return Path(self.data)


def file_options(command: Command) -> Command:
    """Add DATA and the reader's overrides. The command gets them as `source`."""
    return _with_source(command, _FILE_OPTIONS)


def data_options(command: Command) -> Command:
    """`file_options`, and the choice of class and columns."""
    return _with_source(command, _FILE_OPTIONS[:1] + _COLUMN_OPTIONS + _FILE_OPTIONS[1:])


def optional_data_options(about: str) -> Callable[[Command], Command]:
    """`data_options` with --data in place of DATA. Without it, the command's `source` is None."""

    def decorate(command: Command) -> Command:
        @wraps(command)
        def if_given(source: Source, **values: Any) -> None:
            if source.data is None and (stray := _given_flags(values)):
                raise InputError(f"{stray[0]} says how to read a table. Add --data FILE, or leave it out.")
            command(source=None if source.data is None else source, **values)

        data = click.option("--data", metavar="FILE", help=about)
        return _with_source(if_given, [data, *_COLUMN_OPTIONS, *_FILE_OPTIONS[1:]])

    return decorate


def _given_flags(but: Container[str]) -> list[str]:
    context = click.get_current_context()
    return [
        "/".join(option.opts + option.secondary_opts)
        for option in context.command.params
        if option.name and option.name not in but
        if context.get_parameter_source(option.name) is ParameterSource.COMMANDLINE
    ]


def _with_source(command: Command, options: Sequence[Callable[[Command], Command]]) -> Command:
    @wraps(command)
    def with_source(**values: Any) -> None:
        def taken(holder: type) -> dict[str, Any]:
            return {field.name: values.pop(field.name) for field in fields(holder) if field.name in values}

        source = Source(overrides=Overrides(**taken(Overrides)), **taken(Source))
        command(source=source, **values)

    decorated: Command = with_source
    for option in reversed(options):
        decorated = option(decorated)
    return decorated
