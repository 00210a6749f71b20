"""How a training file was read. A model keeps this, and reads new files the same way."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal, Self

import pandas as pd

Kind = Literal["nominal", "numeric", "date"]
PERCENT = "%"
FRACTION = "fraction"  # a spreadsheet's percentage, which shows 18% and holds 0.18
_ATTRIBUTE = "mbbc_recipe"


@dataclass(frozen=True)
class ColumnRecipe:
    """`typical` is the median size of the numbers. `width` is the length of sequences that were split.

    Multiple answers were split at `separator` into `options`; with `has_others`, rarer ones share a column.
    `codes` pairs each code that the file declared with its label, or with "" if it stands for a gap.
    """

    kind: Kind
    decimal: str | None = None
    day_first: bool | None = None
    unit: str | None = None
    typical: float | None = None
    merged: bool = False
    width: int | None = None
    separator: str | None = None
    options: tuple[str, ...] = ()
    has_others: bool = False
    codes: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Recipe:
    """`layout` holds fields of `Overrides`, to fall back on when a new file's own layout is unclear."""

    layout: Mapping[str, Any] = field(default_factory=dict)
    na: tuple[str, ...] = ()
    not_na: tuple[str, ...] = ()
    columns: Mapping[str, ColumnRecipe] = field(default_factory=dict)

    @classmethod
    def of(cls, table: Any) -> Self:
        """The recipe that travels with a DataFrame, or an empty one."""
        text = table.attrs.get(_ATTRIBUTE) if isinstance(table, pd.DataFrame) else None
        return cls.from_json(json.loads(text)) if text else cls()

    def attach(self, frame: pd.DataFrame) -> pd.DataFrame:
        """As text, because pandas copies `attrs` at every step and writes them into Parquet."""
        frame.attrs[_ATTRIBUTE] = json.dumps(self.to_json())
        return frame

    def only(self, names: Iterable[str]) -> Self:
        """Without the columns that are not among `names`, unless they were split."""
        wanted = set(names)
        kept = {
            name: each for name, each in self.columns.items() if name in wanted or each.width or each.options
        }
        return replace(self, columns=kept)

    def to_json(self) -> dict[str, Any]:
        usual = asdict(ColumnRecipe("nominal")) | {"kind": None}
        columns = [
            {"name": name} | {key: value for key, value in vars(each).items() if value != usual[key]}
            for name, each in self.columns.items()
        ]
        return {"layout": dict(self.layout), "na": self.na, "not_na": self.not_na, "columns": columns}

    @classmethod
    def from_json(cls, saved: Mapping[str, Any]) -> Self:
        columns = {}
        for entry in map(dict, saved["columns"]):
            name, options = entry.pop("name"), tuple(entry.pop("options", ()))
            codes = tuple((code, label) for code, label in entry.pop("codes", ()))
            columns[name] = ColumnRecipe(**entry, options=options, codes=codes)
        return cls(saved["layout"], tuple(saved["na"]), tuple(saved["not_na"]), columns)
