"""Which column is the class: by the file's declaration, then by name, then by position."""

import re
from collections.abc import Collection

from mbbc_core.data.profile import Profile, words
from mbbc_core.data.reading.parts import ParsedTable
from mbbc_core.data.target import needs_bins

_SURE_NAME = r"class(es)?|klasse|classe|clase|target|class (label|name)"
# The likeliest first. Beside "survived", a column named "class" is the passenger's.
_NAMES = (
    r"target|survived",
    _SURE_NAME,
    r"labels?|outcome|.+ (target|label)|target .+",
    r"survival|diagnosis|species|exited|((is|has) )?(churn(ed)?|attrition|fraud|spam)( flag)?",
)
# These name attributes just as often, so they yield to a last column that could be a class.
_WEAK_NAME = r"y|.+ class|result|response|decision|default|status"
_NUMERIC_NAME = r"y|response|(.+ )?(price|charges|salary|sales)|medv"


def guess_target(
    table: ParsedTable, profiles: dict[str, Profile], taken: Collection[str | None] = ()
) -> tuple[str, str]:
    """The likeliest class column, and why. Columns that are `taken` for counts or groups are passed over."""
    if table.diagnostics.declared_class:
        return table.diagnostics.declared_class, "the file declares it"
    profiles = {name: each for name, each in profiles.items() if name not in taken} or profiles
    # A remark typed beside the table makes a column that is nearly empty.
    filled = [each for each in profiles.values() if each.missing <= 0.9 * len(table.frame)]
    filled = filled or list(profiles.values())
    usable = [each for each in filled if not each.unfit]
    discrete = [each for each in usable if not needs_bins(table.frame[each.name], each)]
    last = filled[-1]
    # A constant last column is taken too, so that the message is about a single class.
    last_fits = last in discrete or (last.unfit == "constant" and last.kind == "nominal")
    if named := _by_name(list(profiles.values()), discrete, last, last_fits and last.kind == "nominal"):
        return named.name, "of its name"
    if (
        not table.diagnostics.has_header
        and usable
        and usable[0] in discrete
        and _comes_first(table, usable, last)
    ):
        return usable[0].name, "it is the first usable column, and looks more like a class than the last"
    if last_fits or not usable:
        is_last = last.name == table.frame.columns[-1] or table.frame.columns[-1] not in taken
        return last.name, "it is the last column" if is_last else "it is the last of the other columns"
    if nominal := [each for each in discrete if each.kind == "nominal"]:
        return nominal[-1].name, "it is the last column with few values"
    return usable[-1].name, "it is the last usable column"


def _by_name(every: list[Profile], discrete: list[Profile], last: Profile, last_fits: bool) -> Profile | None:
    searches = [
        ("|".join(_NAMES), [] if last.unfit else [last]),
        *((pattern, discrete) for pattern in _NAMES[:2]),
        (_SURE_NAME, every),
        *((pattern, discrete) for pattern in _NAMES[2:]),
        (_WEAK_NAME, [last] if last_fits else discrete),
        (_NUMERIC_NAME, [] if last.unfit else [last]),
    ]
    found = (each for name, among in searches for each in among[::-1] if re.fullmatch(name, words(each.name)))
    return next(found, None)


def _comes_first(table: ParsedTable, usable: list[Profile], last: Profile) -> bool:
    """Files without a header put the class at either end."""
    first = usable[0]
    if first.missing or first.kind == "date" or first is last:
        return False
    if last.unfit or last.missing:
        return True
    first_type, *between, last_type = (table.frame[each.name].dtype.kind for each in usable)
    if last.kind != "nominal":
        stands_out = set(between) == {"f"} and not needs_bins(table.frame[last.name], last)
        return not stands_out and (first_type == "O" or first.kind == "nominal")
    if first_type == "O" and last_type != "O":
        return last.distinct > first.distinct
    return first.distinct == 2 and last.distinct > 5
