"""The classifiers that Compare offers."""

from collections.abc import Sequence
from typing import Any

from mbbc_core.evaluate.contenders import TITLES, contenders
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.option_values import current_options


def offered(dataset: Dataset) -> dict[str, str]:
    """Titles by key."""
    return dict(TITLES)


def chosen_models(dataset: Dataset, keys: Sequence[str], seed: int) -> dict[str, Any]:
    """Unfitted, with the sidebar's options. A key that is not on offer is passed over."""
    keys = [key for key in keys if key in offered(dataset)]
    return contenders(keys, current_options(), seed) if keys else {}
