"""A file of new cases, read as a model's training table was: a few rows are too few to guess kinds from."""

from collections.abc import Iterable

from mbbc_core.data.reading import read_columns
from mbbc_core.data.reading.files import File
from mbbc_core.data.reading.kinds import typed_frame
from mbbc_core.data.reading.parts import Diagnostics, Overrides, ParsedTable
from mbbc_core.data.variables import MISSING, Variable


def read_cases(file: File, name: str | None, variables: Iterable[Variable], given: Overrides) -> ParsedTable:
    diagnostics = Diagnostics()
    columns = read_columns(file, name, given, diagnostics)
    known = {variable.name: variable for variable in variables}
    for column in columns:
        variable = known.get(column.name)
        if variable is None:
            column.kind = "nominal"  # the model ignores it, so nothing about it is in doubt
        elif variable.cuts is not None:
            column.kind = "date" if variable.is_date else "numeric"
        elif labels := {state for state in variable.states if isinstance(state, str)} - {MISSING}:
            column.kind, column.labels = "nominal", tuple(labels)
    return ParsedTable(typed_frame(columns, given, diagnostics), diagnostics)
