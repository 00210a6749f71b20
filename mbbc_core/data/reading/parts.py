"""What the stages of the reader hand to each other."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeVar, get_args

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from mbbc_core.data.recipe import ColumnRecipe, Kind, Recipe
from mbbc_core.errors import InputError
from mbbc_core.messages import quote, quote_some

T = TypeVar("T")
_PROBE = 20_000
MAX_HEADER_ROWS = 10
KINDS: tuple[Kind, ...] = get_args(Kind)
# Besides spaces: what fixed-width exports, web pages and joined files leave around a value.
PADDING = " \t\n\r\x00\x1a\xa0\u2009\u200b\u202f\u3000\ufeff"


@dataclass(frozen=True)
class Overrides:
    """What the user says about a file. Whatever is left at its default is detected."""

    encoding: str | None = None
    separator: str | None = None
    sheet: str | int | None = None
    skip_rows: int | None = None
    skip_footer: int | None = None
    header: bool | None = None
    decimal: str | None = None
    day_first: bool | None = None
    na: Sequence[str] = ()
    not_na: Sequence[str] = ()
    kinds: Mapping[str, Kind] = field(default_factory=dict)
    header_rows: int | None = None

    def __post_init__(self) -> None:
        if self.header_rows is not None and not 0 <= self.header_rows <= MAX_HEADER_ROWS:
            raise InputError(f"A header can have from 0 to {MAX_HEADER_ROWS} rows, not {self.header_rows}.")
        if self.header_rows is not None and self.header not in (None, self.header_rows > 0):
            raise InputError("The header and the number of header rows contradict each other. Give only one.")
        if self.decimal not in (None, ".", ","):
            raise InputError(f"The decimal mark must be '.' or ',', not {self.decimal!r}.")
        if min(self.skip_rows or 0, self.skip_footer or 0) < 0:
            raise InputError("The number of rows to skip cannot be negative.")
        if unknown := [kind for kind in self.kinds.values() if kind not in KINDS]:
            raise InputError(f"{unknown[0]!r} is not a kind of column. Choose one of: {', '.join(KINDS)}.")
        for option in ("na", "not_na"):
            markers = getattr(self, option)
            markers = [markers] if isinstance(markers, str) else markers
            object.__setattr__(self, option, tuple(str(marker).strip() for marker in markers))


@dataclass
class Diagnostics:
    """What the reader detected. `doubts` are the guesses that the file could not settle.

    `has_types` says that the format has types and a mark for a gap, so that every word is a label.
    `declared_weight` names the column that holds how much each row counts. It is in `declared_unused` too.
    `encodings` are the likeliest code pages, each with some words as it reads them.
    """

    facts: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    has_header: bool = True
    has_types: bool = False
    encodings: dict[str, str] = field(default_factory=dict)
    declared_class: str | None = None
    declared_weight: str | None = None
    declared_unused: set[str] = field(default_factory=set)
    markers: dict[str, dict[str, int]] = field(default_factory=dict)
    recipes: dict[str, ColumnRecipe] = field(default_factory=dict)
    _shared: dict[str, tuple[int, list[str]]] = field(default_factory=dict)

    def doubt_about(self, column: "Column", doubt: str) -> None:
        """A doubt that several columns raise is told once."""
        at, names = self._shared.setdefault(doubt, (len(self.doubts), []))
        names.append(column.name)
        self.doubts[at : at + 1] = [f"In {quote_some(names)}, {doubt}"]


@dataclass
class Column:
    """A column of text. A text that repeats often is held once, so that it is examined once.

    `exact` says that the file stores its numbers as numbers, so that a point is a decimal point.
    `is_number` says that the file declares numbers, so that 20240101 is neither a date nor a code.
    `labels` are known to be labels, whatever they look like. `order` is the file's order of the labels.
    `meanings` gives the label of each code that the file declares, or "" if the code stands for a gap.
    """

    name: str
    texts: pa.Array
    codes: np.ndarray
    kind: Kind | None = None
    role: Literal["class", "weight", "unused"] | None = None
    exact: bool = False
    padded: bool = False
    labels: tuple[str, ...] = ()
    order: tuple[str, ...] = ()
    meanings: dict[str, str] = field(default_factory=dict)
    is_number: bool = False
    is_percent: bool = False  # the cells hold 0.18 and show 18%
    trained: ColumnRecipe | None = None  # how a model's training file had this column

    @classmethod
    def of(cls, name: str, cells: pa.Array | pa.ChunkedArray) -> "Column":
        texts, codes = _encode(cells)
        texts = texts.cast(pa.large_string()).fill_null("")
        trimmed = pc.utf8_trim(texts, PADDING)
        padded = not trimmed.equals(texts)
        return cls(name, trimmed if padded else texts, codes, padded=padded)

    def blank(self) -> np.ndarray:
        return flags(pc.equal(self.texts, ""))[self.codes]

    def is_unique(self) -> bool:
        return pc.count_distinct(self.texts).as_py() == len(self.codes)

    def cells(self, rows: slice = slice(None)) -> pa.Array:
        return self.texts.take(self.codes[rows])

    def keep(self, rows: np.ndarray | slice) -> None:
        """Keep these rows, and only the texts that occur in them."""
        codes = self.codes[rows]
        used = np.bincount(codes, minlength=len(self.texts)) > 0
        self.texts = self.texts.filter(used)
        self.codes = (np.cumsum(used) - 1).astype(codes.dtype)[codes]


@dataclass(frozen=True, eq=False)
class ParsedTable:
    frame: pd.DataFrame
    diagnostics: Diagnostics
    given: Overrides = field(default_factory=Overrides)

    def recipe(self) -> Recipe:
        """A column that showed no decimal mark or date order takes the user's, or the other columns'."""
        given, facts, found = self.given, self.diagnostics.facts, self.diagnostics.recipes
        decimal = given.decimal or _agreed(each.decimal for each in found.values())
        day_first = _agreed(each.day_first for each in found.values())
        day_first = day_first if given.day_first is None else given.day_first
        columns = dict(found)
        for name, each in found.items():
            if each.kind == "numeric" and each.decimal is None:
                columns[name] = replace(each, decimal=decimal)
            elif each.kind == "date" and each.day_first is None:
                columns[name] = replace(each, day_first=day_first)
        layout = {name: getattr(given, name) for name in ("skip_rows", "skip_footer", "header_rows")} | {
            "encoding": given.encoding or facts.get("Encoding"),
            "separator": given.separator or facts.get("Separator"),
            "sheet": None if given.sheet is None else facts.get("Sheet"),
            "header": self.diagnostics.has_header,
        }
        stated = {name: value for name, value in layout.items() if value is not None}
        return Recipe(stated, tuple(given.na), tuple(given.not_na), columns)


def _agreed(values: Iterable[T | None]) -> T | None:
    distinct = set(values) - {None}
    return distinct.pop() if len(distinct) == 1 else None


def _encode(cells: pa.Array | pa.ChunkedArray) -> tuple[pa.Array, np.ndarray]:
    """The values, and each cell's position among them in the narrowest integer type."""
    if isinstance(cells, pa.ChunkedArray):
        cells = cells.combine_chunks()
    if len(cells) > _PROBE and pc.count_distinct(cells[:_PROBE]).as_py() > 0.9 * _PROBE:
        return cells, np.arange(len(cells), dtype=np.int32)  # hashing these would save nothing
    encoded = pc.dictionary_encode(cells, null_encoding="encode")
    return encoded.dictionary, encoded.indices.to_numpy().astype(code_type(len(encoded.dictionary)))


def code_type(count: int) -> np.dtype:
    return np.min_scalar_type(-count - 1)


def flags(booleans: pa.Array) -> np.ndarray:
    return booleans.to_numpy(zero_copy_only=False)


def among(texts: pa.Array, markers: set[str]) -> np.ndarray:
    return flags(pc.is_in(texts, pa.array(list(markers), texts.type)))


def find_column(wanted: str, names: list[str]) -> str:
    """A column by its name, else its position from 1, else its name in another case."""
    if wanted in names:
        return wanted
    if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return names[int(wanted) - 1]
    alike = [name for name in names if name.casefold() == wanted.strip().casefold()]
    if len(alike) != 1:
        raise InputError(
            f"There is no column {quote(wanted)}. Give a position from 1 to {len(names):,}, "
            f"or one of: {quote_some(names, 20)}."
        )
    return alike[0]
