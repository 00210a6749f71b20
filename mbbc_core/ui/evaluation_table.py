"""A data set made ready for testing on held-out rows."""

from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.ui.cache import remember
from mbbc_core.ui.dataset import Dataset


def evaluation_table(dataset: Dataset) -> EvaluationTable:
    return remember(dataset, "cases", lambda: fresh_evaluation_table(dataset))


def fresh_evaluation_table(dataset: Dataset) -> EvaluationTable:
    """For work outside the visitor's session, such as a download's, which cannot reach its cache."""
    return EvaluationTable.of(dataset.frame, dataset.target, dataset.groups)
