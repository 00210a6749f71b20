"""The warning that ``fit`` gives about identifiers."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import numpy as np

from mbbc_core.data.identifiers import FEWEST_VALUES, is_suspect
from mbbc_core.data.leaks import identifier_leaks
from mbbc_core.data.table import CodedTable
from mbbc_core.data.variables import MISSING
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
    variable = table.variables[node]
    if node in table.numbers:
        head = table.numbers[node][:_PROBE]
        return node == 0 or is_suspect(variable.name) or not (head[1:] <= head[:-1]).any()
    if variable.arity < FEWEST_VALUES:
        return False
    labels = [label for label in variable.labels if label != MISSING]
    codes = table.codes[node]
    present = np.count_nonzero((codes >= 0) & (codes != variable.code(MISSING)))
    return bool(2 * len(labels) > present) or is_suspect(variable.name, labels)
