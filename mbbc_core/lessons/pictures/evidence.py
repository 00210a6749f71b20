"""Pictures in which values are observed: the table's rows, Bayes' rule written out, and the belief cards."""

from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.variables import UNKNOWN
from mbbc_core.errors import InputError
from mbbc_core.lessons import values
from mbbc_core.lessons.pictures.base import Picture, State, combinations
from mbbc_core.lessons.pictures.layers import layered
from mbbc_core.lessons.settings import Settings
from mbbc_core.lessons.subject import Subject
from mbbc_core.viz.beliefs.board import board
from mbbc_core.viz.beliefs.reading import class_colour
from mbbc_core.viz.graph.drawing import Json

LEAST_BITS = 1e-9


class EvidencePicture(Picture):
    """A state is the code of each column that can be clicked."""

    keys: ClassVar[tuple[str, ...]] = ("observe", "click")
    most_columns = 6
    most_classes = 4

    def __init__(self, subject: Subject, settings: Settings) -> None:
        super().__init__(subject, settings)
        self._observed = subject.row(settings.words("observe"))
        self.clickable = [subject.node(name) for name in settings.texts("click", [])]
        if subject.target in self.clickable or self._observed[-1] != UNKNOWN:
            raise InputError("The class is what is predicted, so it cannot be observed or clicked.")
        if subject.target > self.most_columns:
            raise InputError(f"It has room for {self.most_columns} columns. Choose some with 'columns'.")
        arities = subject.table.arities
        if arities[-1] > self.most_classes:
            raise InputError(f"It has room for {self.most_classes} classes. Choose another class.")
        self.states = combinations([[UNKNOWN, *range(arities[node])] for node in self.clickable], "click")
        self.start = tuple(self._observed[self.clickable].tolist())

    def evidence(self, state: State) -> NDArray:
        row = self._observed.copy()
        row[self.clickable] = state
        return row

    def figures(self, state: State) -> dict[str, values.Value]:
        row = self.evidence(state)
        return {
            "observed": values.whole(np.sum(row != UNKNOWN)),
            "matching": values.whole(self.subject.matching(row).sum()),
        }

    def content(self) -> Json:
        variables = self.subject.table.variables
        return {
            "columns": [{"name": variable.name, "labels": variable.labels} for variable in variables],
            "colours": [class_colour(code, variables[-1].arity) for code in range(variables[-1].arity)],
            "clickable": self.clickable,
        }

    def case(self, state: State) -> Json:
        return {"evidence": self.evidence(state).tolist()}


class Rows(EvidencePicture):
    """The table itself, and a count of the classes among the rows that match."""

    keys = (*EvidencePicture.keys, "shares")
    most_rows = 16

    def __init__(self, subject: Subject, settings: Settings) -> None:
        super().__init__(subject, settings)
        self._shares = settings.flag("shares", True)

    def content(self) -> Json:
        if self.subject.table.n_rows > self.most_rows:
            raise InputError(f"It has room for {self.most_rows} rows. Set rows = {self.most_rows}.")
        return super().content() | {"rows": self.subject.table.codes.T.tolist()}

    def case(self, state: State) -> Json:
        table, matching = self.subject.table, self.subject.matching(self.evidence(state))
        counts = np.bincount(table.codes[-1, matching], minlength=table.arities[-1])
        shares = [
            values.share(n / counts.sum()).text if counts.any() and self._shares else "?" for n in counts
        ]
        return super().case(state) | {
            "matching": np.flatnonzero(matching).tolist(),
            "counts": counts.tolist(),
            "shares": shares,
        }


class Bayes(EvidencePicture):
    """Naive Bayes's product for each class: the prior, then a likelihood for each observed column."""

    most_columns = 5
    most_classes = 3

    def content(self) -> Json:
        subject = self.subject
        if set(subject.arcs) != {(subject.target, node) for node in range(subject.target)}:
            raise InputError("It shows Naive Bayes's product. Set learner = \"naive\", and give no 'arcs'.")
        classes = range(subject.table.arities[-1])
        likelihoods = [
            [[self._fraction(node, [k, code]) for k in classes] for code in range(arity)]
            for node, arity in enumerate(subject.table.arities[:-1])
        ]
        priors = [self._fraction(subject.target, [k]) for k in classes]
        return super().content() | {"priors": priors, "likelihoods": likelihoods}

    def case(self, state: State) -> Json:
        row, classifier = self.evidence(state), self.subject.classifier
        cpts, known = classifier.network.cpts, np.flatnonzero(row != UNKNOWN)
        products = np.prod([cpts[-1].dense(), *(cpts[node].dense()[:, row[node]] for node in known)], axis=0)
        shares = [values.share(p) for p in classifier.posterior(row[:, None]).probabilities[0]]
        return super().case(state) | {
            "products": [f"{round(product, 9):.3g}" for product in products],
            "shares": [{"share": round(float(one.value), 4), "text": one.text} for one in shares],
        }

    def _fraction(self, node: int, family: list[int]) -> Json:
        """Eq. 4, with what smoothing adds written apart from the counts."""
        cpt, added = self.subject.classifier.network.cpts[node], self.subject.smoothing
        counts, totals = cpt.evidence(np.array(family)[:, None])
        return {
            "over": f"{counts[0]:g}" + (f" + {added:g}" if added else ""),
            "under": f"{totals[0]:g}" + (f" + {added * cpt.arity:g}" if added else ""),
            "share": round(float(cpt.probability(counts, totals)[0]), 4),
        }


class Beliefs(EvidencePicture):
    """Predict's cards, with parents above their children."""

    keys = (*EvidencePicture.keys, "fade")
    most_columns = 10

    def __init__(self, subject: Subject, settings: Settings) -> None:
        super().__init__(subject, settings)
        self._fade = settings.flag("fade", False)
        self._board = board(subject.classifier)

    def content(self) -> Json:
        ring = layered(self._board["cards"], self._board["arcs"])
        return super().content() | {"board": self._board | {"ring": ring, "strength": None}}

    def case(self, state: State) -> Json:
        row, classifier = self.evidence(state), self.subject.classifier
        beliefs, cards = classifier.beliefs(row), self._board["cards"]
        shares = [values.share(p) for p in classifier.posterior(row[:, None]).probabilities[0]]
        return super().case(state) | {
            "bars": {
                node: joint.sum(axis=1)[cards[node]["bars"]].round(5).tolist()
                for node, joint in beliefs.joints.items()
            },
            "shares": [{"share": round(float(one.value), 4), "text": one.text} for one in shares],
            "idle": [n for n in beliefs.joints if self._fade and beliefs.information(n) < LEAST_BITS],
        }
