"""The recipe by which the training file was read."""

import math
from itertools import chain
from typing import Any, get_args

from mbbc_core.data.reading.parts import Overrides
from mbbc_core.data.recipe import ColumnRecipe, Kind, Recipe
from mbbc_core.estimators.saved.values import exactly, require

_LAYOUT = dict.fromkeys(("encoding", "separator", "sheet"), str) | {
    "header": bool,
    "header_rows": int,
    "skip_rows": int,
    "skip_footer": int,
}
_COLUMN = dict.fromkeys(("name", "kind", "decimal", "unit", "separator"), str) | {
    "day_first": bool,
    "typical": float,
    "merged": bool,
    "width": int,
    "options": list,
    "has_others": bool,
    "codes": list,
}
_WIDEST = 10_000


def read_recipe(saved: Any) -> Recipe:
    layout = _known(saved["layout"], _LAYOUT)
    Overrides(**layout)  # refuses what is out of range
    columns = [_known(entry, _COLUMN) for entry in exactly(list, saved["columns"])]
    markers = {key: exactly(list, saved[key]) for key in ("na", "not_na")}
    require(all(type(marker) is str for texts in markers.values() for marker in texts))
    recipe = Recipe.from_json({"layout": layout, "columns": columns, **markers})
    require(all(map(_is_valid, recipe.columns.values())))
    return recipe


def _known(saved: Any, types: dict[str, Any]) -> dict[str, Any]:
    return {key: exactly(types[key], value) for key, value in exactly(dict, saved).items() if key in types}


def _is_valid(column: ColumnRecipe) -> bool:
    splits = bool(column.options or column.width)
    return (
        column.kind in (("nominal",) if splits else get_args(Kind))
        and column.decimal in (None, ".", ",")
        and (column.typical is None or 0 < column.typical < math.inf)
        and 0 <= (column.width or 0) <= _WIDEST
        and all(map(_is_text, chain(column.options, *column.codes)))
        and len(column.separator or "") == bool(column.options)
    )


def _is_text(value: Any) -> bool:
    """JSON can hold half a surrogate pair, which is no character."""
    return type(value) is str and not any("\ud800" <= sign <= "\udfff" for sign in value)
