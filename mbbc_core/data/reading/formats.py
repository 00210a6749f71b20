"""Which format a file has, and so which reader splits it into columns."""

import re
from functools import partial

from mbbc_core.data.reading import files
from mbbc_core.data.reading.arff import is_arff, read_arff
from mbbc_core.data.reading.declared import note_numbers_as_text
from mbbc_core.data.reading.delimited import read_delimited
from mbbc_core.data.reading.isolation import Reader, read_isolated
from mbbc_core.data.reading.json_tables import is_json, read_json
from mbbc_core.data.reading.parts import PADDING, Column, Diagnostics, Overrides
from mbbc_core.data.reading.text import to_utf8
from mbbc_core.errors import InputError

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_STATISTICAL = {
    "SPSS": rb"\$FL[23]@",
    "SPSS portable": rb"(?s).{0,60}SPSS PORT FILE.{100,500}SPSSPORT",
    "Stata": rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01\x00",
    "SAS": rb"\x00{12}\xc2\xea\x81\x60",
    "SAS transport": rb"HEADER RECORD\*{7}LIB",
    "R": rb"RD[XAB][23]\r?\n|X\n\0\0\0[\2\3]|B\n[\2\3]\0\0\0|A\r?\n[23]\r?\n\d{6}\r?\n\d{6}\r?\n",
}


def split_columns(content: files.Content, given: Overrides, diagnostics: Diagnostics) -> list[Column]:
    """The content decides the format, since exports often carry the wrong suffix."""
    data, suffix, catalog = content
    columns = _from_binary(data, catalog, given, diagnostics)
    if columns is None:
        columns = _from_text(to_utf8(data, given.encoding, diagnostics), suffix, given, diagnostics)
    if diagnostics.has_types:
        note_numbers_as_text(columns, diagnostics)
    return columns


def _from_binary(
    data: bytes, catalog: bytes | None, given: Overrides, diagnostics: Diagnostics
) -> list[Column] | None:
    """These readers are imported on demand, which keeps the start quick."""
    if data.startswith((files.ZIP, _OLD_EXCEL)):
        from mbbc_core.data.reading.workbook import read_workbook

        return read_workbook(data, given, diagnostics)
    if data.startswith(b"PAR1\x15"):
        from mbbc_core.data.reading.parquet import read_parquet

        return read_parquet(data, diagnostics)
    for name, magic in _STATISTICAL.items():
        if re.match(magic, data):
            from mbbc_core.data.reading.r_data import read_r_data
            from mbbc_core.data.reading.statistical import read_statistical

            diagnostics.facts["Format"], diagnostics.has_types = name, True
            reader: Reader = read_r_data if name == "R" else partial(read_statistical, catalog=catalog)
            return read_isolated(reader, data, given, diagnostics)
    return None


def _from_text(data: bytes, suffix: str, given: Overrides, diagnostics: Diagnostics) -> list[Column]:
    if len(data) < 2**16 and not data.decode().strip(PADDING + ',;"'):
        raise InputError("The file is empty. Choose a file with a header and some rows.")
    if is_json(data, suffix):
        return read_json(data, given, diagnostics)
    return read_arff(data, diagnostics) if is_arff(data) else read_delimited(data, suffix, given, diagnostics)
