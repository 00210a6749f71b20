"""What goes into a site: its pieces, and the menu that lists them."""

import re
from collections.abc import Mapping, Sequence
from itertools import count
from operator import call
from pathlib import Path
from typing import Any

from mbbc_core.data.samples import catalogue
from mbbc_core.estimators.registry import LEARNERS
from mbbc_core.evaluate.parallel import run_jobs
from mbbc_core.learn.progress import Watcher
from mbbc_core.lessons.content import lesson_content
from mbbc_core.lessons.files import LessonFile
from mbbc_core.site.networks import SITE_LEARNERS, classifiers_piece, learn
from mbbc_core.site.scores import comparison_pieces, paper_piece
from mbbc_core.site.site_table import Pieces, SiteTable, sample_credits
from mbbc_core.viz.glossary.terms import terms_content
from mbbc_core.viz.graph.drawing import Json


def site_pieces(
    tables: Sequence[SiteTable] = (),
    lessons: Mapping[str, LessonFile] | None = None,
    has_paper: bool = False,
    n_jobs: int | None = None,
    progress: Watcher | None = None,
) -> Pieces:
    jobs: list[tuple[Any, ...]] = [(learn, table, learner) for table in tables for learner in SITE_LEARNERS]
    jobs += [(paper_piece,)] if has_paper else []
    jobs += [(_lesson_piece, *lesson) for lesson in (lessons or {}).items()]
    results = iter(run_jobs(call, jobs, n_jobs, progress))
    made = []
    for table in tables:
        learned = {learner: next(results) for learner in SITE_LEARNERS}
        made += [one.pieces for one in learned.values()]
        made += [classifiers_piece(table, learned), comparison_pieces(table, learned)]
    return {name: piece for pieces in (*made, *results) for name, piece in pieces.items()}


def _lesson_piece(key: str, file: LessonFile) -> Pieces:
    content = lesson_content(file)
    samples = [part["data"] for part in (file.table, *file.table["step"]) if part.get("data") in catalogue()]
    return {f"lessons/{key}": content | {"credits": sample_credits(samples)}}


def named_lessons(files: Sequence[LessonFile], taken: Mapping[str, LessonFile]) -> dict[str, LessonFile]:
    """Return ``files`` by their names in links: "Week 1.toml" is "week-1", unless another has that name."""
    named: dict[str, LessonFile] = {}
    for file in files:
        stem = "-".join(re.findall("[a-z0-9]+", Path(file.name).stem.lower()))[:60] or "lesson"
        keys = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
        named[next(key for key in keys if key not in taken and key not in named)] = file
    return named


def site_menu(
    tables: Sequence[SiteTable],
    lessons: Mapping[str, LessonFile],
    has_paper: bool,
    plain_words: Sequence[str],
    repository: str | None,
) -> Json:
    """Return the ``Site`` of web/types.d.ts. ``plain_words`` are a user's, and never glossary terms."""
    return {
        "tables": [table.entry() for table in tables],
        "learners": [
            {"key": key, "title": LEARNERS[key].title, "about": LEARNERS[key].summary}
            for key in SITE_LEARNERS
        ],
        "lessons": [{"key": key, "title": file.title, "label": file.label} for key, file in lessons.items()],
        "hasPaper": has_paper,
        "terms": terms_content(),
        "plainWords": list(plain_words),
        "repository": repository,
    }
