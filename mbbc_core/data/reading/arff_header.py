"""What the header of an ARFF or KEEL file declares, and what that means for each column."""

import re
from dataclasses import dataclass

import pandas as pd
import pyarrow as pa

from mbbc_core.data.reading.declared import declare_text
from mbbc_core.data.reading.parts import Column, Diagnostics
from mbbc_core.errors import InputError
from mbbc_core.messages import quote, quote_some

QUOTED = r"""'(?:[^'\\\n]|\\.)*+'|"(?:[^"\\\n]|\\.)*+\""""
_ATTRIBUTE = re.compile(rf"(?i)@attribute\s+({QUOTED}|[^\s{{]+)\s*(\S.*)")
_VALUE = re.compile(rf"{QUOTED}|[^,\s][^,]*")
_LABELS = re.compile(rf"\{{((?:{QUOTED}|[^}}])*+)")
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r"}
# Java's date patterns, in which Weka declares a date.
_JAVA_PART = re.compile(r"'([^']*)'|([A-Za-z])\2*|.")
_JAVA_LETTERS = dict(zip("yYMdDHhmsSaZXz", "YYmdjHIMSfpzzZ", strict=True))
_JAVA_WORDS = {"yy": "y", "MMM": "b", "MMMM": "B", "E": "a", "EE": "a", "EEE": "a", "EEEE": "A"}
_YEARS_AHEAD = 20  # Java puts a two-digit year no further into the future


@dataclass(frozen=True)
class Attribute:
    name: str
    declared: str
    labels: tuple[str, ...] | None

    @property
    def zero(self) -> str:
        """What a sparse row means by leaving the attribute out."""
        return self.labels[0] if self.labels else "0"


def attributes_in(header: str) -> list[Attribute]:
    attributes = []
    for number, line in enumerate(header.split("\n"), start=1):
        if not line.strip().lower().startswith("@attribute"):
            continue
        match = _ATTRIBUTE.fullmatch(line.strip())
        if not match or match[2].lower().startswith("relational"):
            raise InputError(
                f"Line {number:,} declares no nominal, numeric, string or date attribute: {quote(line, 60)}."
            )
        listed = _LABELS.match(match[2])
        attributes.append(Attribute(unquoted(match[1]), match[2], _values(listed[1]) if listed else None))
    if not attributes:
        raise InputError("The file has no @attribute line. Declare each column above @data.")
    return attributes


def listed_after(keyword: str, header: str) -> tuple[str, ...]:
    """The names on KEEL's @inputs or @outputs line."""
    line = re.search(rf"(?im)^[ \t]*@{keyword}s?[ \t]+(.+)", header)
    return _values(line[1]) if line else ()


def unquoted(text: str) -> str:
    text = text.strip()
    if not re.fullmatch(QUOTED, text):
        return text
    return re.sub(r"\\(.)", lambda match: _ESCAPES.get(match[1], match[1]), text[1:-1])


def declare(column: Column, attribute: Attribute, diagnostics: Diagnostics) -> None:
    column.name, column.exact = attribute.name, True
    kind = attribute.declared.lower()
    if attribute.labels is not None:
        column.kind = "nominal"
        _check_labels(column, attribute.labels, diagnostics)
    elif kind.startswith("string"):
        declare_text(column)
    elif kind.startswith("date"):
        if pattern := re.match(rf"{QUOTED}|[^\s%]+", attribute.declared[4:].strip()):
            _read_dates(column, unquoted(pattern[0]))
    else:
        column.is_number = True


def _values(text: str) -> tuple[str, ...]:
    return tuple(map(unquoted, _VALUE.findall(text)))


def _check_labels(column: Column, labels: tuple[str, ...], diagnostics: Diagnostics) -> None:
    known = {"", "?", "<null>", *(" ".join(label.split()) for label in labels), *" ".join(labels).split()}
    if strays := [text for text in column.texts.to_pylist() if " ".join(text.split()) not in known]:
        diagnostics.doubts.append(
            f"{quote(column.name)} holds labels that the file does not declare: {quote_some(strays)}."
        )


def _read_dates(column: Column, pattern: str) -> None:
    """Rewrite the dates in ISO form. A time of day, or a pattern that does not fit, is left to detection."""
    layout = "".join(map(_as_strptime, _JAVA_PART.finditer(pattern)))
    if not re.search("%[yY]", layout):
        return
    texts = column.texts.to_pandas()
    try:
        dates = pd.to_datetime(texts, format=layout, errors="coerce", utc=True).dt.tz_localize(None)
    except (ValueError, re.error):
        return
    if "%y" in layout:
        too_late = dates > pd.Timestamp.now() + pd.DateOffset(years=_YEARS_AHEAD)
        dates = dates.mask(too_late, dates - pd.DateOffset(years=100))
    column.texts = pa.array(dates.astype(str).where(dates.notna(), texts).tolist(), pa.large_string())


def _as_strptime(part: re.Match[str]) -> str:
    if part[2]:
        return "%" + (_JAVA_WORDS.get(part[0]) or _JAVA_LETTERS.get(part[2], "?"))
    return (part[1] or part[0][0]).replace("%", "%%")
