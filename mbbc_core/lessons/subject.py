"""What a step is about: a table, its class, and the models that are learned from it."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.reading import read_table
from mbbc_core.data.samples import Sample, catalogue, load_sample
from mbbc_core.data.table import CodedTable, learn_table
from mbbc_core.data.variables import UNKNOWN
from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.registry import make_learner, offered
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.splits import Protocol
from mbbc_core.evaluate.trials import run_trial
from mbbc_core.learn.decisions import Arc
from mbbc_core.learn.score.scorer import Scorer
from mbbc_core.lessons.language import parse_arc
from mbbc_core.lessons.settings import Settings, unknown, within
from mbbc_core.messages import quote
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.network import estimate_network
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.replay.content import replay_content

SUBJECT_KEYS = ("data", "class", "columns", "rename", "rows", "learner", "arcs", "smoothing")
_MOST_NUMBERED_CLASSES = 10
_FEWEST_ROWS = 3


class Subject:
    def __init__(self, settings: Settings) -> None:
        whole, self.sample = _read_data(settings)
        self.frame = _frame(whole, settings)
        self.X, self.y = self.frame.iloc[:, :-1], self.frame.iloc[:, -1]
        self.table: CodedTable = learn_table(self.X, self.y)
        self.names, self.target = self.table.names, self.table.target
        self.learner = known_learner(settings.text("learner", "mbbc"))
        self.smoothing = settings.number("smoothing", 0, 1000, 1)
        self._given_arcs = self._read_arcs(settings.texts("arcs")) if "arcs" in settings else None
        self._models: dict[str, NetworkClassifier] = {}
        self._accuracies: dict[str, float] = {}

    def node(self, name: str) -> int:
        if name not in self.names:
            raise unknown("column", name, self.names)
        return self.names.index(name)

    def code(self, node: int, label: str) -> int:
        labels = self.table.variables[node].labels
        if label not in labels:
            raise unknown(f"value of {quote(self.names[node])} called", label, labels)
        return labels.index(label)

    def row(self, values: Mapping[str, str]) -> NDArray:
        """A code for each node, from labels by column. The others are unknown."""
        row = np.full(len(self.names), UNKNOWN)
        for name, label in values.items():
            row[self.node(name)] = self.code(self.node(name), label)
        return row

    def matching(self, row: NDArray) -> NDArray:
        """Which rows of the table agree with all that is known of ``row``."""
        known = row != UNKNOWN
        return np.all(self.table.codes[known] == row[known, None], axis=0)

    def unfitted(self, learner: str) -> NetworkClassifier:
        return make_learner(known_learner(learner), {"smoothing": self.smoothing})

    def model(self, learner: str) -> NetworkClassifier:
        if learner not in self._models:
            self._models[learner] = self.unfitted(learner).fit(self.X, self.y)
        return self._models[learner]

    def accuracy(self, learner: str) -> float:
        """On held-out rows, over the splits that Compare uses by default."""
        if learner not in self._accuracies:
            splits = Protocol().splits(self.cases.classes)
            trials = (run_trial(self.cases, self.unfitted(learner), split) for split in splits)
            self._accuracies[learner] = float(np.mean([np.mean(t.truth == t.decisions) for t in trials]))
        return self._accuracies[learner]

    @cached_property
    def arcs(self) -> list[Arc]:
        """Those that the file gives, or else the learner's."""
        return self.model(self.learner).trace_.arcs() if self._given_arcs is None else self._given_arcs

    @cached_property
    def classifier(self) -> Classifier:
        """The Bayesian network with ``arcs``, and tables counted from the rows."""
        parents = [tuple(p for p, child in self.arcs if child == node) for node in range(len(self.names))]
        return Classifier(estimate_network(self.table, parents, self.smoothing))

    @cached_property
    def replay(self) -> Json:
        # A lesson has no inspector, which is what the count tables are for.
        return replay_content(self.model(self.learner), self.sample.title if self.sample else "") | {
            "counts": {}
        }

    @cached_property
    def cases(self) -> EvaluationTable:
        return EvaluationTable.of(self.frame, self.names[-1])

    @cached_property
    def scorer(self) -> Scorer:
        return Scorer(self.table)

    def _read_arcs(self, texts: list[str]) -> list[Arc]:
        arcs = list(dict.fromkeys((self.node(a), self.node(b)) for a, b in map(parse_arc, texts)))
        if cycle := next(nx.simple_cycles(nx.DiGraph(arcs)), None):
            path = " -> ".join(self.names[node] for node in [*cycle, cycle[0]])
            raise InputError(f"The arcs form a cycle: {path}. Take one of them out.")
        return arcs


def known_learner(key: str) -> str:
    if key not in offered("replay"):
        raise unknown("learner", key, offered("replay"))
    return key


def _read_data(settings: Settings) -> tuple[pd.DataFrame, Sample | None]:
    """The bundled sample that ``data`` names, or the table that it holds on several lines."""
    data = settings.values.get("data")
    if isinstance(data, str) and "\n" in data.strip():
        with within("'data'"):
            return read_table(data.strip().encode(), "data.csv", encoding="utf-8", header=True), None
    name = settings.text("data")
    if name not in catalogue():
        raise unknown("sample", name, catalogue())
    return load_sample(name), catalogue()[name]


def _frame(frame: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """The chosen rows and columns under their new names, with the class last."""
    target, renamed = settings.text("class", frame.columns[-1]), settings.words("rename")
    columns = [name for name in settings.texts("columns", list(frame.columns)) if name != target]
    for name in (target, *columns, *renamed):
        if name not in frame.columns:
            raise unknown("column", name, list(frame.columns))
    if not columns:
        raise InputError("'columns' must name a column besides the class.")
    if frame[target].dtype.kind in "fiu" and frame[target].nunique() > _MOST_NUMBERED_CLASSES:
        raise InputError(f"The class {quote(target)} holds measurements. Choose a column of labels.")
    frame = frame.loc[frame[target].notna(), [*columns, target]].rename(columns=renamed)
    if frame.columns.has_duplicates:
        raise InputError("'rename' gives two columns the same name. Change one of them.")
    if len(frame) < _FEWEST_ROWS:
        raise InputError(f"The table needs at least {_FEWEST_ROWS} rows with a class.")
    n_rows: Any = settings.number("rows", _FEWEST_ROWS, len(frame), len(frame))
    return frame.sample(int(n_rows), random_state=0).sort_index()
