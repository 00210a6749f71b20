"""All the findings on one table with one learner. Each part is worked out when it is first asked for."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.table import encode_rows
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import code_table
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.findings import effects
from mbbc_core.evaluate.findings.columns import Column
from mbbc_core.evaluate.findings.copies import Overlap
from mbbc_core.evaluate.findings.dependence import Dependence
from mbbc_core.evaluate.findings.effects import Effect, Grid
from mbbc_core.evaluate.findings.held_out import HeldOut, fit_table, hold_out
from mbbc_core.evaluate.findings.pairs import Pair, joint_effects
from mbbc_core.evaluate.findings.reasons import HINT, LEVEL, MOST_GIVEN, Reason, reasons
from mbbc_core.evaluate.findings.uncertainty import log_odds
from mbbc_core.evaluate.findings.worth import Step, Worth, growth_curve, shuffled_worth
from mbbc_core.learn.progress import Watcher
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.importance import importances

DEFAULT_LEARNER = "mbbc-lean"
MOST_RANKED = 60
_MOST_PAIRS = 3
_MOST_STRATA = 12
_COMMON = 0.05
_LINK_LEVEL = 0.005  # for single columns, and again for pairs


@dataclass(frozen=True, eq=False)
class Study:
    """``classifier`` was fitted to all of ``cases``. Columns are nodes, and classes are codes."""

    cases: EvaluationTable
    held_out: HeldOut
    classifier: Classifier
    seed: int = 0
    _effects: dict[int, Effect] = field(default_factory=dict)

    @cached_property
    def columns(self) -> list[Column]:
        return [Column.of(column) for _, column in self.cases.X.items()]

    @cached_property
    def top_class(self) -> int | None:
        """The highest class that is not rare, if the classes have an order."""
        column, classes = Column.of(self.cases.y), self.cases.classes
        is_common = self.cases.class_rows[classes] >= _COMMON * len(classes)
        if not column.is_ordered or not is_common.any():
            return None
        return int(classes[np.where(is_common, column.values, -np.inf).argmax()])

    @property
    def has_signal(self) -> bool:
        return self.held_out.beats_chance and bool(self.classifier.network.blanket)

    @cached_property
    def overlooked(self) -> tuple[int, ...]:
        """A column, or else a pair, whose link to the class is beyond chance. For when there is no signal."""
        nodes = sorted(range(len(self.columns)), key=lambda node: self.dependence.alone(node).p)
        if self.dependence.alone(nodes[0]).p * len(nodes) < _LINK_LEVEL:
            return (nodes[0],)
        return next((pair[:2] for pair in joint_effects(self.dependence, nodes, (), _LINK_LEVEL)), ())

    @cached_property
    def worth(self) -> dict[int, Worth]:
        """The blanket's columns, the most valuable first. Of a large blanket, those it relies on most."""
        worth = shuffled_worth(self.held_out, self.stand_ins, self.seed)
        return dict(sorted(worth.items(), key=lambda item: -round(item[1].loss.value, 9)))

    @cached_property
    def proven(self) -> list[int]:
        """The columns whose worth is clearly above zero, the most valuable first."""
        return [node for node, worth in self.worth.items() if worth.loss.low > 0] if self.has_signal else []

    @cached_property
    def blanket(self) -> list[int]:
        return list(dict.fromkeys([*self.worth, *self._relied_on]))

    @cached_property
    def copies(self) -> dict[int, dict[int, float]]:
        return self._overlap.near_copies(self._relied_on[:MOST_RANKED])

    @cached_property
    def stand_ins(self) -> dict[int, list[int]]:
        """The near-copies outside the blanket, each under the column that it is most like."""
        blanket = self.classifier.network.blanket
        return {
            node: [other for other in copies if other not in blanket and self._original(other) == node]
            for node, copies in self.copies.items()
        }

    @cached_property
    def curve(self) -> list[Step]:
        return growth_curve(self.held_out, self.seed)

    @cached_property
    def pairs(self) -> list[Pair]:
        given = self.blanket[:MOST_GIVEN]
        return joint_effects(self.dependence, given, given, HINT)[:_MOST_PAIRS]

    @cached_property
    def reasons(self) -> list[Reason]:
        return reasons(self.dependence, self._overlap, self.blanket, log_odds(self._scores), self.copies)

    @property
    def missed(self) -> list[int]:
        return (
            [reason.node for reason in self.reasons if reason.kind == "tells more"] if self.has_signal else []
        )

    @cached_property
    def dependence(self) -> Dependence:
        return Dependence(self.columns, self.cases.classes, self.held_out.groups, self.seed)

    def effect(self, node: int) -> Effect:
        """Only a column of the blanket has adjusted rates."""
        if node not in self._effects:
            cases = self.cases
            effect = effects.raw_effect(
                self.columns[node], cases.classes, cases.target.arity, self.held_out.groups
            )
            if node in self.classifier.network.blanket:
                rates = effects.adjusted_rates(
                    self.classifier, self._codes, self._scores, node, effect.levels
                )
                effect = replace(effect, adjusted=rates)
            self._effects[node] = effect
        return self._effects[node]

    def is_linked(self, node: int) -> bool:
        """Whether the column's rates differ by more than chance, with nothing else known.

        Less is asked of a column that has shown its worth on held-out rows.
        """
        return self.dependence.alone(node).p < (LEVEL if node in self.proven else HINT)

    def reversed_by(self, node: int, state: int) -> int | None:
        """The column within whose levels this one's raw effect points the other way."""
        others = [other for other in self.blanket[:_MOST_STRATA] if other != node]
        effect, strata = self.effect(node), [self.effect(other).levels for other in others]
        is_positive = self.cases.classes == state
        at = effects.reversing(effect, is_positive, effect.contrast(state), strata, self.held_out.groups)
        return None if at is None else others[at]

    def is_turned(self, node: int, state: int) -> bool:
        """Whether a column that the learner missed points the other way once the blanket is known."""
        if node in self.classifier.network.blanket or node not in self.missed:
            return False
        effect = self.effect(node)
        high, low = (np.isin(effect.levels.codes, side) * 1.0 for side in effect.contrast(state)[:2])
        return (
            self.dependence.falling(high - low, state, self.blanket[:MOST_GIVEN], log_odds(self._scores)).p
            < LEVEL
        )

    def grid(self, first: int, second: int) -> Grid:
        return effects.grid(
            self.columns[first], self.columns[second], self.cases.classes, self.cases.target.arity
        )

    def _original(self, copy: int) -> int:
        return max(self.copies, key=lambda node: self.copies[node].get(copy, 0))

    @cached_property
    def _relied_on(self) -> list[int]:
        shares = importances(self.classifier)
        return sorted(self.classifier.network.blanket, key=lambda node: -shares[node])

    @cached_property
    def _overlap(self) -> Overlap:
        return Overlap(self.columns, self.seed)

    @cached_property
    def _codes(self) -> NDArray:
        return encode_rows(self.classifier.network.variables, self.cases.X)

    @cached_property
    def _scores(self) -> NDArray:
        return self.classifier.posterior(self._codes).scores


def run_study(
    cases: EvaluationTable,
    model: NetworkClassifier,
    seed: int = 0,
    n_jobs: int | None = None,
    progress: Watcher | None = None,
) -> Study:
    held_out = hold_out(cases, model, seed, n_jobs, progress)
    return Study(cases, held_out, fit_table(model, code_table(model, cases.X, cases.y)), seed)
