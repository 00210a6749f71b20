"""What a step asks: a question with its answers, or a task with its goal."""

from mbbc_core.errors import InputError
from mbbc_core.lessons.figures import Situation
from mbbc_core.lessons.pictures.base import Picture, State
from mbbc_core.lessons.settings import Settings, within
from mbbc_core.lessons.text import Text, fill_text, holds
from mbbc_core.messages import quote
from mbbc_core.viz.graph.drawing import Json

QUESTION_KEYS = ("question", "answer", "reveal")
TASK_KEYS = ("task", "goal", "done", "hint")
_MOST_ANSWERS = 6


def question_content(step: Settings, picture: Picture) -> Json:
    """Answers are judged in the state that the picture moves to once the question is answered."""
    start = Situation(picture, picture.start)
    revealed = (
        Situation(picture, _nearest(picture, _reaching(step, "reveal", picture)))
        if "reveal" in step
        else start
    )
    answers = []
    for number, table in enumerate(step.tables("answer", "step.answer"), 1):
        with within(f"answer {number}"):
            answer = Settings(table, ("text", "right", "feedback"))
            answers.append(
                {
                    "text": filled(answer, "text", start),
                    "right": _is_right(answer, revealed),
                    "feedback": filled(answer, "feedback", revealed),
                }
            )
    if not 2 <= len(answers) <= _MOST_ANSWERS:
        raise InputError(f"A question needs from 2 to {_MOST_ANSWERS} sections headed [[step.answer]].")
    if not any(answer["right"] for answer in answers):
        raise InputError(
            "No answer is right on this data. Give one 'right = true', or a condition that holds."
        )
    return {
        "text": filled(step, "question", start),
        "answers": answers,
        "reveal": picture.states.index(revealed.state) if "reveal" in step else None,
    }


def task_content(step: Settings, picture: Picture) -> Json:
    """``outcomes[state]`` is a place in ``feedback``, or None where there is nothing to say."""
    goals = _reaching(step, "goal", picture)
    if picture.start in goals:
        raise InputError(
            "The goal is met before anything is done. Change the goal, or how the picture starts."
        )
    hints = step.tables("hint", "step.hint")
    feedback: list[Json] = []
    outcomes: list[int | None] = []
    for state in picture.states:
        at = Situation(picture, state)
        text = filled(step, "done", at) if state in goals else _hint(hints, at)
        said = {"right": state in goals, "text": text}
        if text and said not in feedback:
            feedback.append(said)
        outcomes.append(feedback.index(said) if text else None)
    return {
        "text": filled(step, "task", Situation(picture, picture.start)),
        "feedback": feedback,
        "outcomes": outcomes,
        "solution": picture.states.index(_nearest(picture, goals)),
    }


def filled(settings: Settings, key: str, at: Situation) -> Text:
    source = settings.text(key)
    with within(quote(key)):
        return fill_text(source, at)


def decided(settings: Settings, key: str, at: Situation) -> bool:
    condition = settings.text(key)
    with within(quote(key)):
        return holds(condition, at)


def _is_right(answer: Settings, at: Situation) -> bool:
    is_condition = isinstance(answer.values.get("right"), str)
    return decided(answer, "right", at) if is_condition else answer.flag("right", False)


def _hint(hints: list[Json], at: Situation) -> Text:
    """The first that applies."""
    for number, table in enumerate(hints, 1):
        with within(f"hint {number}"):
            hint = Settings(table, ("when", "text"))
            if "when" not in hint or decided(hint, "when", at):
                return filled(hint, "text", at)
    return []


def _reaching(step: Settings, key: str, picture: Picture) -> list[State]:
    states = [state for state in picture.states if decided(step, key, Situation(picture, state))]
    if not states:
        raise InputError(f"Nothing that the picture allows meets {quote(key)}. Check it, and the picture.")
    return states


def _nearest(picture: Picture, states: list[State]) -> State:
    """The one that takes the fewest clicks from the start."""

    def distance(state: State) -> tuple[int, int]:
        gaps = [abs(own - first) for own, first in zip(state, picture.start, strict=True)]
        return sum(map(bool, gaps)), sum(gaps)

    return min(states, key=distance)
