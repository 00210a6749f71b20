"""The learners that are set beside LeanMBBC. Those from other packages run only where they are installed."""

from functools import partial
from importlib.util import find_spec
from typing import Any

import networkx as nx
import pandas as pd
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer

from mbbc_core.evaluate.contenders import contenders

STRUCTURE_PEERS = {"miic": "useMIIC", "hill-climbing": "useGreedyHillClimbing"}
_PACKAGES = dict.fromkeys(STRUCTURE_PEERS, "pyagrum") | {"ebm": "interpret"}


def is_installed(key: str) -> bool:
    return key not in _PACKAGES or find_spec(_PACKAGES[key]) is not None


def peer_blankets(key: str, frame: pd.DataFrame) -> dict[str, set[str]]:
    """Every node's blanket in the one network that pyAgrum learns, with its defaults."""
    import pyagrum

    # As text that is no number, or pyAgrum would guess at ranges.
    learner = pyagrum.BNLearner("s" + frame.apply(lambda column: column.cat.codes).astype(str))
    learner.setNumberOfThreads(1)
    getattr(learner, STRUCTURE_PEERS[key])()
    graph = nx.DiGraph([tuple(map(learner.nameFromId, arc)) for arc in learner.learnDAG().arcs()])
    graph.add_nodes_from(frame.columns)
    moral = nx.moral_graph(graph)
    return {name: set(moral[name]) for name in frame.columns}


def classifier(key: str) -> Any:
    if key != "ebm":
        return contenders(key)[key]
    from interpret.glassbox import ExplainableBoostingClassifier

    # Two bags in place of its fourteen, which take seven times as long.
    booster = ExplainableBoostingClassifier(outer_bags=2, n_jobs=1, random_state=0)
    return make_pipeline(FunctionTransformer(partial(pd.DataFrame.apply, func=_plain)), booster)


def _plain(column: pd.Series) -> pd.Series:
    return column.astype(object if isinstance(column.dtype, pd.CategoricalDtype) else float)
