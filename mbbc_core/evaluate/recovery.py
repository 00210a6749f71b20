"""How much of a known network's Markov blanket a learner finds in rows drawn from it."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.evaluate.parallel import run_jobs
from mbbc_core.evaluate.structure import Structure, find_structure
from mbbc_core.learn.decisions import Arc
from mbbc_core.learn.progress import Watcher
from mbbc_core.network.known.network import KnownNetwork

Verdict = Literal["found", "reversed", "missed", "extra"]


class Agreement(NamedTuple):
    """How many things were learned, how many are true, and how many are both. 0 of 0 is NaN."""

    learned: int
    true: int
    both: int

    @property
    def precision(self) -> float:
        return self.both / self.learned if self.learned else math.nan

    @property
    def recall(self) -> float:
        return self.both / self.true if self.true else math.nan


@dataclass(frozen=True)
class Recovery:
    true: Structure
    learned: Structure

    @property
    def node_verdicts(self) -> dict[int, Verdict]:
        """For every node of either blanket."""
        true, learned = self.true.blanket, self.learned.blanket
        return {
            node: "extra" if node not in true else "found" if node in learned else "missed"
            for node in sorted(true | learned)
        }

    @property
    def arc_verdicts(self) -> dict[Arc, Verdict]:
        """For every arc of either blanket. A reversed arc stands once, in its true direction."""
        learned = set(self.learned.blanket_arcs)
        verdicts: dict[Arc, Verdict] = {
            arc: "found" if arc in learned else "reversed" if arc[::-1] in learned else "missed"
            for arc in self.true.blanket_arcs
        }
        extra = [arc for arc in sorted(learned) if arc not in verdicts and arc[::-1] not in verdicts]
        return verdicts | dict.fromkeys(extra, "extra")

    @property
    def nodes(self) -> Agreement:
        return _agreement(self.node_verdicts.values())

    @property
    def arcs(self) -> Agreement:
        """In either direction, since data often cannot tell which way an arc points."""
        return _agreement(self.arc_verdicts.values())


def true_structure(network: KnownNetwork, target: str) -> Structure:
    """Renumbered as a learner sees it: the other variables in the file's order, then the class."""
    order = sorted(range(len(network.names)), key=lambda node: network.names[node] == target)
    place = {node: position for position, node in enumerate(order)}
    parents = tuple(tuple(place[parent] for parent in network.parents[node]) for node in order)
    return Structure(tuple(network.names[node] for node in order), parents)


def recover(
    model: NetworkClassifier,
    network: KnownNetwork,
    target: str,
    sizes: Sequence[int],
    *,
    seed: int = 0,
    n_jobs: int | None = None,
    progress: Watcher | None = None,
) -> dict[int, Recovery]:
    """Learn from the first rows of one sample, at each of ``sizes`` that holds more than one class."""
    frame, true = network.sample(max(sizes), seed), true_structure(network, target)
    X, y = frame.drop(columns=target), frame[target]
    usable = [size for size in sizes if y.iloc[:size].nunique() > 1]
    tasks = [(model, X.iloc[:size], y.iloc[:size]) for size in usable]
    learned = run_jobs(find_structure, tasks, n_jobs, progress)
    return {size: Recovery(true, structure) for size, structure in zip(usable, learned, strict=True)}


def _agreement(verdicts: Collection[Verdict]) -> Agreement:
    missed, extra = (sum(verdict == kind for verdict in verdicts) for kind in ("missed", "extra"))
    return Agreement(len(verdicts) - missed, len(verdicts) - extra, len(verdicts) - missed - extra)
