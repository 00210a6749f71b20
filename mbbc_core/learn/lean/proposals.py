"""Which further terms are worth a test. A rough score ranks them all, and the best are proposed."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from mbbc_core.learn.lean.evidence import screen
from mbbc_core.learn.lean.regression import Regression
from mbbc_core.learn.lean.terms import Term, Terms
from mbbc_core.learn.progress import watched

Columns = tuple[int, ...]
_TESTED_FEATURES = 160  # of single columns, and again of joint effects
_COLUMN_FEATURES, _STEM_FEATURES = 4, 8  # how many of each are screened
_MOST_COLUMNS_A_TERM, _MOST_CELLS = 5, 6000
_MOST_PRODUCTS = 4e10
_FEATURES_AT_ONCE = 512


class Proposer:
    """``columns`` are those with more than one state. A *stem* is a term that one more column may extend."""

    def __init__(self, terms: Terms, model: Regression) -> None:
        self._terms, self._model = terms, model
        self.columns = [node for node, outline in enumerate(terms.outlines) if outline.size]
        self._features, self._starts = self._screened([(node,) for node in self.columns], _COLUMN_FEATURES)

    def singles(self, outside: set[int]) -> list[Term]:
        if not outside:
            return []
        rough = self._rough(np.ones((len(self._features), 1), np.float32), np.zeros(1, int))[0]
        ranked = (self.columns[place] for place in np.argsort(-rough, kind="stable"))
        return self._first((node,) for node in ranked if node in outside)

    def extensions(self, outside: set[int], handicap: float) -> list[Term]:
        """Terms of the model with one column more. An outside column must do better by ``handicap``."""
        present = list(dict.fromkeys(term.nodes for term in self._model.terms))
        stems = [nodes for nodes in present if len(nodes) < _MOST_COLUMNS_A_TERM]
        if not stems:
            return []
        rough = self._rough(*self._screened(stems, _STEM_FEATURES))
        rough -= handicap * np.isin(self.columns, list(outside))
        return self._first(self._ranked(stems, rough, set(present)))

    def outside_pairs(self, outside: set[int]) -> list[Term]:
        """Two columns that tell nothing apart. Of a vast table, one of them is among the first columns."""
        cost = self._features.size * self._features.shape[1] * self._model.errors.shape[1]
        affordable = int(len(self.columns) * _MOST_PRODUCTS / max(cost, 1))
        stems: list[Columns] = [(node,) for node in sorted(outside)[:affordable]]
        if len(stems) < 2:
            return []
        rough = self._rough(*self._screened(stems, _COLUMN_FEATURES))
        rough[:, ~np.isin(self.columns, list(outside))] = -np.inf
        return self._first(self._ranked(stems, rough, set()))

    def _screened(self, stems: Iterable[Columns], most: int) -> tuple[NDArray, NDArray]:
        """The leading features of each stem, side by side, and where each stem's start."""
        sketches = map(self._terms.sketch, stems)
        terms = [Term(grouping, basis[:, :most].astype(np.float32)) for grouping, basis, _ in sketches]
        none = np.empty((len(self._model.weights), 0), np.float32)
        features = np.hstack([none, *(term.features(self._model.codes) for term in terms)])
        return features, np.cumsum([0, *(term.width for term in terms)])[:-1]

    def _rough(self, features: NDArray, starts: NDArray) -> NDArray:
        """``[stem, column]``: roughly the evidence for their joint effect."""
        parts = []
        for first in watched(range(0, features.shape[1], _FEATURES_AT_ONCE)):
            products = screen(self._model, features[:, first : first + _FEATURES_AT_ONCE], self._features)
            parts.append(np.add.reduceat(products, self._starts, axis=1))
        return np.add.reduceat(np.vstack(parts), starts, axis=0)

    def _ranked(self, stems: list[Columns], rough: NDArray, seen: set[Columns]) -> Iterator[Columns]:
        hopeful = np.flatnonzero(rough > 0)
        for place in hopeful[np.argsort(-rough.ravel()[hopeful], kind="stable")].tolist():
            stem, column = stems[place // len(self.columns)], self.columns[place % len(self.columns)]
            nodes = tuple(sorted({*stem, column}))
            if column not in stem and nodes not in seen and self._terms.n_cells(nodes) <= _MOST_CELLS:
                seen.add(nodes)
                yield nodes

    def _first(self, ranked: Iterator[Columns]) -> list[Term]:
        taken, width = [], 0
        for nodes in ranked:
            taken.append(self._terms.sketch(nodes))
            width += taken[-1].width
            if width >= _TESTED_FEATURES:
                break
        return taken
