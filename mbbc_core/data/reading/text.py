"""From bytes in any usual encoding to UTF-8 with \\n line ends."""

import codecs
import re

import pyarrow as pa

from mbbc_core.data.reading.code_pages import likeliest_code_pages
from mbbc_core.data.reading.parts import Diagnostics
from mbbc_core.errors import InputError
from mbbc_core.messages import quote

_PROBE = 2**16
_PREVIEW = 16
_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TABLES = {
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"SQLite format 3": "an SQLite database",
    rb"ARROW1\0": "a Feather file",
    rb"version https://git-lfs": "a Git LFS pointer",
    rb"(?i)\s*<(!doctype|\?xml|html[\s>]|table[\s>])": "a web page or XML",
}
_CONTROL = bytes([*range(1, 9), *range(14, 26), *range(28, 32)])


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("mbbc-stray-bytes", _as_western)


def to_utf8(data: bytes, encoding: str | None, diagnostics: Diagnostics) -> bytes:
    if encoding and not _wide_encoding(data) and not _is_utf8(data):
        diagnostics.encodings = _previews(_foreign_words(data))  # in case the stated one is wrong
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
    diagnostics.encodings = previews = _previews(words)
    encoding, *others = previews
    offered = ", ".join(f"{other} gives {quote(previews[other])}" for other in others)
    diagnostics.doubts.append(
        f"The encoding was guessed to be {encoding}. If {quote(previews[encoding])} looks wrong, "
        f"set the encoding{': ' if others else ''}{offered}."
    )
    return data.decode(encoding, "mbbc-stray-bytes").encode(), encoding


def _previews(words: bytes) -> dict[str, str]:
    """The likeliest code pages, each with its reading of the two words on which they differ most."""
    encodings = likeliest_code_pages(words)

    def read(word: bytes, encoding: str) -> str:
        text = word.decode(encoding, "replace").strip()
        first = next((at for at, sign in enumerate(text) if not sign.isascii()), 0)
        return text[max(0, first - _PREVIEW // 2) :][:_PREVIEW]

    telling = sorted(words.split(b"\n"), key=lambda word: -len({read(word, each) for each in encodings}))
    return {encoding: ", ".join(read(word, encoding) for word in telling[:2]) for encoding in encodings}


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
