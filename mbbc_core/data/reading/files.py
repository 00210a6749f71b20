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
from typing import IO, Any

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
_COMPRESSED: dict[bytes, Callable[[BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d1AY": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}


def load(file: File, name: str | None, diagnostics: Diagnostics) -> tuple[bytes, str]:
    """The content, and the name's suffix in lower case."""
    if isinstance(file, str | os.PathLike):
        data, name = read_path(Path(file)), name or os.fspath(file)
    elif isinstance(file, bytes):
        data = file
    else:
        content = file.getvalue() if hasattr(file, "getvalue") else file.read(limits.MAX_BYTES + 1)
        data = content.encode(errors="replace") if isinstance(content, str) else content
        name = name or str(getattr(file, "name", ""))
    limits.check_size(len(data), limits.MAX_BYTES, "The file holds")
    data, name = _unpack(data, name or "", diagnostics)
    return data, PurePath(name).suffix.lower()


def read_path(path: Path) -> bytes:
    try:
        limits.check_size(path.expanduser().stat().st_size, limits.MAX_BYTES, "The file holds")
        return path.expanduser().read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {quote(path, 200)}: {error.strerror}. Check the path.") from None


def _unpack(data: bytes, name: str, diagnostics: Diagnostics) -> tuple[bytes, str]:
    try:
        for magic, opener in _COMPRESSED.items():
            if re.match(magic, data):
                return _read_bounded(opener(BytesIO(data))), PurePath(name).stem
        if data.startswith(ZIP):
            archive = zipfile.ZipFile(BytesIO(data))
            if member := _table_in(archive):
                diagnostics.facts["Unpacked"] = member
                return _read_bounded(archive.open(member)), member
    except InputError:
        raise
    except UNPACKING_ERRORS:
        raise InputError(
            "The workbook or archive is truncated, damaged or locked. Save or download it again."
        ) from None
    return data, name


def _table_in(archive: zipfile.ZipFile) -> str | None:
    """The archive's one table, or None if the archive is itself a workbook."""
    names = [name for name in archive.namelist() if not name.startswith("__MACOSX") and name[-1:] != "/"]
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
