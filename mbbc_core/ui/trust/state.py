"""What the Trust page shows."""

from dataclasses import dataclass

from mbbc_core.estimators.registry import offered
from mbbc_core.ui import link
from mbbc_core.ui.page_state import PageState, linked
from mbbc_core.ui.selection import data_sources

KNOWN_SAMPLE = "asia"
NETWORKS = {KNOWN_SAMPLE: "Asia", "traffic": "Traffic"}  # each is a BIF file among the samples
VIEWS = {"bootstrap": "Resampled rows", "truth": "Known network"}
SIZES = (20, 50, 100, 200, 500, 1_000, 2_000, 5_000, 10_000, 20_000, 50_000, 100_000)
RESAMPLES = (20, 50, 100, 200, 500, 1_000)
MAX_SEED = 9_999


@dataclass
class TrustState(PageState):
    page = "trust"
    # Until one is chosen, the one that suits the data set.
    view: str | None = linked(None, link.one_of(VIEWS))
    learner: str = linked("mbbc", link.one_of(offered("export")))
    resamples: int = linked(100, link.one_of(RESAMPLES))
    copies: str = linked("once", link.one_of(("once", "all")))
    # The percentage of resamples under which an arc is not drawn.
    least: int = linked(25, link.one_of(range(0, 101, 5)))
    rows: int = linked(1_000, link.one_of(SIZES))
    seed: int = linked(0, link.between(0, MAX_SEED))
    network: str = linked(KNOWN_SAMPLE, link.one_of(NETWORKS))
    beside: bool = linked(False, link.switch)  # whether a second learner is shown too
    node: str | None = linked(None, str)  # the class of the known network

    @property
    def shown_view(self) -> str:
        return self.view or ("truth" if data_sources().current_id == KNOWN_SAMPLE else "bootstrap")

    @property
    def pair(self) -> tuple[str, str]:
        """The chosen learner and the one that can stand beside it. LeanMBBC is always the second."""
        return "mbbc" if self.learner == "mbbc-lean" else self.learner, "mbbc-lean"
