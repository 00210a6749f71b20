"""Sahami's k-dependence classifier: each column takes the k best parents among the columns before it."""

import numpy as np

from mbbc_core.learn.decisions import Decision, Node, Nodes, Numbers, decision
from mbbc_core.learn.progress import watched
from mbbc_core.learn.relatives.information import information_with_each
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import Stage

K_PARENTS = Stage(
    "kdb",
    "The k best parents",
    "went through the columns, the most telling first, and added {arcs}",
    {
        "each": "Order the columns by I(it; class). For each:",
        "added": " add the k earlier ones with most I(it; other | class)",
    },
)


@decision("take k parents")
class TakeParents(Decision):
    """``relevance`` is I(node; class), and ``information`` is I(node; candidate | class), in bits."""

    node: Node
    relevance: float
    candidates: Nodes
    information: Numbers


def add_k_parents(search: Search, k: int) -> None:
    search.begin(K_PARENTS)
    relevance = information_with_each(search.scorer, search.target, np.array(search.attributes), ())
    order = np.argsort(-relevance, kind="stable")
    for position in watched(range(len(order))):
        node, earlier = int(order[position]), order[:position]
        shared = information_with_each(search.scorer, node, earlier, (search.target,))
        arcs = tuple((parent, node) for parent in earlier[np.argsort(-shared, kind="stable")[:k]].tolist())
        search.record(
            TakeParents(
                stage=search.stage,
                arcs=arcs,
                gain=search.gain_of(arcs),
                node=node,
                relevance=float(relevance[node]),
                candidates=earlier,
                information=shared,
            )
        )
