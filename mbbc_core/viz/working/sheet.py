"""One gain's working as the browser shows it. A long table's rarer rows are summed into one line."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.table import CodedTable
from mbbc_core.data.variables import Variable
from mbbc_core.learn.score.criteria import Criterion
from mbbc_core.learn.score.terms import Terms
from mbbc_core.network.cpt import CPT, estimate_cpt
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.replay.counts import commonest, shortened
from mbbc_core.viz.replay.wording import signed
from mbbc_core.viz.working.formulas import Formula, count_text, formula_of
from mbbc_core.viz.working.keys import FamilyChange, read_key, working_key

MOST_ROWS = 12
MOST_STATES = 5
MOST_PARTS = 20
_DIGITS = 6


@dataclass(frozen=True, eq=False)
class Worksheets:
    """``counts(node, parents)`` gives a family's table, from the rows or from a fitted model."""

    variables: Sequence[Variable]
    criterion: Criterion
    counts: Callable[[int, tuple[int, ...]], CPT]

    @classmethod
    def of(cls, table: CodedTable, criterion: Criterion) -> Self:
        return cls(table.variables, criterion, lambda node, parents: estimate_cpt(table, node, parents, 1.0))

    def sheet(self, key: str) -> Json:
        """The two ``tables`` of one family's change or, for several, the ``parts`` that add up."""
        changes = read_key(key, len(self.variables))
        return self._family(changes[0]) if len(changes) == 1 else self._parts(changes)

    def _family(self, change: FamilyChange) -> Json:
        formula, variable = formula_of(self.criterion), self.variables[change.node]
        before, after = (self.counts(change.node, parents) for parents in (change.before, change.after))
        states = np.sort(commonest(after.state_counts, MOST_STATES))
        changed = set(change.before) ^ set(change.after)
        tables = [self._table(cpt, states, changed, formula) for cpt in (before, after)]
        gain = self._terms(after).score - self._terms(before).score
        return {
            "title": self._title(change),
            "node": variable.name,
            "arity": variable.arity,
            "states": [shortened(variable.labels[state]) for state in states],
            "formula": {
                "title": formula.title,
                "symbols": formula.symbols,
                "name": formula.score_name,
                "isProduct": formula.is_product,
            },
            "tables": tables,
            "gain": gain,
            "text": signed(gain),
            "meaning": formula.meaning(gain),
        }

    def _parts(self, changes: list[FamilyChange]) -> Json:
        def gain(change: FamilyChange) -> float:
            node, before, after = change
            return self._terms(self.counts(node, after)).score - self._terms(self.counts(node, before)).score

        gains = np.array([gain(change) for change in changes])
        shown = commonest(np.abs(gains), MOST_PARTS)
        parts = [
            {"title": self._title(changes[at]), "key": working_key([changes[at]]), "text": signed(gains[at])}
            for at in shown
        ]
        rest = np.delete(gains, shown)
        return {
            "title": f"{len(changes):,} columns change their parents",
            "parts": parts,
            "rest": {"n": len(rest), "text": signed(rest.sum())} if len(rest) else None,
            "gain": float(gains.sum()),
            "text": signed(gains.sum()),
        }

    def _table(self, cpt: CPT, states: NDArray, changed: set[int], formula: Formula) -> Json:
        terms = self._terms(cpt)
        shown = np.sort(commonest(cpt.totals, MOST_ROWS))
        rest = np.delete(np.arange(len(cpt.totals)), shown)
        parents = [self.variables[parent] for parent in cpt.parents]
        rows = [
            {"given": [shortened(one.labels[code]) for one, code in zip(parents, codes, strict=True)]}
            | _row(cpt, terms, j, states, formula)
            for j, codes in zip(shown, cpt.configurations[:, shown].T, strict=True)
        ]
        others = {"n": len(rest), "rows": count_text(cpt.totals[rest].sum())}
        penalty = {"label": formula.penalty(terms.q, terms.r), "value": -terms.penalty}
        return {
            "parents": [one.name for one in parents],
            "changed": [at for at, parent in enumerate(cpt.parents) if parent in changed],
            "rows": rows,
            "rest": others | {"value": float(terms.by_configuration[rest].sum())} if len(rest) else None,
            "penalty": penalty if terms.penalty else None,
            "constants": formula.constants(terms.q, terms.r),
            "score": terms.score,
        }

    def _terms(self, cpt: CPT) -> Terms:
        return Terms.of(self.criterion, cpt.family, cpt.cells // cpt.arity, cpt.counts)

    def _title(self, change: FamilyChange) -> str:
        def names(nodes: Sequence[int], others: Sequence[int]) -> str:
            return ", ".join(self.variables[node].name for node in nodes if node not in others)

        node = self.variables[change.node].name
        added, removed = names(change.after, change.before), names(change.before, change.after)
        if added and removed:
            return f"{node} takes {added} in place of {removed}"
        return f"Adding {added} → {node}" if added else f"Removing {removed} → {node}" if removed else node


def _row(cpt: CPT, terms: Terms, j: int, states: NDArray, formula: Formula) -> Json:
    """One combination of the parents' values. The states that are not shown share a last term."""
    own = slice(*np.searchsorted(terms.owners, [j, j + 1]))
    counts, values = np.zeros((2, cpt.arity))
    counts[cpt.cells[own] % cpt.arity], values[cpt.cells[own] % cpt.arity] = cpt.counts[own], terms.cells[own]
    r = terms.r
    pieces = [formula.total(cpt.totals[j], r), *(formula.cell(count, r) for count in counts[states])]
    shown_counts, shown_values = counts[states].tolist(), [terms.totals[j], *values[states]]
    if len(states) < cpt.arity:
        pieces.append("…")
        shown_counts.append(np.delete(counts, states).sum())
        shown_values.append(np.delete(values, states).sum())
    return {
        "counts": [count_text(count) for count in (*shown_counts, cpt.totals[j])],
        "pieces": pieces,
        "terms": np.round(shown_values, _DIGITS).tolist(),
        "value": round(float(terms.by_configuration[j]), _DIGITS),
    }
