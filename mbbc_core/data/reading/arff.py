"""Weka's ARFF, dense or sparse, and KEEL's .dat, which adds ranges and names its inputs and output."""

import re
from functools import lru_cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from mbbc_core.data.reading import limits
from mbbc_core.data.reading.arff_header import (
    QUOTED,
    Attribute,
    attributes_in,
    declare,
    listed_after,
    unquoted,
)
from mbbc_core.data.reading.declared import blank_out
from mbbc_core.data.reading.fields import Dialect, split_fields
from mbbc_core.data.reading.parts import Column, Diagnostics, code_type
from mbbc_core.data.reading.separator import head_of
from mbbc_core.data.reading.text import line_at
from mbbc_core.errors import InputError
from mbbc_core.messages import quote

_OPENING = re.compile(rb"(?i)(?:\s++|%[^\n]*+)*+@(relation|attribute)\s")
_DATA = re.compile(rb"(?im)^[ \t]*@data\b.*\n?")
_QUOTED_CELL = rf"(?<![^,\s])(?:{QUOTED})"
_SPARSE_PAIR = re.compile(rf"\s*+(\d{{1,9}})\s++({QUOTED}|[^,]++)\s*+(?:,|$)")
_WEIGHT = re.compile(r"\{ *(\d[\d.]*(?:[eE][-+]?\d+)?|\.\d+) *\}")
_LITERAL_MARK = "\ue000"  # stands for a quoted '?', which is a label, while the gaps are still '?'


def is_arff(data: bytes) -> bool:
    return bool(_OPENING.match(data))


def read_arff(data: bytes, diagnostics: Diagnostics) -> list[Column]:
    marker = _DATA.search(data)
    if not marker:
        raise InputError("The file declares attributes but has no @data line. It may be cut short.")
    header, first_line = data[: marker.start()].decode(), line_at(data, marker.end())
    attributes = attributes_in(header)
    inputs, outputs = listed_after("input", header), listed_after("output", header)
    diagnostics.facts["Format"], diagnostics.has_types = "KEEL" if inputs or outputs else "ARFF", True
    body = _without_comments(data[marker.end() :], attributes)
    if b"{" in body:
        weights, columns = _with_braces(body.decode(), first_line, attributes, diagnostics)
    else:
        weights, columns = [], _dense(body, first_line, len(attributes), diagnostics)
    names = [attribute.name for attribute in attributes]
    others = [name for name in names if name not in inputs] if inputs and set(inputs) <= set(names) else []
    outputs = outputs or tuple(others[-1:])
    for column, attribute in zip(columns, attributes, strict=True):
        _restore_marks(column, attribute)
        declare(column, attribute, diagnostics)
        if attribute.name in outputs[:1]:
            column.role = "class"
        elif attribute.name in (*outputs, *others):
            column.role = "unused"
    if set(weights) <= {"1"}:
        return columns
    weight = Column.of("row weight" if "weight" in names else "weight", pa.array(weights))
    weight.role, weight.exact, weight.is_number = "weight", True, True
    return [weight, *columns]  # first, since programs take the last column of an ARFF file as its class


def _without_comments(body: bytes, attributes: list[Attribute]) -> bytes:
    """To Weka any bare % starts a comment. Files written by hand may declare labels such as 50% unquoted."""
    if b"%" not in body:
        return body
    in_labels = any("%" in label for each in attributes for label in each.labels or ())
    start = r"(?<![^,\s])" if in_labels else r"(?!%[ \t]*,)"
    return re.sub(rf"({_QUOTED_CELL})|{start}%.*".encode(), rb"\1", body)


def _with_braces(
    body: str, first_line: int, attributes: list[Attribute], diagnostics: Diagnostics
) -> tuple[list[str], list[Column]]:
    """Any row may be sparse, and any may end with its weight."""
    lines, weights = [line.strip() for line in body.split("\n")], []
    for at, line in enumerate(lines):
        brace = line.rfind("{")
        weight = _WEIGHT.fullmatch(line, brace) if brace > 0 else None
        lines[at] = line[:brace].rstrip().removesuffix(",").rstrip() if weight else line
        if lines[at]:
            weights.append(weight[1] if weight else "1")
    limits.check_shape(len(weights), len(attributes))
    sparse = {
        at: _pairs(line, first_line + at, attributes) for at, line in enumerate(lines) if line[:1] == "{"
    }
    if len(sparse) == len(weights):
        diagnostics.facts["Format"] = "sparse ARFF"
        return weights, _sparse(list(sparse.values()), attributes)
    zeros = ["'" + re.sub(r"(['\\])", r"\\\1", each.zero).replace("\n", " ") + "'" for each in attributes]
    for at, pairs in sparse.items():
        lines[at] = ",".join(pairs.get(place, zero) for place, zero in enumerate(zeros))
    columns = _dense("\n".join(lines).encode(), first_line, len(attributes), diagnostics)
    if len(columns[0].codes) != len(weights) and set(weights) != {"1"}:
        raise InputError("Some lines below @data are no rows, so the weights cannot be matched. Remove them.")
    return weights, columns


def _cell(token: str) -> str:
    return _LITERAL_MARK if token in ("'?'", '"?"') else unquoted(token)


def _restore_marks(column: Column, attribute: Attribute) -> None:
    if pc.index(column.texts, _LITERAL_MARK).as_py() >= 0:
        blank_out(column, ["?"])
        column.texts = pc.replace_substring(column.texts, _LITERAL_MARK, "?")
        # A writer that quotes every cell quotes its gaps too, and then does not declare them.
        column.labels = ("?",) if attribute.labels is None or "?" in attribute.labels else ()


@lru_cache(maxsize=4096)
def _as_csv(token: bytes) -> bytes:
    text = re.sub(r"[\n\r]", " ", _cell(token.decode()))
    return b'"' + text.replace('"', '""').encode() + b'"'


def _dense(body: bytes, first_line: int, width: int, diagnostics: Diagnostics) -> list[Column]:
    if b"'" in body or b'"' in body:
        body = re.sub(_QUOTED_CELL.encode(), lambda match: _as_csv(match[0]), body)
    by_commas = width == 1 or b"," in re.sub(rb'"[^"]*"', b"", head_of(body.lstrip()))
    # Empty lines stand in for the header, so that messages give the file's own line numbers.
    above = first_line - 1
    return split_fields(b"\n" * above + body, above, Dialect("," if by_commas else " ", width), diagnostics)


def _pairs(line: str, number: int, attributes: list[Attribute]) -> dict[int, str]:
    inside, pairs, end = line[1:-1].strip(), {}, 0
    while pair := _SPARSE_PAIR.match(inside, end):
        pairs[int(pair[1])], end = pair[2].strip(), pair.end()
    if line[-1] != "}" or end < len(inside) or max(pairs, default=0) >= len(attributes):
        raise InputError(
            f"Line {number:,} is not a sparse row of {len(attributes):,} attributes: {quote(line, 60)}. "
            "Write it as {index value, ...}, counting from 0."
        )
    return pairs


def _sparse(rows: list[dict[int, str]], attributes: list[Attribute]) -> list[Column]:
    rows_by_text: list[dict[str, list[int]]] = [{} for _ in attributes]
    for row, pairs in enumerate(rows):
        for at, text in pairs.items():
            rows_by_text[at].setdefault(text, []).append(row)
    return [_filled(found, of.zero, len(rows)) for found, of in zip(rows_by_text, attributes, strict=True)]


def _filled(rows_by_text: dict[str, list[int]], zero: str, length: int) -> Column:
    codes = np.zeros(length, code_type(len(rows_by_text) + 1))
    for code, rows in enumerate(rows_by_text.values(), start=1):
        codes[rows] = code
    return Column.of("", pa.array([zero, *map(_cell, rows_by_text)]).take(codes))
