"""Lesson files: those that ship with the package, and a lecturer's own."""

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from mbbc_core.errors import InputError
from mbbc_core.lessons.settings import Settings, within

MOST_BYTES = 200_000
MOST_STEPS = 30


@dataclass(frozen=True)
class LessonFile:
    """``label`` is a short title, for a row of buttons."""

    name: str
    source: str
    table: dict[str, Any]
    title: str
    label: str
    summary: str


def read_lesson(name: str, content: bytes) -> LessonFile:
    """Reads the TOML and the titles. ``lesson_content`` checks the rest."""
    with within(name):
        if len(content) > MOST_BYTES:
            raise InputError(f"It is over {MOST_BYTES // 1000} kB, which is too large for a lesson.")
        try:
            source = content.decode("utf-8-sig")
            table = tomllib.loads(source)
        except UnicodeDecodeError:
            raise InputError("It is not UTF-8 text. Save it as UTF-8 from a text editor.") from None
        except RecursionError:
            raise InputError("It is not a lesson: its brackets are nested too deeply.") from None
        except ValueError as error:
            raise InputError(f"It is not valid TOML. {error}.") from None
        settings = Settings(table, table)
        title = settings.text("title")
        return LessonFile(
            name, source, table, title, settings.text("label", title), settings.text("summary", "")
        )


@cache
def bundled_lessons() -> dict[str, LessonFile]:
    """In order, by the name in their links: 2-blanket.toml is "blanket"."""
    paths = [path for path in (files(__package__) / "bundled").iterdir() if path.name.endswith(".toml")]
    return {
        path.name.removesuffix(".toml").partition("-")[2]: read_lesson(path.name, path.read_bytes())
        for path in sorted(paths, key=lambda path: path.name)
    }
