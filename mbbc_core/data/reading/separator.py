"""Which character parts the fields of a text table, and which one quotes them."""

import csv
import re
from collections import Counter
from io import StringIO
from typing import NamedTuple

from mbbc_core.data.reading.limits import MAX_LINE_BYTES, MEGABYTE, long_line
from mbbc_core.data.reading.parts import PADDING
from mbbc_core.data.reading.rows import HEAD_ROWS
from mbbc_core.errors import InputError
from mbbc_core.messages import quote

# Earlier ones win a tie: commas and spaces also occur inside values.
SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
_RARE_SEPARATORS = "~^:"


class Record(NamedTuple):
    cells: list[str]
    last_line: int


def checked_separator(separator: str) -> str:
    separator = SEPARATORS.get(separator, separator.replace("\\t", "\t"))
    if len(separator) != 1 or not separator.isascii() or separator in '"\n\r\0':
        names = ", ".join(SEPARATORS)
        raise InputError(
            f"{quote(separator)} cannot be the separator. Give one character, or one of: {names}."
        )
    return separator


def separator_name(separator: str) -> str:
    return next((name for name, sign in SEPARATORS.items() if sign == separator), separator)


def head_of(data: bytes) -> bytes:
    """The first whole lines: enough to judge the layout by."""
    end = 0
    for line in range(1, HEAD_ROWS + 1):
        start, end = end, data.find(b"\n", end) + 1 or len(data)
        if end - start > MAX_LINE_BYTES:
            raise long_line(f"Line {line:,}")
        if end == len(data) or (end > MEGABYTE and line > 10) or end > MAX_LINE_BYTES:
            break
    return data[:end]


def records(head: bytes, separator: str, quote_mark: str = '"') -> list[Record]:
    text = head.decode()
    if separator == " ":
        text = re.sub(r"(?m) +$", "", text.replace("\t", " "))
    reader = csv.reader(StringIO(text), delimiter=separator, quotechar=quote_mark, skipinitialspace=True)
    found = []
    try:
        for row in reader:
            found.append(Record([cell.strip(PADDING) for cell in row], reader.line_num))
    except csv.Error:  # an endless field; the rows before it have to do
        pass
    return found


def usual_width(rows: list[Record]) -> tuple[int, float]:
    """The commonest number of fields above one, and the share of the rows that have it."""
    widths = [len(row.cells) for row in rows if any(row.cells)]
    counts = Counter(width for width in widths if width > 1)
    if not counts:
        return 1, 0
    width, count = counts.most_common(1)[0]
    return width, count / len(widths)


def fit(head: bytes, separator: str) -> tuple[int, float]:
    return usual_width(records(head, separator, detect_quote(head, separator)))


def detect_separator(head: bytes) -> str:
    fits = {sign: fit(head, sign) for sign in SEPARATORS.values()}
    width, share = fits.pop(" ")
    best = max(fits, key=lambda sign: fits[sign][1])
    if share > max(fits[best][1], 0.6) and (fits[best][1] < 0.2 or (share == 1 and width >= fits[best][0])):
        return " "
    if share == 1 and best == "\t" and re.search(rb"\d\.?  +\d", head):  # aligned with both
        return " "
    if fits[best][1]:
        return best
    return next((sign for sign in _RARE_SEPARATORS if fit(head, sign)[1] == 1), ",")


def detect_quote(data: bytes, separator: str) -> str:
    """Weka quotes with apostrophes. They count as quotes only if each one that opens a field is closed."""
    if b'"' in data or b"'" not in data or separator == "'":
        return '"'
    sign = separator.encode()
    opened = data.count(sign + b"'") + data.count(b"\n'") + data.startswith(b"'")
    closed = data.count(b"'" + sign) + data.count(b"'\n") + data.endswith(b"'")
    return "'" if 2 * opened == 2 * closed == data.count(b"'") else '"'
