"""A user's corrections to a table, as the command that makes the same table."""

import csv
import io
import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import fields

from mbbc_core.data.prepare import Choices, ProfiledTable
from mbbc_core.data.reading.parts import Overrides

_SWITCHES = {"header": ("--no-header", "--header"), "day_first": ("--month-first", "--day-first")}
_USE_FLAGS = {"use": "--keep", "leave out": "--drop", "split": "--split"}


def command_line(data: str, profiled: ProfiledTable, choices: Choices) -> str:
    """`data` is the file's path or the sample's name."""
    words = ["mbbc", "fit", f"./{data}" if data.startswith("-") else data]
    for option in (*_file_options(profiled.table.given), *_column_options(profiled, choices)):
        words += option
    return " ".join(map(_quoted, words))


def join_labels(labels: Sequence[str]) -> str:
    """As a line of CSV, so that a label may hold a comma."""
    line = io.StringIO()
    csv.writer(line).writerow(labels)
    return line.getvalue().removesuffix("\r\n")


def split_labels(line: str) -> tuple[str, ...]:
    rows = csv.reader(io.StringIO(line, newline=""), skipinitialspace=True)
    return tuple(label.strip() for row in rows for label in row)


def _file_options(given: Overrides) -> Iterator[Sequence[str]]:
    for field in fields(given):
        value, flag = getattr(given, field.name), "--" + field.name.replace("_", "-")
        if field.name == "kinds":
            yield from (("--kind", name, kind) for name, kind in value.items())
        elif isinstance(value, tuple):
            yield from ((flag, each) for each in value)
        elif value is not None:
            yield (_SWITCHES[field.name][value],) if field.name in _SWITCHES else (flag, str(value))


def _column_options(profiled: ProfiledTable, choices: Choices) -> Iterator[Sequence[str]]:
    """Choices that no longer apply, since a column has changed its kind, are passed over."""
    target, weight = profiled.target(choices), profiled.weight(choices)
    yield "--target", target
    parts = {"--class-bins": choices.class_bins, "--group": choices.group, "--weight": weight}
    yield from ((flag, str(value)) for flag, value in parts.items() if value is not None)
    # Naming the file's own weights for another use is how the command line sets them aside.
    stated = {*choices.uses, profiled.table.diagnostics.declared_weight} - {target, weight, choices.group}
    for name, profile in profiled.profiles.items():
        if name in stated:
            yield _USE_FLAGS[profiled.use(name, choices)], name
        if name in choices.merged:
            yield "--merge", name
        if choices.orders.get(name) and profile.kind == "nominal":
            known = [label for label in choices.orders[name] if label in profiled.label_texts(name, choices)]
            yield from [("--label-order", name, join_labels(known))] * bool(known)


def _quoted(word: str) -> str:
    """Double quotes wherever they are safe, as Windows's shells understand those too."""
    if re.fullmatch(r"[\w./-]+", word):
        return word
    return shlex.quote(word) if re.search(r'["$`\\!\n]', word) else f'"{word}"'
