"""A lesson file as the one JSON object that the browser plays, with every number worked out."""

from typing import Any

from mbbc_core.errors import InputError
from mbbc_core.lessons.exercises import (
    QUESTION_KEYS,
    TASK_KEYS,
    decided,
    filled,
    question_content,
    task_content,
)
from mbbc_core.lessons.figures import Situation
from mbbc_core.lessons.files import MOST_STEPS, LessonFile
from mbbc_core.lessons.pictures.base import Picture
from mbbc_core.lessons.pictures.evidence import Bayes, Beliefs, Rows
from mbbc_core.lessons.pictures.networks import Learners, Replay
from mbbc_core.lessons.pictures.parents import Parents
from mbbc_core.lessons.pictures.threshold import Threshold
from mbbc_core.lessons.settings import Settings, unknown, within
from mbbc_core.lessons.subject import SUBJECT_KEYS, Subject
from mbbc_core.messages import quote
from mbbc_core.viz.graph.drawing import Json

PICTURES: dict[str, type[Picture]] = {
    "rows": Rows,
    "bayes": Bayes,
    "beliefs": Beliefs,
    "parents": Parents,
    "replay": Replay,
    "learners": Learners,
    "threshold": Threshold,
}
_LESSON_KEYS = ("title", "label", "summary", "recap", "step", *SUBJECT_KEYS)
_STEP_KEYS = ("title", "text", "picture", "check", *QUESTION_KEYS, *TASK_KEYS, *SUBJECT_KEYS)


def lesson_content(file: LessonFile) -> Json:
    """What ``mountLesson`` plays. A mistake in the file raises an InputError that says where it is."""
    with within(file.name):
        lesson = Settings(file.table, _LESSON_KEYS)
        tables = lesson.tables("step", "step")
        if not 1 <= len(tables) <= MOST_STEPS:
            raise InputError(f"A lesson needs from 1 to {MOST_STEPS} sections headed [[step]].")
        compiler, steps = _Compiler(lesson), []
        for number, table in enumerate(tables, 1):
            with within(f"step {number}"):
                steps.append(compiler.step(Settings(table, _STEP_KEYS)))
        return {
            "title": lesson.text("title"),
            "summary": lesson.text("summary", ""),
            "steps": steps,
            "recap": compiler.recap(),
            "shared": compiler.shared,
        }


class _Compiler:
    """Steps on the same data share their models and their replays."""

    def __init__(self, lesson: Settings) -> None:
        self.lesson = lesson
        self.shared: list[Json] = []
        self._subjects: dict[str, Subject] = {}

    def step(self, step: Settings) -> Json:
        subject, table = self._subject(step), step.table("picture")
        with within("picture"):
            kind = Settings(table, table).text("show")
            if kind not in PICTURES:
                raise unknown("picture", kind, PICTURES)
            picture = PICTURES[kind](subject, Settings(table, ("show", *PICTURES[kind].keys)))
            drawn = self._picture(picture) | {"show": kind}
        self._last = start = Situation(picture, picture.start)
        if "check" in step and not decided(step, "check", start):
            raise InputError(f"The check {quote(step.text('check'), 90)} does not hold on this data.")
        asks, sets = (any(key in step for key in keys) for keys in (QUESTION_KEYS, TASK_KEYS))
        if asks and sets:
            raise InputError("It has parts of both a question and a task. Make it two steps.")
        return {
            "title": step.text("title"),
            "text": filled(step, "text", start),
            "picture": drawn,
            "question": question_content(step, picture) if asks else None,
            "task": task_content(step, picture) if sets else None,
        }

    def recap(self) -> list[Any]:
        """Its figures are those of the last step."""
        points = self.lesson.texts("recap", [])
        return [filled(Settings({"recap": point}, ["recap"]), "recap", self._last) for point in points]

    def _picture(self, picture: Picture) -> Json:
        shared = picture.shared()
        if shared is not None and shared not in self.shared:
            self.shared.append(shared)
        return picture.content() | {
            "shared": None if shared is None else self.shared.index(shared),
            "states": picture.states,
            "start": picture.states.index(picture.start),
            "cases": [picture.case(state) for state in picture.states],
        }

    def _subject(self, step: Settings) -> Subject:
        """The lesson's settings hold unless the step has its own. A step with other data starts afresh."""
        usual = self.lesson.values
        if step.values.get("data", usual.get("data")) != usual.get("data"):
            usual = {key: usual[key] for key in ("learner", "smoothing") if key in usual}
        chosen = {key: value for key, value in {**usual, **step.values}.items() if key in SUBJECT_KEYS}
        key = repr(sorted(chosen.items()))
        if key not in self._subjects:
            self._subjects[key] = Subject(Settings(chosen, SUBJECT_KEYS))
        return self._subjects[key]
