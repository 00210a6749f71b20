"""Which format a file has, and so which reader splits it into columns."""

from mbbc_core.data.reading import files
from mbbc_core.data.reading.arff import is_arff, read_arff
from mbbc_core.data.reading.delimited import read_delimited
from mbbc_core.data.reading.parts import PADDING, Column, Diagnostics, Overrides
from mbbc_core.data.reading.text import to_utf8
from mbbc_core.errors import InputError

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def split_columns(data: bytes, suffix: str, given: Overrides, diagnostics: Diagnostics) -> list[Column]:
    """The content decides the format, since exports often carry the wrong suffix."""
    if data.startswith((files.ZIP, _OLD_EXCEL)):
        from mbbc_core.data.reading.workbook import read_workbook

        return read_workbook(data, given, diagnostics)
    if data.startswith(b"PAR1\x15"):
        from mbbc_core.data.reading.parquet import read_parquet

        return read_parquet(data, diagnostics)
    data = to_utf8(data, given.encoding, diagnostics)
    if len(data) < 2**16 and not data.decode().strip(PADDING + ',;"'):
        raise InputError("The file is empty. Choose a file with a header and some rows.")
    return read_arff(data, diagnostics) if is_arff(data) else read_delimited(data, suffix, given, diagnostics)
