"""The learners that are set beside LeanMBBC. Those from other packages run only where they are installed."""

from functools import partial
from importlib.util import find_spec
from typing import Any, Self

import networkx as nx
import pandas as pd
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer

from mbbc_core import LeanMBBC, MBBCPlus, MCMCNetwork
from mbbc_core.evaluate.contenders import contenders

_PYAGRUM = {"miic": "useMIIC", "hill-climbing": "useGreedyHillClimbing"}
WHOLE_NETWORKS = (*_PYAGRUM, "mcmc")  # these learn one network, whichever node is the class
_PACKAGES = dict.fromkeys(_PYAGRUM, "pyagrum") | {"ebm": "interpret"}


class PlusOnLean(MBBCPlus):
    """MBBC+ on LeanMBBC's columns. Its weights may combine any of them, joined by arcs or not."""

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> Self:
        kept = LeanMBBC().fit(X, y, sample_weight).markov_blanket_
        return super().fit(X.assign(**dict.fromkeys(X.columns.difference(kept), 0)), y, sample_weight)


def is_installed(key: str) -> bool:
    return key not in _PACKAGES or find_spec(_PACKAGES[key]) is not None


def blankets(key: str, frame: pd.DataFrame) -> dict[str, set[str]]:
    """Every node's blanket in the one network that ``key`` learns, with its defaults."""
    graph = nx.DiGraph(_mcmc_arcs(frame) if key == "mcmc" else _pyagrum_arcs(key, frame))
    graph.add_nodes_from(frame.columns)
    moral = nx.moral_graph(graph)
    return {name: set(moral[name]) for name in frame.columns}


def _mcmc_arcs(frame: pd.DataFrame) -> list[tuple[str, ...]]:
    """The best network of the walk, before it is cut down to one blanket."""
    target = frame.nunique().idxmax()
    trace = MCMCNetwork().fit(frame.drop(columns=target), frame[target]).trace_
    return [tuple(trace.names[node] for node in arc) for arc in trace.arcs(trace.stage_end(1))]


def _pyagrum_arcs(key: str, frame: pd.DataFrame) -> list[tuple[str, ...]]:
    import pyagrum

    # As text that is no number, or pyAgrum would guess at ranges.
    learner = pyagrum.BNLearner("s" + frame.apply(lambda column: column.cat.codes).astype(str))
    learner.setNumberOfThreads(1)
    getattr(learner, _PYAGRUM[key])()
    return [tuple(map(learner.nameFromId, arc)) for arc in learner.learnDAG().arcs()]


def classifier(key: str) -> Any:
    if key == "plus-on-lean":
        return PlusOnLean()
    if key != "ebm":
        return contenders(key)[key]
    from interpret.glassbox import ExplainableBoostingClassifier

    # Two bags in place of its fourteen, which take seven times as long.
    booster = ExplainableBoostingClassifier(outer_bags=2, n_jobs=1, random_state=0)
    return make_pipeline(FunctionTransformer(partial(pd.DataFrame.apply, func=_plain)), booster)


def _plain(column: pd.Series) -> pd.Series:
    return column.astype(object if isinstance(column.dtype, pd.CategoricalDtype) else float)
