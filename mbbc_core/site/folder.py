"""Writing a site into a folder without harm to whatever else is there.

A record of checksums tells the files of an earlier site from all others. Only those are replaced or removed.
"""

import hashlib
import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from mbbc_core.data.atomic import write_atomically
from mbbc_core.errors import InputError
from mbbc_core.site.files import ASSETS, INDEX

_RECORD = f"{ASSETS}/written.txt"
_HEADING = "# The files that mbbc site wrote, and may replace."


def check_folder(folder: Path, paths: Iterable[str] = ()) -> list[str]:
    """Return the files of an earlier site. Refuse if writing ``paths`` would harm any other file."""
    record = _read_record(folder)
    nearest = next(one for one in (folder, *folder.absolute().parents) if one.exists())
    if not os.access(nearest, os.W_OK):
        raise InputError(f"You may not write in {nearest}. Choose another folder.")
    listed = {line.partition("  ")[2] for line in record}
    found = [folder / INDEX, *(folder / ASSETS).rglob("*")]
    present = {path.relative_to(folder).as_posix() for path in found if path.is_file()}
    for name in sorted({INDEX, *paths} | (listed & present)):
        path = folder / name
        _check_way_to(path, folder)
        if path.exists() and (name not in present or _line(name, path.read_bytes()) not in record):
            cause = "was changed after mbbc site wrote it" if name in listed else "is not from mbbc site"
            raise InputError(f"{path} {cause}, and would be lost. Move it away, or choose another folder.")
    return sorted(listed & present)


def write_site(folder: Path, files: Mapping[str, bytes]) -> None:
    earlier = check_folder(folder, files)
    lines = {_line(name, content) for name, content in files.items()}
    # Both sites are on record while they are mixed, so that a run that was cut off can be repeated.
    _write_record(folder, lines | _read_record(folder))
    for name in set(earlier) - set(files):
        path = folder / name
        path.unlink()
        if not any(path.parent.iterdir()):
            path.parent.rmdir()
    for name, content in files.items():
        _write(folder / name, content)
    _write_record(folder, lines)


def _check_way_to(path: Path, folder: Path) -> None:
    for step in [path, *path.parents]:
        if step.is_symlink() and folder in step.parents:
            raise InputError(f"{step} is a link to another place. Move it away, or choose another folder.")
        if step != path and step.is_file():
            raise InputError(f"{step} is a file, where the site needs a folder. Choose another folder.")


def _read_record(folder: Path) -> set[str]:
    path = folder / _RECORD
    _check_way_to(path, folder)
    if not path.exists():
        return set()
    heading, _, lines = path.read_text("utf-8", "replace").partition("\n")
    if heading != _HEADING:
        raise InputError(f"{path} is not from mbbc site. Move it away, or choose another folder.")
    return set(lines.splitlines())


def _write_record(folder: Path, lines: set[str]) -> None:
    _write(folder / _RECORD, "\n".join([_HEADING, *sorted(lines), ""]).encode())


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, content)


def _line(name: str, content: bytes) -> str:
    # Git on Windows may change the ends of lines.
    digest = hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()
    return f"{digest}  {name}"
