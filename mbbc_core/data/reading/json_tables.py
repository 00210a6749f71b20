"""JSON and JSON Lines: a list of records, or any of the layouts that pandas writes."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import pyarrow as pa

from mbbc_core.data.reading import limits
from mbbc_core.data.reading.parts import Column, Diagnostics, Overrides
from mbbc_core.errors import InputError
from mbbc_core.messages import quote, quote_some

# Around and between documents: commas, comments, and the fence of a text copied from Markdown.
_SPACE = re.compile(r"(?:[\s,\x1e\x1a]++|(?://|```)[^\n]*+)*+")
_OPENING = re.compile(r'(?:\[\s*+)?\{\s*+(?:"(?:[^"\\\n]|\\.)*+"\s*+:|\})|\[\s*+\[\s*+["\d\-ntf]')
_NO_TABLE = 'The JSON holds no table. Write a list of records, such as [{"age": 30, "buys": "yes"}, ...].'


class _Number(str):
    """A number as it is written, which leaves long identifiers whole."""

    __slots__ = ()


def is_json(data: bytes, suffix: str) -> bool:
    head = data[: 2**16].decode(errors="ignore")
    start = _past_space(head, 0)
    named = suffix in (".json", ".jsonl", ".ndjson") and head.startswith(("[", "{"), start)
    return named or ("," not in head[:start].split("\n")[-1] and bool(_OPENING.match(head, start)))


def read_json(data: bytes, given: Overrides, diagnostics: Diagnostics) -> list[Column]:
    diagnostics.facts["Format"], diagnostics.has_types = "JSON", True
    try:
        documents = list(_documents(data.decode()))
        if len(documents) > 1:
            diagnostics.facts["Format"] = "JSON Lines"
        records = _records(documents if len(documents) > 1 else documents[0], diagnostics)
        if _is_list_of(list, records):
            records = _named(
                records, diagnostics.has_header if given.header is None else given.header, diagnostics
            )
        flat = [dict(_flattened(record, "")) for record in records]
    except json.JSONDecodeError as error:
        raise InputError(
            f"Line {error.lineno:,} is not valid JSON from character {error.colno:,}. Mend it there."
        ) from None
    except RecursionError:
        raise InputError("The JSON is nested too deeply to be a table.") from None
    names = dict.fromkeys(name for record in flat for name in record)
    limits.check_shape(len(flat), len(names))
    # An object that is null in some records would leave an empty column beside its parts.
    parents = {name[:at] for name in names for at, sign in enumerate(name) if sign == "."}
    cells = ((name, [record.get(name) for record in flat]) for name in names)
    return [_column(name, found) for name, found in cells if name not in parents or any(found)]


def _documents(text: str) -> Iterator[Any]:
    number = lru_cache(maxsize=4096)(_Number)
    decoder = json.JSONDecoder(
        parse_float=number, parse_int=number, parse_constant=lambda _: None, strict=False
    )
    end = 0
    while (start := _past_space(text, end)) < len(text):
        document, end = decoder.raw_decode(text, start)
        yield document


def _past_space(text: str, at: int) -> int:
    return space.end() if (space := _SPACE.match(text, at)) else at


def _is_list_of(kind: type, value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(each, kind) for each in value)


def _records(value: Any, diagnostics: Diagnostics) -> list[Any]:
    if _is_list_of(dict, value) or _is_list_of(list, value):
        return value
    if not isinstance(value, dict) or not value:
        raise InputError(_NO_TABLE)
    if _is_list_of(str, value.get("columns")) and _is_list_of(list, value.get("data")):
        return [value["columns"], *value["data"]]
    if lists := dict(_lists_of_records(value, "")):
        path = "data" if "data" in lists else max(lists, key=lambda path: len(lists[path]))
        if others := [other for other in lists if other not in (path, "schema.fields")]:
            diagnostics.doubts.append(f"Read the records under {quote(path)}, and not {quote_some(others)}.")
        return lists[path]
    parts = list(value.values())
    if _is_list_of(list, parts) and any(parts):
        if len(set(map(len, parts))) > 1:
            raise InputError("The JSON's lists differ in length, so they cannot be the columns of a table.")
        return [dict(zip(value, row, strict=True)) for row in zip(*parts, strict=True)]
    if not _is_list_of(dict, parts):
        return [value]
    inner = dict.fromkeys(key for part in parts for key in part)
    limits.check_shape(max(len(inner), len(parts)), min(len(inner), len(parts)))
    if not _keyed_by_column(value, list(inner)):
        return parts
    return [{name: part.get(key) for name, part in value.items()} for key in inner]


def _keyed_by_column(value: dict[str, Any], inner: list[str]) -> bool:
    """Rows are keyed by numbers. Failing that, a column is what holds values of one type."""
    if all(map(str.isdecimal, inner)) or all(map(str.isdecimal, value)):
        return all(map(str.isdecimal, inner))
    mixed = any(
        len({type(cell) for cell in part.values() if cell is not None}) > 1 for part in value.values()
    )
    return not mixed and len(inner) >= len(value)


def _lists_of_records(value: dict[str, Any], path: str) -> Iterator[tuple[str, list[Any]]]:
    for key, part in value.items():
        if _is_list_of(dict, part):
            yield path + key, part
        elif isinstance(part, dict):
            yield from _lists_of_records(part, f"{path}{key}.")


def _named(rows: list[list[Any]], may_have_header: bool, diagnostics: Diagnostics) -> list[dict[str, Any]]:
    """Rows as lists. The first holds names if it is all text that its columns never repeat."""
    first, *body = rows
    if len(set(map(len, rows))) > 1:
        raise InputError("The JSON's rows differ in length. Give each row one value for each column.")
    texts = all(type(cell) is str for cell in first) and len(set(first)) == len(first)
    repeated = any(cell == name for row in body for cell, name in zip(row, first, strict=True))
    diagnostics.has_header = may_have_header and texts and not repeated
    names = first if diagnostics.has_header else [f"column {at + 1}" for at in range(len(first))]
    return [dict(zip(names, row, strict=True)) for row in (body if diagnostics.has_header else rows)]


def _flattened(record: dict[str, Any], path: str) -> Iterator[tuple[str, str | None]]:
    for key, value in record.items():
        if isinstance(value, str) or value is None:
            yield path + key, value
        elif isinstance(value, dict):
            yield from _flattened(value, f"{path}{key}.")
        elif isinstance(value, list):  # as a survey writes several answers to one question
            yield path + key, ";".join(str(each) for each in value if each is not None)
        else:
            yield path + key, str(value)


def _column(name: str, cells: list[str | None]) -> Column:
    try:
        texts = pa.array(cells, pa.large_string())
    except UnicodeError:  # half of an escaped emoji
        texts = pa.array([cell and cell.encode(errors="replace") for cell in cells], pa.large_string())
    column = Column.of(name.encode(errors="replace").decode(), texts)
    present = {cell for cell in cells if cell}
    if all(type(cell) is _Number for cell in cells if cell):
        column.exact = True
        column.is_number = not any(len(cell) > 15 and cell.isdecimal() for cell in present)
    elif decimals := [
        cell for cell in present if type(cell) is str and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", cell)
    ]:
        # JSON has no dates and often quotes its numbers, so text is examined, unless 1.10 would become 1.1.
        column.kind = "nominal" if len(set(map(float, decimals))) < len(decimals) else None
    return column
