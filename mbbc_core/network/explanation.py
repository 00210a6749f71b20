"""Why a row gets its probability: the way from the prior, one family at a time, in log odds."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import expit, logsumexp

from mbbc_core.data.indexes import index_of
from mbbc_core.data.variables import UNKNOWN
from mbbc_core.messages import printable
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.costs import decide
from mbbc_core.network.cpt import CPT


@dataclass(frozen=True, eq=False)
class Explanation:
    """``prior_log_odds + bars["log_odds"].sum()`` is ``log_odds``, of ``label`` against all other classes.

    Attributes
    ----------
    bars : DataFrame
        A row for each family of the blanket, under the name of its child: that column's ``value`` (None if
        unknown), the other parents that it is ``given``, its ``log_odds``, and the ``probability`` so far.
    counts : DataFrame
        By family and class, the training rows that agree with what is known of the family (``count``), out
        of those that agree with its parents (``total``). Empty for a learner that predicts with weights.
    approximate, approximate_bars : bool
        Whether unknown values were sampled for the probability, and for any step on the way to it.
    """

    label: Any
    probability: float
    log_odds: float
    prior: float
    prior_log_odds: float
    bars: pd.DataFrame
    counts: pd.DataFrame
    approximate: bool
    approximate_bars: bool

    def __repr__(self) -> str:
        sign = "≈" if self.approximate else "="
        heading = f"P({self.label}) {sign} {self.probability:.4f}, from a prior of {self.prior:.4f}"
        bars = self.bars.drop(columns="given").to_string(max_rows=60, float_format="{:.4f}".format)
        return printable(f"{heading}\n{bars}")


def explain(
    classifier: Classifier, row: NDArray, state: int | None, costs: NDArray | None, *, by_tables: bool = True
) -> Explanation:
    """Explain the class ``state``, or else the predicted one. Only ``by_tables`` are there counts."""
    network = classifier.network
    nodes, steps = classifier.steps(row)
    if state is None:
        state = int(decide(steps.probabilities[-1:], costs)[0])
    log_odds = steps.scores[:, state] - logsumexp(np.delete(steps.scores, state, axis=1), axis=1)
    names, classes = network.names, network.variables[-1].states

    def value(node: int) -> str | None:
        return None if row[node] == UNKNOWN else network.variables[node].labels[row[node]]

    def given(node: int) -> str:
        parents = [p for p in network.cpts[node].parents if p != network.target and by_tables]
        return ", ".join(names[p] + (" unknown" if value(p) is None else f" = {value(p)}") for p in parents)

    families = index_of((names[node] for node in nodes), "family")
    bars = pd.DataFrame(
        {
            "value": pd.Series(map(value, nodes), families, dtype=object),
            "given": pd.Series(index_of(map(given, nodes)), families),
            "log_odds": np.diff(log_odds),
            "probability": expit(log_odds[1:]),
        }
    )
    counted = [n for n in nodes if by_tables and (n == network.target or row[n] != UNKNOWN)]
    counts = pd.DataFrame(
        np.array(
            [_counts(network.cpts[node], row) for node in counted], network.cpts[-1].counts.dtype
        ).reshape(-1, 2),
        pd.MultiIndex.from_product(
            [index_of((names[node] for node in counted), "family"), index_of(classes, "class")]
        ),
        ["count", "total"],
    )
    return Explanation(
        label=classes[state],
        probability=float(steps.probabilities[-1, state]),
        log_odds=float(log_odds[-1]),
        prior=float(steps.probabilities[0, state]),
        prior_log_odds=float(log_odds[0]),
        bars=bars,
        counts=counts,
        approximate=bool(steps.approximate[-1]),
        approximate_bars=bool(steps.approximate.any()),
    )


def _counts(cpt: CPT, row: NDArray) -> NDArray:
    """N_ijk and N_ij of Eq. 4 for each class, summed over the parents that are unknown."""
    target = len(row) - 1
    j, k = np.divmod(cpt.cells, cpt.arity)
    wanted = row[list(cpt.parents), None]
    rows = cpt.counts * ((cpt.configurations == wanted) | (wanted == UNKNOWN)).all(axis=0)[j]
    if cpt.node == target:
        return np.column_stack([np.bincount(k, rows, cpt.arity), np.full(cpt.arity, rows.sum())])
    axis = cpt.parents.index(target)
    classes, n_classes = cpt.configurations[axis, j], cpt.shape[axis]
    return np.column_stack([np.bincount(classes, n, n_classes) for n in (rows * (k == row[cpt.node]), rows)])
