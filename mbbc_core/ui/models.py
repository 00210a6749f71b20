"""Fitted models for the pages."""

from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.identifiers import identifiers_told
from mbbc_core.estimators.registry import LEARNERS, make_learner
from mbbc_core.learn.progress import watching
from mbbc_core.ui.cache import remember
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.editor.state import OWN, own_network
from mbbc_core.ui.option_values import current_options
from mbbc_core.ui.progress import progress_bar


def fitted_model(dataset: Dataset, learner: str = "mbbc") -> NetworkClassifier:
    """``learner`` fitted to all the rows, with the sidebar's options. Shared: do not change it."""
    model = own_network(dataset) if learner == OWN else make_learner(learner, current_options())

    def fit() -> NetworkClassifier:
        with (
            progress_bar(f"Learning {LEARNERS[learner].title}") as report,
            watching(report),
            identifiers_told(),
        ):
            return model.fit(dataset.X, dataset.y)

    return remember(dataset, ("model", learner, model.get_params()), fit, private=learner == OWN)
