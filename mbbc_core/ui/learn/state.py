"""Which lesson is open, at which step, and the visitor's own lesson file."""

from dataclasses import dataclass
from itertools import pairwise

from mbbc_core.errors import InputError
from mbbc_core.lessons.files import MOST_STEPS, LessonFile, bundled_lessons, read_lesson
from mbbc_core.ui import link
from mbbc_core.ui.page_state import PageState, linked

OWN = "own"


@dataclass(kw_only=True)
class LearnState(PageState):
    page = "learn"
    lesson: str = linked(next(iter(bundled_lessons())), link.one_of(bundled_lessons()))
    step: int = linked(1, link.between(1, MOST_STEPS + 1))
    upload: tuple[str, bytes] | None = None  # a file's name and content
    opened: tuple[str, int] | None = None  # the content that the browser was last sent, and its first step

    @property
    def file(self) -> LessonFile:
        if self.lesson != OWN:
            return bundled_lessons()[self.lesson]
        if self.upload is None:
            raise InputError("There is no lesson file. Choose a lesson above.")
        return read_lesson(*self.upload)

    @property
    def following(self) -> str | None:
        return dict(pairwise(bundled_lessons())).get(self.lesson)

    def labels(self) -> dict[str, str]:
        bundled = enumerate(bundled_lessons().items(), 1)
        labels = {name: f"{number}  {file.label}" for number, (name, file) in bundled}
        return labels | ({OWN: "Yours"} if self.upload else {})

    def choose(self, lesson: str) -> None:
        self.lesson, self.step = lesson, 1

    def take_upload(self, upload: tuple[str, bytes]) -> None:
        """A mended file opens at the step that its author was looking at."""
        self.upload = upload
        if self.lesson != OWN:
            self.choose(OWN)

    def link_values(self) -> dict[str, object]:
        """A link cannot hold an upload. It names even the first lesson, in case the order changes."""
        if self.lesson == OWN:
            return {"lesson": None, "step": None}
        return {"lesson": self.lesson, "step": self.step}
