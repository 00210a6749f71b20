"""Makes the glossary's terms explain themselves on every page, and never a user's words."""

from collections.abc import Iterable, Iterator

import pandas as pd

from mbbc_core.errors import InputError
from mbbc_core.ui.components import component
from mbbc_core.ui.selection import data_sources
from mbbc_core.viz.glossary.terms import like_terms, terms_content

# A column with more labels than this is an identifier, and no sentence names its values.
_MOST_LABELS = 1000


def explain_terms() -> None:
    """The current table's name, columns and labels are never marked."""
    selection = data_sources().current

    def names() -> list[str]:
        try:
            return like_terms([selection.title, *_words(selection.profiled().table.frame)])
        except InputError:
            return like_terms([selection.title])

    _mount("table", selection.latest("like terms", repr(selection.overrides), names))


def keep_plain(source: str, words: Iterable[object]) -> None:
    """Leave unmarked the user's ``words`` from somewhere else, such as a model file."""
    _mount(source, like_terms(words))


def _mount(source: str, names: list[str]) -> None:
    data = {"terms": terms_content(), "names": names, "source": source}
    component("ui/terms.js", key=f"glossary_{source}", data=data)


def _words(frame: pd.DataFrame) -> Iterator[object]:
    for name, column in frame.items():
        yield name
        if isinstance(column.dtype, pd.CategoricalDtype):
            yield from column.cat.categories[:_MOST_LABELS]
