"""What each column of a table is like, and whether a network should learn from it."""

import re
from dataclasses import dataclass

import pandas as pd

from mbbc_core.data.multiple_answers import find_separator, possible_separator
from mbbc_core.data.reading.numbers import is_whole
from mbbc_core.data.reading.parts import Kind, ParsedTable
from mbbc_core.data.relabel import lookalikes
from mbbc_core.data.variables import FEW_VALUES, MAX_STATES, is_numeric

_MISLEADS = "Most rows have a value of their own, and the K2 score would favour it over columns that matter."
WHY_UNFIT = {
    "identifier": _MISLEADS,
    "free text": _MISLEADS,
    "constant": "Every row has the same value.",
    "empty": "Every value is missing.",
    "too many states": f"A column can have at most {MAX_STATES:,} states.",
    "no attribute": "The file marks it as a row name or a remark.",
}
_MIN_ROWS_TO_JUDGE = 10
_MAX_SEQUENCE = 1000
ID_NAME = re.compile(
    r"(.* )?(id|uid|key|index|no|nr|num|code|number|phone)|id .*|(user|customer|cust|row|client)id"
    r"|row ?(names?|labels?|num(ber)?)|rows?|obs(ervation)?|rec(ord)?|serial|seq|idx|case|subject|respondent"
)
# What a program calls a column that had no name. It numbers the rows only if it also rises.
_NO_NAME = re.compile(r"column \d+|unnamed.*|[xv] ?1|x|n|i|1|")


@dataclass(frozen=True)
class Profile:
    """`unfit` is a key of `WHY_UNFIT`. `splits` says that the column is best split.

    `width` is the length that all its labels share, and `separator` may part the answers within a label.
    """

    name: str
    kind: Kind
    distinct: int
    missing: int
    unfit: str | None
    width: int | None = None
    separator: str | None = None
    splits: bool = False
    lookalikes: tuple[tuple[str, ...], ...] = ()

    @property
    def split_by(self) -> str | None:
        return "option" if self.separator else "position" if self.width else None


def profile_table(table: ParsedTable) -> dict[str, Profile]:
    first = table.frame.columns[0]
    return {
        str(name): _profile(
            column,
            declared_unused=name in table.diagnostics.declared_unused,
            is_unnamed=name == first and not table.diagnostics.has_header,
            is_first=name == first,
        )
        for name, column in table.frame.items()
    }


def words(name: str) -> str:
    """``CustomerID`` and ``customer_id`` both give "customer id"."""
    return re.sub(r"[\W_]+|(?<=[a-z])(?=[A-Z])", " ", name).strip().lower()


def _profile(column: pd.Series, declared_unused: bool, is_unnamed: bool, is_first: bool) -> Profile:
    name, missing = str(column.name), int(column.isna().sum())
    categorical = isinstance(column.dtype, pd.CategoricalDtype)
    distinct = len(column.cat.categories) if categorical else column.nunique()
    unfit = "no attribute" if declared_unused else _without_variety(distinct, missing)
    if not categorical:
        kind: Kind = "date" if column.dtype.kind == "M" else "numeric"
        if distinct <= FEW_VALUES and not is_numeric(column):
            kind = "nominal"
        may_identify = kind == "numeric" or (kind == "nominal" and ID_NAME.fullmatch(words(name)))
        identifies = may_identify and numbers_rows(column.dropna(), distinct, is_first, is_unnamed)
        return Profile(name, kind, distinct, missing, unfit or ("identifier" if identifies else None))
    labels = column.cat.categories.astype(str)
    width = _shared_length(labels)
    unfit = unfit or too_varied(labels, len(column) - missing)
    separator = find_separator(labels)
    splits = not declared_unused and bool(separator or (width and unfit and _are_sequences(labels, width)))
    separator = separator or (None if width else possible_separator(labels))
    alike = lookalikes(labels.tolist()) if len(labels) <= MAX_STATES else ()
    return Profile(name, "nominal", distinct, missing, unfit, width, separator, splits, alike)


def _without_variety(distinct: int, missing: int) -> str | None:
    if distinct == 0:
        return "empty"
    return "constant" if distinct == 1 and not missing else None


def numbers_rows(column: pd.Series, distinct: int, is_first: bool, is_unnamed: bool = False) -> bool:
    """Whether the column is a row number, whose bins look informative if the file is sorted by class."""
    rows = len(column)
    if rows < _MIN_ROWS_TO_JUDGE or distinct <= 0.8 * rows or not is_whole(column.to_numpy(float)):
        return False
    low, high = int(column.min()), int(column.max())
    counts_up = low in (0, 1) and column.is_monotonic_increasing
    if distinct == rows and high - low < 1.2 * rows and (is_first or counts_up):
        return True
    name = words(str(column.name))
    # The row numbers of a table that was filtered: they rise, with gaps.
    is_nameless = _NO_NAME.fullmatch(name) and column.name != "x"  # R writes X, and x is a measurement
    if is_first and distinct == rows and column.is_monotonic_increasing and is_nameless:
        return True
    return bool(is_unnamed or ID_NAME.fullmatch(name)) and (distinct == rows or low > 9_999)


def too_varied(labels: pd.Index, present: int) -> str | None:
    """The K2 score favours a parent with many states, so such a column would crowd out the real ones."""
    own_values = len(labels) > max(present / 2, 20) or len(labels) == present >= _MIN_ROWS_TO_JUDGE
    if own_values:
        spaces = labels[:200].str.count(" ").to_numpy().mean()
        return "free text" if spaces >= 2 else "identifier"
    return "too many states" if len(labels) > MAX_STATES else None


def _shared_length(labels: pd.Index) -> int | None:
    if len(labels) < 2 or not 1 < len(labels[0]) == len(labels[-1]) <= _MAX_SEQUENCE:
        return None
    return len(labels[0]) if (labels.str.len() == len(labels[0])).all() else None


def _are_sequences(labels: pd.Index, width: int) -> bool:
    """Bases, amino acids and bit strings have small alphabets. Serial numbers mix in digits."""
    alphabet = set("".join(labels[:: max(1, len(labels) // 500)]))
    letters = len(alphabet) <= 22 and not any(sign.isdigit() or sign.isspace() for sign in alphabet)
    return width >= 8 and (letters or alphabet == {"0", "1"})
