"""One column as several: a sequence by position, or multiple answers by option."""

import pandas as pd

from mbbc_core.data.multiple_answers import find_options, option_columns, option_names
from mbbc_core.data.profile import Profile
from mbbc_core.data.recipe import ColumnRecipe
from mbbc_core.data.sequences import position_names, positions


def split_recipe(column: pd.Series, profile: Profile) -> ColumnRecipe:
    if profile.split_by == "option":
        return find_options(column, str(profile.separator))
    return ColumnRecipe("nominal", width=profile.width)


def split(column: pd.Series, recipe: ColumnRecipe) -> dict[str, pd.Series]:
    return option_columns(column, recipe) if recipe.options else positions(column)


def part_names(name: str, recipe: ColumnRecipe) -> list[str]:
    """The columns that `split` makes; none, if the recipe does not split."""
    return [*option_names(name, recipe), *position_names(name, recipe.width or 0)]
