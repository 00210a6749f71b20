"""What the Build page shows."""

from dataclasses import dataclass, replace

import numpy as np

from mbbc_core.data.table import declare_states
from mbbc_core.estimators.registry import offered
from mbbc_core.ui import link
from mbbc_core.ui.cache import remember
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.page_state import PageState, linked

VIEWS = {"replay": "Replay", "stages": "Stages", "learners": "Four classifiers", "edit": "Build it yourself"}
_FEWEST_ROWS = 5


def _size_reader(dataset: Dataset) -> link.Reader:
    n_rows = len(dataset.frame)
    return lambda text: size if (size := link.between(2, n_rows)(text)) < n_rows else None


@dataclass
class BuildState(PageState):
    page = "build"
    learner: str = linked("mbbc", link.one_of(offered("replay")))
    view: str = linked("replay", link.one_of(VIEWS))
    # Of the training set; None is all the rows.
    size: int | None = linked(None, read_for=_size_reader, per_dataset=True)
    # Where the user last rested; None is the finished network.
    step: str | None = linked(None, str, per_dataset=True)
    replay_id: str | None = None  # of the replay that `step` belongs to
    start: str | None = None  # where the player opens: kept fixed while it is on the page


def training_sizes(n_rows: int, chosen: int | None) -> list[int]:
    """5, 10, 20, 50 and so on, up to all the rows."""
    rounded = {lead * 10**power for power in range(len(str(n_rows))) for lead in (1, 2, 5)}
    return sorted({size for size in rounded if _FEWEST_ROWS <= size < n_rows} | {chosen or n_rows, n_rows})


def first_rows(dataset: Dataset, size: int | None) -> Dataset:
    """A random ``size`` rows, which include those of every smaller size, and always two classes."""
    if size is None:
        return dataset

    def draw() -> Dataset:
        order = np.random.default_rng(0).permutation(len(dataset.frame))
        classes = dataset.y.factorize()[0][order]
        other = int(np.argmax(classes != classes[0]))
        order[[1, other]] = order[[other, 1]]
        frame = declare_states(dataset.frame, dataset.target)
        return replace(dataset, frame=frame, key=f"{dataset.key}/{size}").take(np.sort(order[:size]))

    return remember(dataset, ("rows", size), draw)
