"""New cases: what a model makes of their columns, and what it has to say about them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mbbc_core.data.indexes import index_of
from mbbc_core.data.sequences import with_positions
from mbbc_core.data.table import encode_rows
from mbbc_core.data.variables import UNKNOWN
from mbbc_core.errors import InputError
from mbbc_core.messages import quote_some
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.costs import decide
from mbbc_core.network.network import Network

_FIRST_ROWS, _MOST_ROWS = 64, 2**15


def encode_cases(network: Network, frame: pd.DataFrame) -> tuple[NDArray, list[str]]:
    """The codes, and one note on all the values that have to be summed out, if there are any."""
    if absent := absent_columns(network, frame):
        raise InputError(f"The model needs columns that the table lacks: {quote_some(absent, 12)}. Add them.")
    codes = encode_rows(network.variables, frame)
    return codes, summed_out(network, codes, frame)


def encode_case(network: Network, case: Mapping[Any, Any]) -> tuple[NDArray, list[str]]:
    """One row, in which any column may be absent."""
    cells = {str(name): value for name, value in case.items()}
    frame = pd.DataFrame([list(cells.values())], columns=index_of(cells), dtype=object)
    codes = encode_rows(network.variables, frame)
    notes = summed_out(network, codes, frame)
    strangers = sorted(set(cells) - set(network.names))
    if strangers and absent_columns(network, frame):
        notes.append(f"The model has no column {quote_some(strangers)}. Check the spelling.")
    return codes[:, 0], notes


def absent_columns(network: Network, frame: pd.DataFrame) -> list[str]:
    names = network.names
    return [names[node] for node in network.blanket if names[node] not in frame.columns]


def summed_out(network: Network, codes: NDArray, frame: pd.DataFrame) -> list[str]:
    names = network.names
    unknown = {names[node]: np.count_nonzero(codes[node] == UNKNOWN) for node in network.blanket}
    counts = [
        f"{name!r} ({n:,} of {len(frame):,} rows)" for name, n in unknown.items() if n and name in frame
    ]
    return [f"Gaps or values not seen in training were summed out: {', '.join(counts)}."] if counts else []


def sampled(approximate: NDArray) -> list[str]:
    note = (
        f"The probabilities of {approximate.sum():,} of {len(approximate):,} rows are approximate: "
        "they have too many unknown values to sum out exactly, so those were sampled."
    )
    return [note] if approximate.any() else []


@dataclass(frozen=True, eq=False)
class Batch:
    """A table's probabilities as ``[row, class]``. Costs can change without computing them again."""

    labels: tuple[str, ...]
    probabilities: NDArray
    approximate: NDArray
    notes: list[str]

    def beside(self, cells: pd.DataFrame, costs: NDArray | None) -> pd.DataFrame:
        """``cells``, then the prediction and the probabilities under names that are not taken."""
        added = [("prediction", np.array(self.labels, dtype=object)[decide(self.probabilities, costs)])]
        added += [(f"P({label})", p) for label, p in zip(self.labels, self.probabilities.T, strict=True)]
        if self.approximate.any():
            added.append(("approximate", self.approximate))
        columns: dict[str, NDArray] = {}
        for name, values in added:
            while name in cells or name in columns:
                name += "_"
            columns[name] = values
        return pd.concat([cells, pd.DataFrame(columns, cells.index)], axis=1)


def predict_batch(classifier: Classifier, frame: pd.DataFrame, report: Callable[[int, int], None]) -> Batch:
    """For a table as it was read from a file. ``report(done, total)`` may raise to abandon it."""
    network = classifier.network
    codes, notes = encode_cases(network, with_positions(frame, network.names))
    classes, n_rows = network.variables[-1], len(frame)
    probabilities, approximate = np.empty((n_rows, classes.arity)), np.empty(n_rows, dtype=bool)
    done = 0
    while done < n_rows:
        report(done, n_rows)
        # Short at first, since a row's cost varies ten-thousandfold with what is unknown.
        rows = slice(done, done + min(max(done // 4, _FIRST_ROWS), _MOST_ROWS))
        posterior = classifier.posterior(codes[:, rows])
        probabilities[rows], approximate[rows] = posterior.probabilities, posterior.approximate
        done = rows.stop
    return Batch(classes.labels, probabilities, approximate, notes + sampled(approximate))
