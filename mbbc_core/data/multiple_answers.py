"""Answers to "tick all that apply", such as ``cat;dog``, as one yes/no column for each option."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from mbbc_core.data.recipe import ColumnRecipe
from mbbc_core.messages import item_name

_SEPARATORS = ";|,\n；，、"
_ALSO_WITHIN_LABELS = "+/ "
OTHERS = "(other)"
MOST_OPTIONS = 40
_PROBE = 2000
# Parentheses hold an option's own list, as in "Social media (Facebook, X)".
_OPTION = r"(?:\([^()]*\)|[^{0}])+"
_NO_YES = pd.CategoricalDtype(["no", "yes"])


def find_separator(labels: pd.Index) -> str | None:
    """What parts the options, if these labels look like lists of options."""
    probe = _probe(labels)
    text = "".join(probe)
    present = (sign for sign in _SEPARATORS + _ALSO_WITHIN_LABELS if sign in text)
    return next((sign for sign in present if _are_lists([answers(each, sign) for each in probe], sign)), None)


def possible_separator(labels: pd.Index) -> str | None:
    """Where to split, should the user say that the labels are lists after all."""
    probe = _probe(labels)
    return next((s for s in _SEPARATORS if any(s in each and answers(each, s)[1:] for each in probe)), None)


def find_options(column: pd.Series, separator: str) -> ColumnRecipe:
    """The recipe for splitting a categorical column. Typed-in answers, which are rare, share one column."""
    rows: Counter[str] = Counter()
    counts = column.value_counts(sort=False)
    lists = [answers(str(label), separator) for label in counts.index]
    tails = _tails(lists) if separator == "," else set()
    for parts, count in zip(lists, counts.tolist(), strict=True):
        rows.update(dict.fromkeys(_rejoined(parts, tails), count))
    least = 2 if len(rows) > MOST_OPTIONS else 1
    options = sorted(option for option, count in rows.most_common(MOST_OPTIONS) if count >= least)
    options = options or sorted(rows)[:MOST_OPTIONS]
    return ColumnRecipe(
        "nominal", separator=separator, options=tuple(options), has_others=len(options) < len(rows)
    )


def option_names(name: str, recipe: ColumnRecipe) -> list[str]:
    return [item_name(name, option) for option in (*recipe.options, *[OTHERS] * recipe.has_others)]


def option_columns(column: pd.Series, recipe: ColumnRecipe) -> dict[str, pd.Series]:
    """A gap is a gap for every option: the file does not say whether the question was skipped."""
    chosen, codes, known = _chosen(column, recipe), column.cat.codes.to_numpy(), set(recipe.options)
    ticks = [[option in own for own in chosen] for option in recipe.options]
    ticks += [[not own <= known for own in chosen]] * recipe.has_others
    return {
        name: pd.Series(
            pd.Categorical.from_codes(np.array([*tick, -1], np.int8)[codes], dtype=_NO_YES), column.index
        )
        for name, tick in zip(option_names(str(column.name), recipe), ticks, strict=True)
    }


def unknown_options(column: pd.Series, recipe: ColumnRecipe) -> list[str]:
    """The answers that `option_columns` has no place for."""
    return [] if recipe.has_others else sorted(set().union(*_chosen(column, recipe)) - set(recipe.options))


def answers(label: str, separator: str) -> list[str]:
    if label.startswith("[") and label.endswith("]"):  # a list, as Python or JSON writes it
        return [part.strip("'\"") for part in answers(label[1:-1], separator)]
    if separator == ";":
        label = label.replace(";#", ";")  # as SharePoint parts them
    parts = (part.strip() for part in re.findall(_OPTION.format(re.escape(separator)), label))
    return [part for part in parts if part]


def _probe(labels: pd.Index) -> list[str]:
    return labels[:: len(labels) // _PROBE + 1].tolist()


def _chosen(column: pd.Series, recipe: ColumnRecipe) -> list[set[str]]:
    separator = str(recipe.separator)
    tails = {part for option in recipe.options for part in answers(option, separator)[1:]}
    known = set(recipe.options)

    def options(label: str) -> set[str]:
        """A new file may part the same options by another sign."""
        own = set(_rejoined(answers(label, separator), tails))
        others = (set(answers(label, sign)) for sign in _SEPARATORS if sign in label)
        return own if own <= known else next((each for each in others if each and each <= known), own)

    return [options(str(label)) for label in column.cat.categories]


def _tails(lists: Sequence[list[str]]) -> set[str]:
    """The parts that only continue an option, since Google Forms writes "Yes, often, Bus" for two options."""
    before = defaultdict(set)
    for parts in lists:
        for previous, part in pairwise(["", *parts]):
            before[part].add(previous)
    if sum(parts[0][0].isupper() for parts in lists if parts) <= len(lists) / 2:
        return set()
    return {part for part, own in before.items() if part[0].islower() and len(own) == 1 and "" not in own}


def _rejoined(parts: list[str], tails: Collection[str]) -> list[str]:
    options: list[str] = []
    for part in parts:
        options.append(f"{options.pop()}, {part}" if options and part in tails else part)
    return options


def _are_lists(lists: Sequence[list[str]], separator: str) -> bool:
    """Options recur, in lists of varying length, and at varying places. "Cork, Ireland" does not."""
    counts = Counter(option for each in lists for option in each)
    recurring = {option for option, count in counts.most_common(MOST_OPTIONS) if count > 1}
    if len(recurring) < 2 or sum(counts[option] for option in recurring) < 0.7 * counts.total():
        return False
    if any(len(set(each)) < len(each) for each in lists):
        return False
    if separator in _ALSO_WITHIN_LABELS and len(lists) <= len(counts):
        return False
    leading = {each[0] for each in lists if each}
    moving = recurring & leading & {option for each in lists for option in each[1:]}
    if separator == " ":  # as KoboToolbox writes them; but the words of phrases recur too
        is_varied = len(lists) > 2 * len(counts) and max(map(len, lists)) > 2
        return is_varied and 2 * len(moving) > len(counts)
    return bool(moving) and (len({len(each) for each in lists}) > 1 or len(moving) > 1)
