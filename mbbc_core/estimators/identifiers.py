"""The warning that ``fit`` gives about identifiers."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from mbbc_core.data.identifiers import FEWEST_VALUES
from mbbc_core.data.leaks import identifier_leaks
from mbbc_core.data.table import CodedTable
from mbbc_core.errors import InputWarning
from mbbc_core.estimators.inputs import as_frame

_PROBE = 50
# Not a warnings filter, which all threads would share.
_is_told = ContextVar("identifiers_told", default=False)


def warn_of_identifiers(X: Any, table: CodedTable) -> None:
    """``table`` is ``X`` as codes, by which most columns are ruled out at once."""
    if _is_told.get():
        return
    suspects = [node for node in range(table.target) if _is_suspect(table, node)]
    for leak in identifier_leaks(as_frame(X), suspects) if suspects else ():
        if leak.kind != "rising":
            note = leak.note("Leave it out, and test with it as groups")
            warnings.warn(note, InputWarning, stacklevel=3)


@contextmanager
def identifiers_told() -> Iterator[None]:
    """Inside, ``fit`` does not look for identifiers: the user has been told of them already."""
    token = _is_told.set(True)
    try:
        yield
    finally:
        _is_told.reset(token)


def _is_suspect(table: CodedTable, node: int) -> bool:
    if node in table.numbers:
        return all(value.is_integer() or value != value for value in table.numbers[node][:_PROBE].tolist())
    return table.variables[node].arity >= FEWEST_VALUES
