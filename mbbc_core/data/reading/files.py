"""From a path or an upload to the bytes of one table, unpacked if need be."""

import bz2
import gzip
import lzma
import os
import re
import zipfile
import zlib
from collections.abc import Callable
from io import BytesIO
from pathlib import Path, PurePath
from typing import IO, Any, NamedTuple

from mbbc_core.data.reading import limits
from mbbc_core.data.reading.parts import Diagnostics
from mbbc_core.errors import InputError
from mbbc_core.messages import quote, quote_some

File = str | os.PathLike[str] | bytes | IO[Any]

ZIP = b"PK\x03\x04"
UNPACKING_ERRORS = (
    OSError,
    EOFError,
    RuntimeError,
    ValueError,
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
)
TABLE_SUFFIXES = (
    *("csv", "tsv", "txt", "data", "xlsx", "xlsm", "xls", "ods", "parquet", "arff", "dat", "tab"),
    *("json", "jsonl", "ndjson", "sav", "zsav", "por", "dta", "sas7bdat", "xpt", "rds", "rda", "rdata"),
)
_CATALOG = ".sas7bcat"
_COMPRESSED: dict[bytes, Callable[[BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d1AY": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}


class Content(NamedTuple):
    """`suffix` is in lower case. `catalog` is the file in which SAS keeps a table's value labels."""

    data: bytes
    suffix: str
    catalog: bytes | None = None


def load(file: File, name: str | None, diagnostics: Diagnostics) -> Content:
    if isinstance(file, str | os.PathLike):
        data, name = read_path(Path(file)), name or os.fspath(file)
    elif isinstance(file, bytes):
        data = file
    else:
        content = file.getvalue() if hasattr(file, "getvalue") else file.read(limits.MAX_BYTES + 1)
        data = content.encode(errors="replace") if isinstance(content, str) else content
        name = name or str(getattr(file, "name", ""))
    limits.check_size(len(data), limits.MAX_BYTES, "The file holds")
    data, name, catalog = _unpack(data, name or "", diagnostics)
    suffix = PurePath(name).suffix.lower()
    if suffix == ".sas7bdat" and not catalog and isinstance(file, str | os.PathLike):
        path = Path(file).expanduser()
        beside = (path.with_suffix(_CATALOG), path.with_name(f"formats{_CATALOG}"))
        catalog = next((read_path(each) for each in beside if each.is_file()), None)
    return Content(data, suffix, catalog)


def read_path(path: Path) -> bytes:
    try:
        limits.check_size(path.expanduser().stat().st_size, limits.MAX_BYTES, "The file holds")
        return path.expanduser().read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {quote(path, 200)}: {error.strerror}. Check the path.") from None


def _unpack(data: bytes, name: str, diagnostics: Diagnostics) -> tuple[bytes, str, bytes | None]:
    try:
        for magic, opener in _COMPRESSED.items():
            if re.match(magic, data):
                return _read_bounded(opener(BytesIO(data))), PurePath(name).stem, None
        if data.startswith(ZIP):
            archive = zipfile.ZipFile(BytesIO(data))
            if member := _table_in(archive):
                diagnostics.facts["Unpacked"] = member
                catalogs = (each for each in _members(archive) if each.lower().endswith(_CATALOG))
                catalog = next((_read_bounded(archive.open(each)) for each in catalogs), None)
                return _read_bounded(archive.open(member)), member, catalog
    except InputError:
        raise
    except UNPACKING_ERRORS:
        raise InputError(
            "The workbook or archive is truncated, damaged or locked. Save or download it again."
        ) from None
    return data, name, None


def _members(archive: zipfile.ZipFile) -> list[str]:
    return [name for name in archive.namelist() if not name.startswith("__MACOSX") and name[-1:] != "/"]


def _table_in(archive: zipfile.ZipFile) -> str | None:
    """The archive's one table, or None if the archive is itself a workbook."""
    names = _members(archive)
    if {"[Content_Types].xml", "content.xml"} & set(names):
        return None
    tables = [name for name in names if PurePath(name).suffix.lower()[1:] in TABLE_SUFFIXES] or names
    # A download often describes its table in a JSON file beside it.
    tables = [name for name in tables if not name.lower().endswith(".json")] or tables
    if len(tables) != 1:
        raise InputError(
            f"The archive holds {quote_some(tables) or 'no file'}. Unpack it and choose one table."
        )
    limits.check_size(archive.getinfo(tables[0]).file_size, limits.MAX_BYTES, "The archive unpacks to")
    return tables[0]


def _read_bounded(stream: IO[bytes]) -> bytes:
    content = BytesIO()
    while block := stream.read(limits.MEGABYTE):
        content.write(block)
        limits.check_size(content.tell(), limits.MAX_BYTES, "The archive unpacks to")
    return content.getvalue()
