"""The classifiers that Compare offers."""

from collections.abc import Collection, Sequence
from typing import Any

from mbbc_core.evaluate.contenders import TITLES, contenders
from mbbc_core.ui.compare.state import CompareState, in_order
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.editor.state import OWN, own_network, own_title
from mbbc_core.ui.option_values import current_options

_FLATTERY = (
    "Your network’s arcs were chosen while looking at all the rows, which flatters its held-out figures. "
    "The others are learned afresh on each split."
)


def offered(dataset: Dataset) -> dict[str, str]:
    """Titles by key."""
    return TITLES | own_title(dataset)


def admit_own(state: CompareState, dataset: Dataset) -> None:
    """Add the visitor's own network to those compared, the first time that there is one."""
    if own_title(dataset) and not state.has_met_own:
        state.models, state.has_met_own = in_order([*state.models, OWN]), True


def own_notes(keys: Collection[str]) -> list[str]:
    """The caveat that goes with the visitor's own network, if it is among ``keys``."""
    return [_FLATTERY] if OWN in keys else []


def chosen_models(dataset: Dataset, keys: Sequence[str], seed: int) -> dict[str, Any]:
    """Unfitted, with the sidebar's options. A key that is not on offer is passed over."""
    titles = offered(dataset)
    models = {key: own_network(dataset) if key == OWN else key for key in keys if key in titles}
    return contenders(models, current_options(), seed) if models else {}
