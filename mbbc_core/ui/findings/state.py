"""What the Findings page shows."""

from dataclasses import dataclass

from mbbc_core.data.variables import label_text
from mbbc_core.estimators.registry import offered
from mbbc_core.evaluate.findings.study import DEFAULT_LEARNER
from mbbc_core.evaluate.splits import MAX_SEED
from mbbc_core.ui import link
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.page_state import PageState, linked


def _class_reader(dataset: Dataset) -> link.Reader:
    return link.one_of([label_text(label) for label in dataset.y.unique()])


def _column_reader(dataset: Dataset) -> link.Reader:
    return link.one_of(dataset.X.columns)


@dataclass
class FindingsState(PageState):
    page = "findings"
    learner: str = linked(DEFAULT_LEARNER, link.one_of(offered()))
    # None is the data set's own or, of several classes, one to suit each column.
    positive: str | None = linked(None, read_for=_class_reader, per_dataset=True, private=True)
    column: str | None = linked(None, read_for=_column_reader, per_dataset=True, private=True)
    every: bool = linked(False, link.switch)
    seed: int = linked(0, link.between(0, MAX_SEED))
