"""New cases for a model: a file, taken through the same steps as the training file."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from mbbc_core.data.multiple_answers import option_columns, unknown_options
from mbbc_core.data.reading import cells_of
from mbbc_core.data.reading.files import File
from mbbc_core.data.reading.for_model import expect, find_columns, with_markers, with_trained_header
from mbbc_core.data.reading.kinds import typed_frame
from mbbc_core.data.reading.parts import Overrides
from mbbc_core.data.recipe import ColumnRecipe, Recipe
from mbbc_core.data.relabel import spelled_like
from mbbc_core.data.splitting import part_names
from mbbc_core.data.variables import MISSING, Variable, label_text
from mbbc_core.messages import quote, quote_some


@dataclass(frozen=True, eq=False)
class Cases:
    """`frame` is for the model, and `cells` is the file's own text."""

    frame: pd.DataFrame
    cells: pd.DataFrame
    doubts: list[str]


def read_cases(
    file: File,
    name: str | None,
    given: Overrides,
    variables: Sequence[Variable],
    needed: Collection[str],
    recipe: Recipe | None,
) -> Cases:
    """`needed` names the columns that the model cannot do without. A model of format 1 has no `recipe`."""
    lenient, recipe = recipe is not None, recipe or Recipe()
    given = with_markers(given, recipe)
    found = find_columns(file, name, given, recipe, needed)
    columns, diagnostics = with_trained_header(found, file, name, given, recipe, variables)
    cells = cells_of(columns)
    expect(columns, variables, recipe)
    frame, doubts = typed_frame(columns, given, diagnostics, lenient), diagnostics.doubts
    known = {variable.name: variable for variable in variables[:-1]}
    adapted: dict[str, pd.Series] = {}
    for source, trained in recipe.columns.items():
        if source in frame:
            adapted |= _adapted(frame[source], trained, known.get(source), doubts)
    return Cases(pd.DataFrame(dict(frame.items()) | adapted, copy=False), cells, doubts)


def source_columns(names: Iterable[str], recipe: Recipe | None) -> list[str]:
    """The columns of a file from which these variables come."""
    sources = {
        part: source
        for source, each in (recipe or Recipe()).columns.items()
        for part in part_names(source, each)
    }
    return list(dict.fromkeys(sources.get(name, name) for name in names))


def _adapted(
    column: pd.Series, trained: ColumnRecipe, variable: Variable | None, doubts: list[str]
) -> dict[str, pd.Series]:
    name = str(column.name)
    if trained.options:
        if unknown := unknown_options(column, trained):
            doubts.append(
                f"In {quote(name)}, answers not seen in training were ignored: {quote_some(unknown)}."
            )
        return option_columns(column, trained)
    if trained.width and (column.cat.categories.astype(str).str.len() != trained.width).any():
        doubts.append(f"In {quote(name)}, not every sequence has {trained.width} signs, as in training.")
    if variable is None or variable.cuts is not None:
        return {}
    if trained.merged and isinstance(column.dtype, pd.CategoricalDtype):
        return {name: spelled_like(column, variable.states)}
    is_numbers = trained.kind == "numeric" and column.dtype.kind in "if"
    return {name: _nearest_seen(column, variable, doubts)} if is_numbers else {}


def _nearest_seen(column: pd.Series, variable: Variable, doubts: list[str]) -> pd.Series:
    """A few whole numbers are states, but they are still amounts: 54 months is much like 48 or 60."""
    states = [state for state in variable.states if state != MISSING]
    if len(states) < 3 or not all(isinstance(state, int | float) for state in states):
        return column
    seen, values = np.sort(np.array(states, float)), column.to_numpy(float, na_value=np.nan)
    nearest = seen[np.searchsorted(seen[:-1] / 2 + seen[1:] / 2, values)]
    # 1, 2, 3 may be codes, and then 99 is nothing like 3.
    reach = 1 if (np.diff(seen) == 1).all() else np.inf
    moved = (values != nearest) & (np.abs(values - nearest) <= reach)
    if moved.any():
        pairs = dict(zip(values[moved].tolist(), nearest[moved].tolist(), strict=True))
        shown = [f"{label_text(new)} as {label_text(old)}" for new, old in list(pairs.items())[:4]]
        doubts.append(
            f"In {quote(column.name)}, numbers not seen in training were read as the nearest that was: "
            f"{', '.join(shown)}{', …' * (len(pairs) > len(shown))}."
        )
    return pd.Series(np.where(moved, nearest, values), column.index, name=column.name)
