"""The class's rows, sorted into a box for each combination of its parents' values."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.table import CodedTable
from mbbc_core.errors import InputError
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.splits import Protocol
from mbbc_core.learn.decisions import Arc
from mbbc_core.lessons import values
from mbbc_core.lessons.pictures.base import Picture, State, combinations
from mbbc_core.lessons.settings import Settings
from mbbc_core.lessons.subject import Subject
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.network import estimate_network
from mbbc_core.viz.beliefs.reading import class_colour
from mbbc_core.viz.graph.drawing import Json

MOST_ROWS = 500
MOST_CANDIDATES = 6
_MOST_GUESSES = 8


class Parents(Picture):
    """A state says, for each candidate, whether it is a parent of the class."""

    keys = ("parents", "click", "scores", "working", "accuracy")

    def __init__(self, subject: Subject, settings: Settings) -> None:
        super().__init__(subject, settings)
        chosen, clickable = (list(map(subject.node, settings.texts(key, []))) for key in ("parents", "click"))
        self._clickable, self._nodes = clickable, list(dict.fromkeys([*clickable, *chosen]))
        if subject.target in self._nodes:
            raise InputError("The class cannot be its own parent.")
        if len(self._nodes) > MOST_CANDIDATES:
            raise InputError(f"It has room for {MOST_CANDIDATES} columns in 'parents' and 'click' together.")
        if subject.table.n_rows > MOST_ROWS:
            raise InputError(f"It has room for {MOST_ROWS} rows. Set rows = {MOST_ROWS}.")
        self._scores, self._accuracy = settings.flag("scores", True), settings.flag("accuracy", False)
        self._working = settings.flag("working", False)
        self.start = tuple(int(node in chosen) for node in self._nodes)
        self.states = combinations([(0, 1) if node in clickable else (1,) for node in self._nodes], "click")
        self._figures: dict[State, dict[str, values.Value]] = {}

    def arcs(self, state: State) -> list[Arc]:
        return [(parent, self.subject.target) for parent in self._parents(state)]

    def figures(self, state: State) -> dict[str, values.Value]:
        if state not in self._figures:
            boxes = self._boxes(state)[1]
            self._figures[state] = {
                "score": values.decimal(self._score(state)),
                "total_gain": values.change(self._score(state) - self._score((0,) * len(state))),
                "starting_score": values.decimal(self._score(self.start)),
                "best_score": values.decimal(max(map(self._score, self.states))),
                "boxes": values.whole(len(boxes)),
                "lone_rows": values.whole(np.sum(boxes.sum(axis=1) == 1)),
            } | (self._accuracies(state) if self._accuracy else {})
        return self._figures[state]

    def content(self) -> Json:
        classes = self.subject.table.variables[-1]
        return {
            "target": classes.name,
            "classes": [
                {"label": label, "colour": class_colour(code, classes.arity)}
                for code, label in enumerate(classes.labels)
            ],
            "candidates": [
                {"name": self.subject.names[node], "clickable": node in self._clickable}
                for node in self._nodes
            ],
            "scores": self._scores,
        }

    def case(self, state: State) -> Json:
        variables = [self.subject.table.variables[node] for node in self._parents(state)]
        figures, criterion = self.figures(state), self.subject.scorer.criterion
        configurations, counts = self._boxes(state)
        q, r = np.array(len(counts)), counts.shape[1]
        scores = criterion.cells(counts, q, r).sum(axis=1) - criterion.totals(counts.sum(axis=1), q, r)
        boxes = [
            {
                "labels": [variable.labels[code] for variable, code in zip(variables, codes, strict=True)],
                "counts": own.tolist(),
                "score": values.decimal(score).text,
                "guesses": guesses(own.tolist()) if self._working and own.sum() <= _MOST_GUESSES else [],
            }
            for codes, own, score in zip(configurations, counts, scores, strict=True)
        ]
        texts = {name: figure.text for name, figure in figures.items()}
        return {"boxes": boxes, "score": round(self._score(state), 4), "figures": texts}

    def _parents(self, state: State) -> tuple[int, ...]:
        return tuple(node for node, chosen in zip(self._nodes, state, strict=True) if chosen)

    def _score(self, state: State) -> float:
        return self.subject.scorer.peek(self.subject.target, self._parents(state))

    def _boxes(self, state: State) -> tuple[NDArray, NDArray]:
        """The combinations that occur, and the count of each class in each."""
        table = self.subject.table
        seen, box = np.unique(table.codes[list(self._parents(state))].T, axis=0, return_inverse=True)
        counts = np.zeros((len(seen), table.arities[-1]), dtype=int)
        np.add.at(counts, (box, table.codes[-1]), 1)
        return seen, counts

    def _accuracies(self, state: State) -> dict[str, values.Value]:
        """Means over Compare's default splits, on the rows that were counted and on the others."""
        parents = [*[()] * len(state), tuple(np.flatnonzero(state).tolist())]
        shares = []
        for train, test, truth in self._splits:
            classifier = Classifier(estimate_network(train, parents, self.subject.smoothing))
            shares.append(
                [
                    np.mean(classifier.posterior(codes).scores.argmax(axis=1) == classes)
                    for codes, classes in ((train.codes, train.codes[-1]), (test.codes, truth))
                ]
            )
        training, held_out = np.mean(shares, axis=0)
        return {"training_accuracy": values.share(training), "held_out_accuracy": values.share(held_out)}

    @cached_property
    def _splits(self) -> list[tuple[CodedTable, CodedTable, NDArray]]:
        if not self._nodes:
            raise InputError("'accuracy' needs a column in 'parents' or 'click'.")
        frame = self.subject.frame
        cases = EvaluationTable.of(frame.iloc[:, [*self._nodes, -1]], frame.columns[-1])
        splits, model = Protocol().splits(cases.classes), self.subject.unfitted("naive")
        return [(*cases.coded(split, model), cases.classes[split.test]) for split in splits]


def guesses(counts: list[int]) -> list[tuple[int, int]]:
    """Each row's chance by Eq. 4 from the rows before it, class by class. Their product is the box's g."""
    seen = [before for count in counts for before in range(count)]
    return [(same + 1, earlier + len(counts)) for earlier, same in enumerate(seen)]
