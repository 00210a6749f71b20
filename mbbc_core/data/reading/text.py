"""From bytes in any usual encoding to UTF-8 with \\n line ends."""

import codecs
import re

import pyarrow as pa

from mbbc_core.data.reading.parts import Diagnostics
from mbbc_core.errors import InputError
from mbbc_core.messages import quote

_PROBE = 2**16
_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("cp932", "gb18030", "cp949", "big5", "mac_roman", "cp850"),
)
_NOT_TABLES = {
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"SQLite format 3": "an SQLite database",
    rb"\$FL[23]@": "an SPSS file",
    rb"<stata_dta>": "a Stata file",
    rb"ARROW1\0": "a Feather file",
    rb"version https://git-lfs": "a Git LFS pointer",
    rb'\s*(\[\s*)?\{\s*"[^"\n]*"\s*:': "JSON",
    rb"(?i)\s*<(!doctype|\?xml|html[\s>]|table[\s>])": "a web page or XML",
}
_CONTROL = bytes([*range(1, 9), *range(14, 26), *range(28, 32)])
# Seen when another code page is read as Western: a sign inside a word, or a run of accented letters.
_GARBLED = re.compile(
    r"[^\W\d_][¡-©«¬®¯±³¶¸¹¼-¿ƒ†‡ˆ‰‹›˜ŒŸ]+[a-z]|[a-z][ŠŽŒŸ]|[^\x00-\x7f\xa0]{3}|[\x80-\x9f\ufffd]"
)


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("mbbc-stray-bytes", _as_western)


def to_utf8(data: bytes, encoding: str | None, diagnostics: Diagnostics) -> bytes:
    encoding = encoding or _wide_encoding(data)
    if encoding:
        data = _recode(data, encoding)
    data = data.removeprefix(codecs.BOM_UTF8)
    _refuse_other_content(data[:_PROBE])
    if not encoding and not _is_utf8(data):
        data, encoding = _from_code_page(data, diagnostics)
    diagnostics.facts["Encoding"] = encoding or "utf-8"
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data


def line_at(data: bytes, offset: int) -> int:
    return data.count(b"\n", 0, offset) + 1


def _wide_encoding(data: bytes) -> str | None:
    for bom, encoding in _BOMS.items():
        if data.startswith(bom):
            return encoding
    even, odd = data[:_PROBE:2], data[1:_PROBE:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) <= len(low) / 50:
            return encoding
    return None


def _recode(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeError as error:
        line = line_at(data, getattr(error, "start", 0))
        raise InputError(f"Line {line:,} is not {encoding} text. Set another encoding.") from None
    except (LookupError, ValueError):
        raise InputError(f"{quote(encoding)} is not a known encoding. Try utf-8 or cp1252.") from None


def _refuse_other_content(start: bytes) -> None:
    mend = "Save the table as CSV, Excel, Parquet or ARFF."
    for magic, what in _NOT_TABLES.items():
        if re.match(magic, start):
            raise InputError(f"The file is {what}, which cannot be read as a table. {mend}")
    controls = len(start) - len(start.translate(None, _CONTROL))
    if controls > len(start) / 50 or start.count(0) > len(start) / 2:
        line = line_at(start, min(at for byte in b"\0" + _CONTROL if (at := start.find(byte)) >= 0))
        raise InputError(f"The file holds binary data from line {line:,}, not a table. {mend}")


def _is_utf8(data: bytes) -> bool:
    """Checked in place, since decoding would copy the file."""
    offsets = pa.array([0, len(data)], pa.int64()).buffers()[1]
    try:
        pa.Array.from_buffers(pa.large_string(), 1, [None, offsets, pa.py_buffer(data)]).validate(full=True)
    except pa.ArrowInvalid:
        return False
    return True


def _from_code_page(data: bytes, diagnostics: Diagnostics) -> tuple[bytes, str]:
    words = _foreign_words(data)
    if _is_mostly_utf8(words) or data.startswith(codecs.BOM_UTF8):
        diagnostics.doubts.append(
            "The file is UTF-8 with stray bytes, which were read as cp1252. Check the accents."
        )
        return data.decode(errors="mbbc-stray-bytes").encode(), "utf-8"
    encoding = _likeliest_code_page(words)
    example = quote(words.decode(encoding, "replace").split("\n")[0].strip())
    diagnostics.doubts.append(
        f"The encoding was guessed to be {encoding}. If {example} looks wrong, set the encoding."
    )
    return data.decode(encoding, "mbbc-stray-bytes").encode(), encoding


def _is_mostly_utf8(words: bytes) -> bool:
    """A two-byte code page gives some sound letters by chance, but hardly a sound word."""
    text = words.decode(errors="replace")
    broken = ["\ufffd" in word for word in text.split("\n")]
    sound = len(re.findall(r"[^\x00-\x7f\ufffd]", text))
    return sum(broken) <= len(broken) / 2 or sound > 3 * text.count("\ufffd")


def _foreign_words(data: bytes) -> bytes:
    """Distinct cells with bytes beyond ASCII: only they say anything about the encoding."""
    words: dict[bytes, None] = {}
    for start in range(0, len(data), _PROBE):
        block = data[start : start + _PROBE]
        if not block.isascii():
            words |= {cell: None for cell in re.split(rb'[,;\t"\r\n]', block) if not cell.isascii()}
            if len(words) > 500 or start > 100 * _PROBE:
                break
    return b"\n".join(words)[:_PROBE]


def _likeliest_code_page(words: bytes) -> str:
    """Western unless that looks garbled: on a few accents, statistical detection is wrong more often."""
    lines = words.decode("cp1252", "replace").split("\n")
    if sum(bool(_GARBLED.search(line)) for line in lines) <= len(lines) / 10:
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(words, cp_isolation=list(CODE_PAGES)).best()
    return best.encoding if best else "cp1252"
