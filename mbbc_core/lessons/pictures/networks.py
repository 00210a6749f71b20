"""Pictures of learned networks: a stretch of a replay, and several learners' results."""

from mbbc_core.errors import InputError
from mbbc_core.estimators.registry import LEARNERS
from mbbc_core.learn.decisions import Arc
from mbbc_core.lessons import values
from mbbc_core.lessons.pictures.base import MOST_STATES, Picture, State
from mbbc_core.lessons.settings import Settings, unknown
from mbbc_core.lessons.subject import Subject, known_learner
from mbbc_core.messages import quote
from mbbc_core.viz.graph.drawing import Json, arc_roles, draw_graph, still


class Replay(Picture):
    """A state is a place in the replay's list of moments."""

    keys = ("stage", "from", "to", "at")

    def __init__(self, subject: Subject, settings: Settings) -> None:
        super().__init__(subject, settings)
        self._trace, self._moments = subject.model(subject.learner).trace_, subject.replay["moments"]
        first, last = self._stage(settings.word("stage")) if "stage" in settings else ("0", "end")
        first, last = settings.word("from", first), settings.word("to", last)
        self.states = [(place,) for place in range(self._place(first), self._place(last) + 1)]
        self.start = (self._place(settings.word("at", first)),)
        if self.start not in self.states:
            raise InputError("'from', 'at' and 'to' must come in that order in the replay.")
        if len(self.states) > MOST_STATES:
            raise InputError(f"It has room for {MOST_STATES} decisions. Narrow it with 'from' and 'to'.")

    def arcs(self, state: State) -> list[Arc]:
        return self._trace.arcs(self._moments[state[0]]["at"])

    def figures(self, state: State) -> dict[str, values.Value]:
        moment = self._moments[state[0]]
        return {
            "decisions": values.whole(moment["at"]),
            "steps_left": values.whole(self.states[-1][0] - state[0]),
            "score": values.decimal(self._trace.log_score(moment["at"])),
            "in_hand": values.word(self.subject.names[moment["node"]] if "node" in moment else "none"),
            "cycle": values.whole(len(moment.get("cycle", ()))),
        }

    def shared(self) -> Json:
        return self.subject.replay

    def content(self) -> Json:
        return {}

    def case(self, state: State) -> Json:
        return {}

    def _stage(self, name: str) -> tuple[str, str]:
        """The moments before and after a stage, given by its number or its name."""
        names = self._trace.stages
        numbers = {str(key): number for number, own in enumerate(names, 1) for key in (own, number)}
        if name not in numbers:
            raise unknown("stage", name, numbers)
        number = numbers[name]
        return f"stage-{number - 1}" if number > 1 else "0", f"stage-{number}"

    def _place(self, step: str) -> int:
        steps = [moment["id"] for moment in self._moments]
        if step not in steps:
            raise InputError(
                f"The replay has no step {quote(step)}. Use a number from 0 to {len(self._trace):,}, "
                '"stage-1" for the end of stage 1, or "end".'
            )
        return steps.index(step)


class Learners(Picture):
    """A state is a place in the list of learners."""

    keys = ("learners",)

    def __init__(self, subject: Subject, settings: Settings) -> None:
        super().__init__(subject, settings)
        self._learners = list(map(known_learner, settings.texts("learners")))
        if not self._learners:
            raise InputError("'learners' is empty. Name at least one.")
        self.states = [(place,) for place in range(len(self._learners))]
        self.start = self.states[0]

    def arcs(self, state: State) -> list[Arc]:
        return self.subject.model(self._learners[state[0]]).trace_.arcs()

    def figures(self, state: State) -> dict[str, values.Value]:
        learner = self._learners[state[0]]
        return {
            "learner": values.Value(learner, LEARNERS[learner].title),
            "held_out_accuracy": values.share(self.subject.accuracy(learner)),
        }

    def content(self) -> Json:
        return {"titles": [LEARNERS[learner].title for learner in self._learners]}

    def case(self, state: State) -> Json:
        names, arcs = self.subject.names, self.arcs(state)
        used = self.subject.target - arc_roles(len(names), arcs).count("outside")
        return {
            "panel": still(draw_graph(names, arcs)),
            "columns": f"{used:,} of {self.subject.target:,}",
            "accuracy": self.figures(state)["held_out_accuracy"].text,
        }
