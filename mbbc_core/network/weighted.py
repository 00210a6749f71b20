"""MBBC+'s classifier. The class's log odds are a sum of weights, so it is no longer a Bayesian network.

The network is kept to say how likely each unknown value is.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mbbc_core.data.grouping import Grouping
from mbbc_core.network.classifier import Classifier, Posterior, column_steps
from mbbc_core.network.completions import average


@dataclass(frozen=True, eq=False)
class WeightedClassifier(Classifier):
    intercept: NDArray
    tables: tuple[tuple[Grouping, NDArray], ...]  # with weights[cell, class]

    def posterior(self, codes: NDArray) -> Posterior:
        return Posterior(*average(self.network, codes, self.log_joint))

    def log_joint(self, codes: NDArray) -> NDArray:
        """``[row, class]``, up to a constant a row, for rows whose blanket is known."""
        joint = np.tile(self.intercept.astype(float), (codes.shape[1], 1))
        for grouping, weights in self.tables:
            joint += weights.take(grouping.cells(codes), axis=0)
        return joint

    def steps(self, row: NDArray) -> tuple[tuple[int, ...], Posterior]:
        return column_steps(self, row)
