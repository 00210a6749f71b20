"""Reading a lesson file's tables, with messages that say where a mistake is."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any

from mbbc_core.errors import InputError
from mbbc_core.messages import quote, quote_some

_REQUIRED: Any = object()
_MOST_LISTED = 12
_LONGEST_TEXT = 2000


@contextmanager
def within(place: str) -> Iterator[None]:
    """Put ``place`` before the message of any mistake found inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def unknown(kind: str, name: str, choices: Collection[str]) -> InputError:
    close = get_close_matches(name, list(choices), 1, 0.7)
    mend = f"Did you mean {quote(close[0])}?" if close else f"Use {quote_some(choices, _MOST_LISTED)}."
    return InputError(f"There is no {kind} {quote(name)}. {mend if choices else ''}".strip())


class Settings:
    """One table of the file, which may hold only ``keys``. A value without a default is required."""

    def __init__(self, table: Mapping[str, Any], keys: Collection[str]) -> None:
        for key in table:
            if key not in keys:
                raise unknown("setting", key, keys)
        self.values = table

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def text(self, key: str, default: str = _REQUIRED) -> str:
        text = self._get(key, default, str, "text in quotes")
        if len(text) > _LONGEST_TEXT:
            raise InputError(f"{quote(key)} is longer than {_LONGEST_TEXT:,} characters. Shorten it.")
        if default is _REQUIRED and not text.strip():
            raise InputError(f"{quote(key)} is empty. Write something there.")
        return text

    def word(self, key: str, default: str = _REQUIRED) -> str:
        """A name or a label, which may be written as a whole number."""
        return str(self._get(key, default, str | int, "text in quotes"))

    def number(self, key: str, low: float, high: float, default: float = _REQUIRED) -> float:
        kind = f"a number from {low:,} to {high:,}"
        number = self._get(key, default, int | float, kind)
        if not low <= number <= high:
            raise InputError(f"{quote(key)} must be {kind}, not {number}.")
        return number

    def flag(self, key: str, default: bool) -> bool:
        flag = self.values.get(key, default)
        if not isinstance(flag, bool):
            raise InputError(f"{quote(key)} must be true or false, without quotes.")
        return flag

    def texts(self, key: str, default: list[str] = _REQUIRED) -> list[str]:
        """A list, without its repeats."""
        return list(dict.fromkeys(self._list(key, default, str, 'a list such as ["one", "two"]')))

    def table(self, key: str, default: dict[str, Any] = _REQUIRED) -> dict[str, Any]:
        return self._get(key, default, dict, 'a table such as { name = "value" }')

    def words(self, key: str) -> dict[str, str]:
        """A table of names or labels, empty if it is absent."""
        table = self.table(key, {})
        with within(quote(key)):
            return {name: Settings(table, table).word(name) for name in table}

    def tables(self, key: str, heading: str) -> list[dict[str, Any]]:
        return self._list(key, [], dict, f"written as sections headed [[{heading}]]")

    def _list(self, key: str, default: Any, member: type, kind: str) -> list[Any]:
        values = self._get(key, default, list, kind)
        if not all(isinstance(value, member) for value in values):
            raise InputError(f"{quote(key)} must be {kind}.")
        return values

    def _get(self, key: str, default: Any, types: Any, kind: str) -> Any:
        value = self.values.get(key, default)
        if value is _REQUIRED:
            raise InputError(f"{quote(key)} is missing. Add it.")
        if isinstance(value, bool) or not isinstance(value, types):
            raise InputError(f"{quote(key)} must be {kind}.")
        return value
