"""Weka's ARFF, dense or sparse, and KEEL's .dat, which adds ranges and names its output."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pyarrow as pa

from mbbc_core.data.reading import limits
from mbbc_core.data.reading.fields import Dialect, split_fields
from mbbc_core.data.reading.parts import Column, Diagnostics, code_type
from mbbc_core.data.reading.separator import head_of
from mbbc_core.data.reading.text import line_at
from mbbc_core.errors import InputError
from mbbc_core.messages import quote

_QUOTED = r"""'(?:[^'\\\n]|\\.)*+'|"(?:[^"\\\n]|\\.)*+\""""
_OPENING = re.compile(rb"(?i)(?:\s++|%[^\n]*+)*+@(relation|attribute)\s")
_DATA = re.compile(rb"(?im)^[ \t]*@data\b.*\n?")
_ATTRIBUTE = re.compile(rf"(?i)@attribute\s+({_QUOTED}|[^\s{{]+)\s*(\S.*)")
_VALUE = re.compile(rf"{_QUOTED}|[^,\s][^,]*")
_SPARSE_PAIR = re.compile(rf"\s*(\d{{1,9}})\s+({_QUOTED}|[^,]+?)\s*(?:,|$)")
_QUOTED_OR_COMMENT = re.compile(rf"(?<![^,\s])(?:{_QUOTED}|%.*)".encode())
_WEIGHT = re.compile(rb"(?m),[ \t]*\{[\d. ]+\}[ \t]*$")
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r"}


@dataclass(frozen=True)
class Attribute:
    name: str
    nominal: bool
    zero: str  # what a sparse row means by leaving the attribute out


def is_arff(data: bytes) -> bool:
    return bool(_OPENING.match(data))


def read_arff(data: bytes, diagnostics: Diagnostics) -> list[Column]:
    marker = _DATA.search(data)
    if not marker:
        raise InputError("The file declares attributes but has no @data line. It may be cut short.")
    header = data[: marker.start()].decode()
    attributes = _attributes(header)
    body, first_line = data[marker.end() :], line_at(data, marker.end())
    body, weights = _WEIGHT.subn(b"", body) if b"{" in body else (body, 0)
    if weights:
        diagnostics.doubts.append("The rows' weights are ignored: every row counts once.")
    sparse = bool(re.match(rb"(?:\s++|%[^\n]*+)*+\{", body))
    columns = (
        _sparse(body, first_line, attributes) if sparse else _dense(body, first_line, attributes, diagnostics)
    )
    output = re.search(r"(?im)^\s*@outputs?\s+([^,\n]+)", header)
    for column, attribute in zip(columns, attributes, strict=True):
        column.name, column.kind = attribute.name, "nominal" if attribute.nominal else None
        column.exact = True
        if output and attribute.name == _unquoted(output[1]):
            column.role = "class"
    diagnostics.has_types = True
    diagnostics.facts["Format"] = "KEEL" if output else "sparse ARFF" if sparse else "ARFF"
    return columns


def _attributes(header: str) -> list[Attribute]:
    attributes = []
    for number, line in enumerate(header.split("\n"), start=1):
        if not line.strip().lower().startswith("@attribute"):
            continue
        match = _ATTRIBUTE.fullmatch(line.strip())
        if not match or match[2].lower().startswith("relational"):
            raise InputError(
                f"Line {number:,} declares no nominal, numeric, string or date attribute: {quote(line, 60)}."
            )
        nominal = match[2].startswith("{")
        first = _VALUE.search(match[2][1:].rpartition("}")[0] or match[2][1:]) if nominal else None
        attributes.append(Attribute(_unquoted(match[1]), nominal, _unquoted(first[0]) if first else "0"))
    if not attributes:
        raise InputError("The file has no @attribute line. Declare each column above @data.")
    return attributes


def _unquoted(text: str) -> str:
    text = text.strip()
    if not re.fullmatch(_QUOTED, text):
        return text
    return re.sub(r"\\(.)", lambda match: _ESCAPES.get(match[1], match[1]), text[1:-1])


@lru_cache(maxsize=4096)
def _as_csv(token: bytes) -> bytes:
    if token.startswith(b"%"):
        return b""
    text = re.sub(r"[\n\r]", " ", _unquoted(token.decode()))
    return b'"' + text.replace('"', '""').encode() + b'"'


def _dense(
    body: bytes, first_line: int, attributes: list[Attribute], diagnostics: Diagnostics
) -> list[Column]:
    if any(sign in body for sign in (b"'", b'"', b"%")):
        body = _QUOTED_OR_COMMENT.sub(lambda match: _as_csv(match[0]), body)
    by_commas = len(attributes) == 1 or b"," in re.sub(rb'"[^"]*"', b"", head_of(body))
    # Empty lines stand in for the header, so that messages give the file's own line numbers.
    above = first_line - 1
    dialect = Dialect("," if by_commas else " ", len(attributes))
    return split_fields(b"\n" * above + body, above, dialect, diagnostics)


def _sparse(body: bytes, first_line: int, attributes: list[Attribute]) -> list[Column]:
    lines = enumerate((line.strip() for line in body.decode().split("\n")), start=first_line)
    rows = [(number, line) for number, line in lines if line and not line.startswith("%")]
    limits.check_shape(len(rows), len(attributes))
    rows_by_text: list[dict[str, list[int]]] = [{} for _ in attributes]
    for row, (number, line) in enumerate(rows):
        inside = line[1:-1].strip()
        pairs = [(int(at), text) for at, text in _SPARSE_PAIR.findall(inside)]
        well_formed = line[0] + line[-1] == "{}" and not _SPARSE_PAIR.sub("", inside)
        if not well_formed or any(at >= len(attributes) for at, _ in pairs):
            raise InputError(
                f"Line {number:,} is not a sparse row of {len(attributes):,} attributes: {quote(line, 60)}. "
                "Write it as {index value, ...}, counting from 0."
            )
        for at, text in pairs:
            rows_by_text[at].setdefault(text, []).append(row)
    return [_filled(found, of.zero, len(rows)) for found, of in zip(rows_by_text, attributes, strict=True)]


def _filled(rows_by_text: dict[str, list[int]], zero: str, length: int) -> Column:
    codes = np.zeros(length, code_type(len(rows_by_text) + 1))
    for code, rows in enumerate(rows_by_text.values(), start=1):
        codes[rows] = code
    return Column.of("", pa.array([zero, *map(_unquoted, rows_by_text)]).take(codes))
