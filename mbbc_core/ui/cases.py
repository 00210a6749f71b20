"""A data set made ready for testing on held-out rows."""

from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.ui.cache import remember
from mbbc_core.ui.dataset import Dataset


def cases_of(dataset: Dataset) -> EvaluationTable:
    return remember(dataset, "cases", lambda: fresh_cases(dataset))


def fresh_cases(dataset: Dataset) -> EvaluationTable:
    """For work outside the visitor's session, such as a download's, which cannot reach its cache."""
    return EvaluationTable.of(dataset.frame, dataset.target, dataset.groups)
