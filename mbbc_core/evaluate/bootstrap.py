"""How much of a learned network comes back when it is learned again from resampled rows."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.table import declare_states, training_rows
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.evaluate.parallel import run_jobs
from mbbc_core.evaluate.splits import Division, Protocol
from mbbc_core.evaluate.structure import BLANKET_ROLES, Structure, find_structure
from mbbc_core.learn.decisions import Arc
from mbbc_core.learn.progress import Watcher


@dataclass(frozen=True, eq=False)
class Stability:
    """``whole`` was learned from all the rows. The shares are of the resamples, from 0 to 1."""

    whole: Structure
    resamples: int
    role_shares: dict[str, NDArray]  # for each of BLANKET_ROLES, by node
    blanket_shares: NDArray
    arc_shares: dict[Arc, float]  # every arc ever learned, from all the rows too; the commonest first
    mean_arcs: float


def bootstrap(
    model: NetworkClassifier,
    X: pd.DataFrame,
    y: pd.Series,
    *,
    groups: pd.Series | None = None,
    resamples: int = 100,
    seed: int = 0,
    keep_copies: bool = False,
    n_jobs: int | None = None,
    progress: Watcher | None = None,
) -> Stability:
    """Learn the bins and the structure again from each of ``resamples`` draws with replacement.

    A row drawn twice counts once, unless ``keep_copies``: a score takes copies for independent cases that
    agree on every column, and rewards arcs for explaining that. With ``groups``, whole groups are drawn.
    """
    X, y, _ = training_rows(X, y, model.missing)
    frame = declare_states(pd.concat([X, y], axis=1), str(y.name))
    X, y = frame.iloc[:, :-1], frame.iloc[:, -1]
    seeds = [None, *np.random.SeedSequence(seed).spawn(resamples)]
    division = Division.of(Protocol(), y.cat.codes.to_numpy(), None if groups is None else groups[y.index])
    tasks = [(model, X, y, division, own, keep_copies) for own in seeds]
    whole, *structures = run_jobs(_learn_again, tasks, n_jobs, progress)
    roles = np.array([structure.roles for structure in structures])
    arcs = Counter(dict.fromkeys(whole.arcs, 0))
    arcs.update(arc for structure in structures for arc in structure.arcs)
    return Stability(
        whole,
        resamples,
        {role: (roles == role).mean(axis=0) for role in BLANKET_ROLES},
        np.isin(roles, BLANKET_ROLES).mean(axis=0),
        {arc: count / resamples for arc, count in arcs.most_common()},
        arcs.total() / resamples,
    )


def draw_rows(classes: NDArray, seed: np.random.SeedSequence, keep_copies: bool) -> NDArray:
    """Each row's place goes to a random row of its class, so that no class is ever lost."""
    sizes = np.bincount(classes)
    starts = np.cumsum(sizes) - sizes
    drawn = starts[classes] + np.random.default_rng(seed).integers(sizes[classes])
    rows = np.argsort(classes, kind="stable")[drawn]
    return rows if keep_copies else np.unique(rows)


def _learn_again(
    model: NetworkClassifier,
    X: pd.DataFrame,
    y: pd.Series,
    division: Division,
    seed: np.random.SeedSequence | None,
    keep_copies: bool,
) -> Structure:
    if seed is None:
        return find_structure(model, X, y)
    rows = draw_rows(division.strata, seed, keep_copies)
    if division.units is not None:
        rows = np.arange(len(y)).repeat(np.bincount(rows, minlength=division.n_units)[division.units])
    return find_structure(model, X.take(rows), y.take(rows))
