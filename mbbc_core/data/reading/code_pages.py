"""Which legacy code page a text is in. No file says so, and a few words seldom settle it."""

import re

CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("cp932", "gb18030", "cp949", "big5", "cp874", "koi8-r", "cp866", "iso8859-2", "mac_roman", "cp850"),
)
_OFFERED = 4
# Seen when another code page is read as Western: a sign inside a word, or a run of accented letters.
_GARBLED = re.compile(
    r"[^\W\d_][¡-©«¬®¯±³¶¸¹¼-¿ƒ†‡ˆ‰‹›˜ŒŸ]+[a-z]|[a-z][ŠŽŒŸ]|[^\x00-\x7f\xa0]{3}|[\x80-\x9f\ufffd]"
    # Letters that Western languages hardly use, or not so: those of Turkish, Czech and the Baltic languages.
    r"|[ýþðÝÞÐ]|[ìòù][a-z]|[šž]|^[^\x00-\x7f]{2}$|^[¤-¦¨-¯¶-»][A-z]$|ø\w*[áí]|[aeiou]ò$"
)


def likeliest_code_pages(words: bytes) -> list[str]:
    """A few code pages that read the words differently, the likeliest first."""
    import chardet

    found = chardet.detect_all(words, ignore_threshold=True, include_encodings=CODE_PAGES, compat_names=False)
    ranked = [each["encoding"] for each in found if each["encoding"]]
    # On a few accents, statistical detection is wrong more often than Western is.
    lines = words.decode("cp1252", "replace").split("\n")
    if not ranked or sum(bool(_GARBLED.search(line)) for line in lines) <= len(lines) / 10:
        ranked.insert(0, "cp1252")
    readings: dict[str, str] = {}
    for encoding in ranked:
        readings.setdefault(words.decode(encoding, "replace"), _usual_name(encoding))
    return list(readings.values())[:_OFFERED]


def _usual_name(encoding: str) -> str:
    return "mac_roman" if encoding == "mac-roman" else encoding
