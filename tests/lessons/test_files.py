"""The bundled lessons, the docs' example, and the messages for a lecturer's mistakes."""

import re

import pytest

from mbbc_core.errors import InputError
from mbbc_core.lessons.content import PICTURES, lesson_content
from mbbc_core.lessons.figures import FIGURES
from mbbc_core.lessons.files import bundled_lessons, read_lesson
from mbbc_core.lessons.subject import SUBJECT_KEYS
from mbbc_core.paths import APP_ROOT

TEACHING = (APP_ROOT / "docs/teaching.md").read_text("utf-8")
TASK = "task = 'Go.'\ndone = 'Good.'\n"
ANSWER = "[[step.answer]]\ntext = 'A'\nfeedback = 'B'\n"


@pytest.mark.parametrize("name", bundled_lessons())
def test_a_bundled_step_is_short_and_has_no_typed_number(name):
    for step in bundled_lessons()[name].table["step"]:
        assert ("task" in step) != ("question" in step)
        assert 2 <= len(re.findall(r"[.?](?:\s|$)", re.sub(r"\[.*?\]", "", step["text"]))) <= 3, step["text"]
        parts = [step, *step.get("answer", []), *step.get("hint", [])]
        prose = [
            part.get(key, "") for part in parts for key in ("text", "question", "task", "done", "feedback")
        ]
        assert not re.search(r"\d", re.sub(r"\{.*?\}|\[.*?\]|`.*?`", "", " ".join(prose)))


def test_the_docs_example_is_a_lesson():
    (source,) = re.findall(r"^```toml\n(.*?)^```", TEACHING, re.DOTALL | re.MULTILINE)
    task, question = lesson_content(read_lesson("example.toml", source.encode()))["steps"]
    assert task["task"]["feedback"]
    assert [answer["right"] for answer in question["question"]["answers"]] == [True, False]


def test_the_docs_name_every_setting_picture_and_figure():
    keys = [key for picture in PICTURES.values() for key in picture.keys]
    names = [*SUBJECT_KEYS, *PICTURES, *keys, *(name for name in FIGURES if not name.endswith("_named"))]
    assert [name for name in names if not re.search(rf"`{name}\b", TEACHING)] == []


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        ({"lines": "qestion = 'Why?'"}, "step 1: There is no setting 'qestion'. Did you mean 'question'?"),
        ({"head": ""}, "'data' is missing"),
        ({"head": "data = '../pyproject'"}, "There is no sample"),
        ({"head": 'data = "a,b\\nx,y"'}, "at least 3 rows"),
        ({"head": "data = 'iris'\nclass = 'sepal_width'"}, "holds measurements"),
        ({"lines": "rows = 'ten'"}, "'rows' must be a number from 3 to 14"),
        ({"lines": "rename = { windy = 'class' }"}, "two columns the same name"),
        ({"lines": "arcs = ['windy -> class', 'class -> windy']"}, "The arcs form a cycle"),
        ({"lines": "check = 'count > 20'"}, "The check 'count > 20' does not hold"),
        ({"picture": "show = 'row'"}, "picture: There is no picture 'row'. Did you mean 'rows'?"),
        ({"picture": "show = 'rows', click = ['class']"}, "cannot be observed or clicked"),
        ({"picture": "show = 'rows', click = 'windy'"}, "'click' must be a list"),
        ({"picture": "show = 'rows', observe = { windy = 'yes' }"}, "Use 'FALSE', 'TRUE'"),
        ({"picture": "show = 'replay', to = 99"}, "The replay has no step '99'"),
        ({"picture": "show = 'replay', from = 3, to = 1"}, "must come in that order"),
        ({"picture": "show = 'bayes'", "head": "data = 'weather'"}, 'Set learner = "naive"'),
        ({"picture": "show = 'parents'", "head": "data = 'asia'"}, "Set rows = 500"),
        ({"text": "{cont}"}, "'text': There is no figure 'cont'. Did you mean 'count'?"),
        ({"text": "{count(outlok = sunny)}"}, "Did you mean 'outlook'?"),
        ({"text": "{gain(outlook)}"}, "Write gain like this"),
        ({"text": "{count"}, "has no partner"),
        ({"text": "[spose]"}, "Did you mean 'spouse'?"),
        ({"text": "{__import__('os').getcwd()}"}, "cannot be read"),
        ({"lines": TASK + "goal = 'matching = 3'"}, "Nothing that the picture allows meets 'goal'"),
        ({"lines": TASK + "goal = 'matching = 14'"}, "met before anything is done"),
        ({"lines": TASK + "goal = 'outlook = suny'"}, "Did you mean 'sunny'?"),
        ({"lines": TASK + "goal = 'outlook > 2'"}, "is not a number"),
        ({"lines": TASK + "question = 'Why?'"}, "both a question and a task"),
        ({"lines": "question = 'Why?'\n" + ANSWER}, "needs from 2 to 6"),
        ({"lines": "question = 'Why?'\n" + 2 * ANSWER}, "No answer is right"),
        ({"lines": "question = 'Why?'\n" + ANSWER + "right = 1"}, "answer 1: 'right' must be true or false"),
    ],
)
def test_a_mistake_is_named_and_placed(mistake, message, compile_step):
    with pytest.raises(InputError, match=r"^mine\.toml: step 1: ") as raised:
        compile_step(**mistake)
    assert message in str(raised.value)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "'title' is missing"),
        (b"title = 'A'", "needs from 1 to 30 sections"),
        (b"title = 'A'\nstep = 3", "headed [[step]]"),
        (b"title = 'A'\ntext = oops", "line 2"),
        ("title = 'é'".encode("utf-16"), "not UTF-8"),
        (b"title = " + b"[" * 5000, "nested too deeply"),
        (b"#" * 200_001, "too large"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_lesson_is_refused(content, message):
    with pytest.raises(InputError, match=re.escape(message)):
        lesson_content(read_lesson("mine.toml", content))
