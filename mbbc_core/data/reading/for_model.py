"""A file of new cases, read as a model's training table was: a few rows are too few to guess from."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import pyarrow as pa

from mbbc_core.data.reading import read_columns
from mbbc_core.data.reading.files import File
from mbbc_core.data.reading.parts import Column, Diagnostics, Overrides
from mbbc_core.data.reading.rows import is_value
from mbbc_core.data.recipe import Recipe
from mbbc_core.data.variables import MISSING, UNKNOWN, Variable
from mbbc_core.errors import InputError

Found = tuple[list[Column], Diagnostics]


def with_markers(given: Overrides, recipe: Recipe) -> Overrides:
    """The training file's missing markers, wherever the user says nothing else."""
    na = [*given.na, *(marker for marker in recipe.na if marker not in given.not_na)]
    not_na = [*given.not_na, *(marker for marker in recipe.not_na if marker not in given.na)]
    return replace(given, na=na, not_na=not_na)


def find_columns(
    file: File, name: str | None, given: Overrides, recipe: Recipe, needed: Collection[str]
) -> Found:
    """The file's columns, in the first layout that gives all of `needed`, or else in the best."""
    found: list[tuple[int, Found]] = []
    errors = []
    for layout in _layouts(given, recipe):
        try:
            columns, diagnostics = _read(file, name, layout, Overrides(**recipe.layout))
        except InputError as error:
            errors.append(error)
            continue
        absent = len(set(needed) - {column.name for column in columns})
        if not absent:
            return columns, diagnostics
        found = [min([*found, (absent, (columns, diagnostics))], key=lambda each: each[0])]
    if not found:
        raise errors[0]
    return found[0][1]


def with_trained_header(
    found: Found,
    file: File,
    name: str | None,
    given: Overrides,
    recipe: Recipe,
    variables: Iterable[Variable],
) -> Found:
    """The header rows that the user stated in training, if the rows in question look as they did there.

    They are a header if the model knows none of their cells, and cases if it knows a cell in each.
    """
    count = recipe.layout.get("header_rows")
    if not count or given.header_rows is not None or given.header is False:
        return found
    try:
        stated = _read(file, name, replace(given, header_rows=count), Overrides(**recipe.layout))
    except InputError:
        return found
    shorter, longer = sorted((found, stated), key=lambda each: len(each[0][0].codes))
    rows = slice(len(longer[0][0].codes) - len(shorter[0][0].codes))
    if not rows.stop or [column.name for column in found[0]] != [column.name for column in stated[0]]:
        return found
    known = {variable.name: variable for variable in variables}
    signs = [
        [_is_known(cell, known[column.name]) for cell in column.cells(rows).to_pylist()]
        for column in longer[0]
        if column.name in known
    ]
    if not signs or all(map(any, zip(*signs, strict=True))):
        return longer
    if shorter is stated:
        stated[1].doubts.append(f"The header was read as {count} rows, as in training.")
    return shorter


def _is_known(cell: str, variable: Variable) -> bool:
    return is_value(cell) or variable.code(cell) != UNKNOWN


def expect(columns: list[Column], variables: Iterable[Variable], recipe: Recipe) -> None:
    """Give each column the kind, the labels and the conventions that it had in training."""
    known = {variable.name: variable for variable in variables}
    for column in columns:
        variable, trained = known.get(column.name), recipe.columns.get(column.name)
        if trained and trained.codes and not column.meanings:
            _decode(column, dict(trained.codes))
        if variable is None:
            column.kind = "nominal"  # the model ignores or splits it, so nothing about it is in doubt
        elif variable.cuts is not None:
            column.kind, column.trained = "date" if variable.is_date else "numeric", trained
        elif labels := {state for state in variable.states if isinstance(state, str)} - {MISSING}:
            column.kind, column.labels = "nominal", tuple(labels)
        elif trained:
            column.kind, column.trained = trained.kind, trained


def _decode(column: Column, meanings: dict[str, str]) -> None:
    """A new file may hold the bare codes of a training file that had value labels."""
    labels = set(meanings.values())
    texts = column.texts.to_pylist()
    decoded = [text if text in labels else meanings.get(text.removesuffix(".0"), text) for text in texts]
    column.texts = pa.array(decoded, column.texts.type)


def _layouts(given: Overrides, recipe: Recipe) -> Iterator[Overrides]:
    """A new file often has its own layout, and skipping rows that it lacks would lose cases."""
    hints = {key: value for key, value in recipe.layout.items() if getattr(given, key) is None}
    header = ("header", "header_rows")
    tried: list[dict[str, Any]] = []
    for keys in ((), ("header",), header, (*header, "separator"), hints.keys() - {"encoding"}):
        if (layout := {key: hints[key] for key in keys if key in hints}) not in tried:
            tried.append(layout)
            with suppress(InputError):  # the hints may contradict what the user says
                yield replace(given, **layout)


def _read(file: File, name: str | None, given: Overrides, trained: Overrides) -> Found:
    """The training file's sheet and code page beat a guess."""
    diagnostics = Diagnostics()
    columns = read_columns(file, name, given, diagnostics)
    facts, better = diagnostics.facts, given
    if given.sheet is None and trained.sheet in diagnostics.sheets and len(diagnostics.sheets) > 1:
        better = replace(better, sheet=trained.sheet)
    if given.encoding is None and _is_code_page(trained.encoding) and _is_code_page(facts.get("Encoding")):
        better = replace(better, encoding=trained.encoding)
    if better != given:
        with suppress(InputError):
            again = Diagnostics()
            return read_columns(file, name, better, again), again
    return columns, diagnostics


def _is_code_page(encoding: str | None) -> bool:
    return encoding is not None and not encoding.lower().startswith("utf")
