"""What each of Compare's tabs is given."""

from dataclasses import dataclass
from functools import cached_property

import streamlit as st
from numpy.typing import NDArray

from mbbc_core.evaluate.experiment import Experiment
from mbbc_core.evaluate.operating import OperatingCondition, operating_condition
from mbbc_core.evaluate.roc import Roc
from mbbc_core.ui.compare.menu import own_notes
from mbbc_core.ui.compare.runs import Models, Runs
from mbbc_core.ui.compare.state import CompareState
from mbbc_core.ui.data.groups_and_counts import leak_notes
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.text import literal
from mbbc_core.viz.comparison.wording import coverage


@dataclass(frozen=True, eq=False)
class View:
    """``costs`` is None until the user sets some."""

    dataset: Dataset
    state: CompareState
    runs: Runs
    models: Models
    experiment: Experiment
    positive: int
    costs: NDArray | None

    @property
    def label(self) -> str:
        return self.experiment.cases.target.labels[self.positive]

    @property
    def notes(self) -> list[str]:
        """Why the scores may be too good."""
        return leak_notes(self.dataset) + own_notes(self.models)

    @cached_property
    def curves(self) -> dict[str, Roc]:
        return self.experiment.curves(self.positive)

    def operating_condition(self, costs: NDArray) -> OperatingCondition | None:
        return operating_condition(costs, self.experiment.cases.class_rows, self.positive)

    def has_curves(self) -> bool:
        """Says so on the page if some splits, or all, give none."""
        if self.experiment.is_complete and (note := coverage(self.experiment, self.positive)):
            (st.caption if self.curves else st.info)(literal(note))
        return bool(self.curves)
