"""LeanMBBC's last stage: weak effects and joint effects, which a table of counts has too few rows to show."""

import numpy as np

from mbbc_core.learn.lean import thresholds
from mbbc_core.learn.lean.decisions import Leave, StopTakingBack, TakeBack
from mbbc_core.learn.lean.drawing import arcs_of, blanket, is_joined, joining_arcs, without
from mbbc_core.learn.lean.evidence import ScoreTests
from mbbc_core.learn.lean.proposals import Columns, Proposer
from mbbc_core.learn.lean.prune import strict_scorer
from mbbc_core.learn.lean.redundancy import Explainer
from mbbc_core.learn.lean.terms import Term
from mbbc_core.learn.lean.weights import fine_table, fit_terms
from mbbc_core.learn.progress import watched
from mbbc_core.learn.search import Search
from mbbc_core.learn.stages import Stage

TAKE_BACK = Stage(
    "take-back",
    "Take back",
    "took in {entered} to explain the errors that remained, and let {left} go. The blanket has {blanket}",
    {
        "each": "Fit weights, and test what would explain the errors:",
        "column": " a column with enough evidence comes in",
        "joint": " columns that matter together are joined",
        "leave": "A column that the weights do not need leaves",
        "stop": "Stop when nothing has enough evidence",
    },
    idle="left the blanket and its arcs as they were",
)
_MOST_ROUNDS, _TERMS_A_ROUND = 25, 4
_MOST_FEATURES = 600
_LEAST_SHARE_OF_BEST = 1 / 8  # after a far stronger term, the model is refitted before a weak one is judged


def take_back(search: Search) -> None:
    search.begin(TAKE_BACK)
    stage = _TakingBack(search)
    for _ in watched(range(_MOST_ROUNDS)):
        if not stage.grow():
            break
    stage.shrink()
    stage.stop()


class _TakingBack:
    def __init__(self, search: Search) -> None:
        self._search = search
        self._kept = blanket(search.parents)
        self._terms, self._model = fit_terms(fine_table(search.table), sorted(self._kept), [])
        self._proposer = Proposer(self._terms, self._model)
        self._scorer = strict_scorer(search.table)
        self._barred: set[Columns] = set()

    @property
    def _outside(self) -> set[int]:
        return set(self._proposer.columns) - self._kept

    def grow(self) -> bool:
        """One round. Pairs of outside columns are many, so they are tried only when all else fails."""
        if self._model.design.shape[1] > _MOST_FEATURES:
            return False
        proposer, outside = self._proposer, self._outside
        handicap = float(np.log(max(1.0, 2 * len(outside) / max(1, len(self._kept)))))
        if self._take(self._singles() + proposer.extensions(outside, handicap)):
            return True
        return self._take(proposer.outside_pairs(outside))

    def shrink(self) -> None:
        """Drop the columns that later terms, or finer bins, have made redundant."""
        search, model = self._search, self._model
        model.fit(6)
        while weakest := self._weakest():
            support, node = weakest
            self._kept.remove(node)
            removed = arcs_of(search, node)
            reason = Explainer(self._scorer.table).explain(node, self._kept)._asdict()
            gain = search.gain_of((), removed)
            search.record(
                Leave(stage=search.stage, removed=removed, gain=gain, node=node, evidence=support, **reason)
            )
            model.remove(node)
            model.fit(2)

    def stop(self) -> None:
        if singles := self._singles():
            tests = ScoreTests(self._model, singles)
            evidence = np.array([tests.evidence(place) for place in range(len(singles))])
            needed = thresholds.for_column(
                evidence, len(self._outside), len(self._kept), self._search.table.total
            )
            candidates = np.array([term.nodes[0] for term in singles])
            self._search.record(
                StopTakingBack(
                    stage=self._search.stage, candidates=candidates, evidence=evidence, needed=needed
                )
            )

    def _singles(self) -> list[Term]:
        return self._proposer.singles({node for node in self._outside if (node,) not in self._barred})

    def _take(self, proposals: list[Term]) -> bool:
        """Accept the proposals with most evidence to spare, each test allowing for those before."""
        proposals = [term for term in proposals if term.nodes not in self._barred]
        if not proposals:
            return False
        tests = ScoreTests(self._model, proposals)
        needed = self._needed(proposals, tests)
        waiting = list(range(len(proposals)))
        margins: list[float] = []
        while waiting and len(margins) < _TERMS_A_ROUND:
            evidence = {place: tests.evidence(place) for place in waiting}
            best = max(waiting, key=lambda place: round(evidence[place] - needed[place], 6))
            margin = evidence[best] - needed[best]
            if margin <= max(0.0, max(margins, default=0.0) * _LEAST_SHARE_OF_BEST - 1):
                break
            if self._accept(proposals[best], evidence[best], needed[best]):
                tests.accept(best)
                margins.append(margin)
            done = {proposals[best].nodes, *((node,) for node in self._kept)}
            waiting = [place for place in waiting if proposals[place].nodes not in done]
        if margins:
            self._model.fit(3)
        return bool(margins)

    def _needed(self, proposals: list[Term], tests: ScoreTests) -> list[float]:
        n_kept, n_outside = len(self._kept), len(self._outside)
        present = {term.nodes for term in self._model.terms}
        alone = [tests.evidence(place) for place, term in enumerate(proposals) if len(term.nodes) == 1]
        for_column = thresholds.for_column(np.array(alone), n_outside, n_kept, self._search.table.total)

        def needed(nodes: Columns) -> float:
            n_entering = len(set(nodes) - self._kept)
            if len(nodes) == 1:
                return for_column
            if n_entering:
                return thresholds.for_joint_entry(
                    n_outside * (len(present) if n_entering == 1 else n_outside)
                )
            n_tried, n_found = len(present) * (n_kept - 1) / 2, sum(len(own) > 1 for own in present)
            return thresholds.for_joint_effect(
                n_tried, n_found, is_drawn=is_joined(self._search.parents, nodes)
            )

        return [needed(term.nodes) for term in proposals]

    def _accept(self, term: Term, evidence: float, needed: float) -> bool:
        search, arcs = self._search, joining_arcs(self._search, self._scorer, term.nodes)
        if arcs is None:
            self._barred.add(term.nodes)
            return False
        search.record(
            TakeBack(
                stage=search.stage,
                arcs=arcs,
                gain=search.gain_of(arcs),
                columns=term.nodes,
                entering=tuple(node for node in term.nodes if node not in self._kept),
                evidence=evidence,
                needed=needed,
            )
        )
        # A new child may have required parents, which come in with it.
        entering = sorted(blanket(search.parents) - self._kept)
        self._kept.update(entering)
        self._model.add([own for node in entering for own in self._terms.alone(node)])
        if len(term.nodes) > 1:
            self._model.add([term])
        return True

    def _weakest(self) -> tuple[float, int] | None:
        """The column with least support, if that is too little and no other term needs its arcs."""
        search, model = self._search, self._model
        linked = {*search.parents[search.target], *search.children[search.target]}
        n_classes = search.table.variables[-1].arity
        for support, node in sorted((model.support(node), node) for node in self._kept):
            if support >= thresholds.for_staying(n_classes, is_spouse=node not in linked):
                continue
            parents = without(search.parents, arcs_of(search, node))
            others = {term.nodes for term in model.terms if node not in term.nodes}
            if blanket(parents) == self._kept - {node} and all(is_joined(parents, own) for own in others):
                return support, node
        return None
