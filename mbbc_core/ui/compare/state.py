"""What the Compare page shows."""

from collections.abc import Sequence
from dataclasses import dataclass

from mbbc_core.data.variables import label_text
from mbbc_core.estimators.registry import PAPER_LEARNERS
from mbbc_core.evaluate.contenders import TITLES
from mbbc_core.evaluate.splits import MAX_SEED, Protocol
from mbbc_core.ui import link
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.editor.state import OWN
from mbbc_core.ui.page_state import PageState, linked

TABS = {
    "overview": "Accuracy and ROC",
    "significance": "Significance",
    "costs": "Costs",
    "precision": "Precision-recall",
    "calibration": "Calibration",
    "learning": "Learning curves",
    "speed": "Speed",
    "download": "Download",
}
MOST_REPEATS = 100
MOST_FOLDS = 20
_KEYS = [*TITLES, OWN]


def in_order(keys: Sequence[str]) -> tuple[str, ...]:
    return tuple(sorted(set(keys), key=_KEYS.index))


def _read_models(text: str) -> tuple[str, ...]:
    return in_order([link.one_of(_KEYS)(key) for key in text.split(",") if key])


def _class_reader(dataset: Dataset) -> link.Reader:
    return link.one_of([label_text(label) for label in dataset.y.unique()])


@dataclass
class CompareState(PageState):
    page = "compare"
    models: Sequence[str] = linked(PAPER_LEARNERS, _read_models)
    repeats: int | None = linked(None, link.between(1, MOST_REPEATS))
    folds: int | None = linked(None, link.between(2, MOST_FOLDS))
    seed: int = linked(0, link.between(0, MAX_SEED))
    # None is the data set's own.
    positive: str | None = linked(None, read_for=_class_reader, per_dataset=True)
    threshold: float = linked(0.5, link.between(0, 1, float))
    # Only False asks for the paper's test. Links of the first release say corrected=1.
    corrected: bool | None = linked(None, link.switch)
    panels: bool = linked(False, link.switch)
    zoom: bool = linked(False, link.switch)
    tab: str = linked("overview", link.one_of(TABS))
    has_met_own: bool = False  # the visitor's own network joins once, and may then be taken out

    @property
    def paper_test(self) -> bool:
        return self.corrected is False

    @property
    def protocol(self) -> Protocol:
        return Protocol(self.repeats, self.folds, self.seed)
