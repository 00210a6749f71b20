"""The words and marks of a BIF file, one at a time, with the line that each stands on."""

import re

from mbbc_core.errors import InputError
from mbbc_core.messages import quote

# Before Python 3.11.5, a possessive repeat keeps what its last branch read, unless that branch is (?!).
_GAP = re.compile(r"(?:\s+|//[^\n]*|/\*.*?\*/|(?!))*+", re.DOTALL)
_WORD = re.compile(r'"([^"\n]+)"|((?:[^\s{}()\[\]|,;"/]|/(?![/*])|(?!))++)')
_PROPERTY = re.compile(r'(?:"[^"\n]*"|[^;])*+;')


def refusal(line: int, message: str) -> InputError:
    return InputError(f"Line {line:,}: {message}")


class Scanner:
    """``line`` is that of whatever comes next."""

    def __init__(self, text: str) -> None:
        self._text = text.rstrip()
        self._at = 0
        self.line = 1
        self._advance(0)

    @property
    def ended(self) -> bool:
        return self._at == len(self._text)

    def takes(self, wanted: str) -> bool:
        """Move past a mark, or a keyword in any case, if it comes next."""
        if wanted.isalpha():
            found = _WORD.match(self._text, self._at)
            if not found or found[0].lower() != wanted:
                return False
        elif not self._text.startswith(wanted, self._at):
            return False
        self._advance(self._at + len(wanted))
        return True

    def expect(self, wanted: str) -> None:
        if not self.takes(wanted):
            raise self.unexpected(repr(wanted))

    def word(self, what: str) -> str:
        found = _WORD.match(self._text, self._at)
        if not found:
            raise self.unexpected(what)
        self._advance(found.end())
        return found[1] or found[2]

    def words(self, what: str, closing: str) -> list[list[str]]:
        """The words up to and past ``closing``, in the groups that commas make."""
        groups: list[list[str]] = [[]]
        while not self.takes(closing):
            if groups[-1] and self.takes(","):
                groups.append([])
            else:
                groups[-1].append(self.word(f"{what} or {closing!r}"))
        return [group for group in groups if group]

    def skip_properties(self) -> None:
        """A property is free text up to a semicolon, such as a place on the screen."""
        while self.takes("property"):
            found = _PROPERTY.match(self._text, self._at)
            if not found:
                raise refusal(self.line, "this property never ends. End it with ';'.")
            self._advance(found.end())

    def unexpected(self, wanted: str) -> InputError:
        if self.ended:
            return refusal(self.line, f"the file ends where {wanted} should come. Check that it is complete.")
        if self._text.startswith("/*", self._at):
            return refusal(self.line, "this comment never ends. End it with '*/'.")
        found = quote(self._text[self._at : self._at + 100].split()[0], 20)
        return refusal(self.line, f"expected {wanted} but found {found}. Check the BIF syntax there.")

    def _advance(self, position: int) -> None:
        gap = _GAP.match(self._text, position)
        assert gap is not None
        self.line += self._text.count("\n", self._at, gap.end())
        self._at = gap.end()
