"""A logistic model over some terms, with a normal prior whose variance each term learns from the rows.

The variances follow MacKay's (1992) evidence updates, so no folds are dealt and nothing is random.
Terms of one kind are drawn towards a common variance, as one term alone says little about its own.
Two classes need one output, the log odds of the second. More classes have an output each.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.special import log_softmax

from mbbc_core.data.grouping import Grouping
from mbbc_core.data.table import CodedTable
from mbbc_core.learn.lean.terms import Term
from mbbc_core.learn.progress import watched

_USUAL_VARIANCE = 0.5
_INTERCEPT_VARIANCE = 25.0
_PRIOR_FEATURES = 2.0  # how many features' worth of belief a term has in the variance of its kind
_MOST_VARIANCE = 100.0
_CONJUGATE_STEPS = 8


class Regression:
    """``coefficients`` are ``[feature, output]``; the first feature is the constant."""

    def __init__(self, table: CodedTable) -> None:
        self.codes, self.weights = table.codes, table.row_weights
        n_classes = table.variables[-1].arity
        self.terms: list[Term] = []
        self._truth = self.codes[-1][:, None] == np.arange(n_classes)
        self._outputs = slice(1, 2) if n_classes == 2 else slice(None)
        log_counts = np.log(self.weights @ self._truth + 0.5)
        self._offset = log_counts - log_counts.mean()
        self.design = np.ones((table.n_rows, 1))
        self.coefficients = np.zeros((1, len(log_counts[self._outputs])))
        self._variances = np.array([_INTERCEPT_VARIANCE])
        self._owners = np.array([-1])
        self.fit(1)

    def add(self, terms: Sequence[Term]) -> None:
        widths = [term.width for term in terms]
        owners = np.repeat(len(self.terms) + np.arange(len(terms)), widths)
        self.terms = [*self.terms, *terms]
        self.design = np.hstack([self.design, *(term.features(self.codes) for term in terms)])
        self.coefficients = np.pad(self.coefficients, ((0, sum(widths)), (0, 0)))
        self._variances = np.append(self._variances, np.full(sum(widths), _USUAL_VARIANCE))
        self._owners = np.append(self._owners, owners)

    def remove(self, node: int) -> None:
        kept = ~self._features_of(node)
        self.terms = [term for term in self.terms if node not in term.nodes]
        self.design, self.coefficients = self.design[:, kept], self.coefficients[kept]
        self._variances = self._variances[kept]
        self._owners = np.unique(self._owners[kept], return_inverse=True)[1] - 1

    def fit(self, most_steps: int) -> None:
        """Newton steps on the coefficients, each followed by an update of the variances."""
        self._measure()
        for _ in watched(range(most_steps)):
            gain = self._newton_step()
            self._measure()
            before = self._variances
            self._variances = self._likely_variances()
            if gain < 0.05 and np.abs(np.log(self._variances / before)).max() < 0.25:
                break
        self._invert()
        self._newton_step()
        self.errors = self._errors(self.coefficients)[0]

    def support(self, node: int) -> float:
        """The log Bayes factor for keeping the terms of ``node``, by the Savage-Dickey ratio."""
        own = self._features_of(node)
        covariances, values = self.covariances[:, own][:, :, own], self.coefficients[own].T[:, :, None]
        distance = (values * np.linalg.solve(covariances, values)).sum()
        shrinkage = np.linalg.slogdet(covariances / self._variances[own])[1].sum()
        return float(self.freedom * (distance + shrinkage) / 2)

    def tables(self) -> tuple[NDArray, dict[Grouping, NDArray]]:
        """The intercepts, and for each set of columns the ``weights[cell, class]``."""
        by_class = np.zeros((len(self.coefficients), len(self._offset)))
        by_class[:, self._outputs] = self.coefficients
        tables: dict[Grouping, NDArray] = {}
        for place, (grouping, basis, _) in enumerate(self.terms):
            tables[grouping] = tables.get(grouping, 0) + basis @ by_class[self._owners == place]
        return self._offset + by_class[0], tables

    def _features_of(self, node: int) -> NDArray:
        return np.array([*(node in term.nodes for term in self.terms), False])[self._owners]

    def _errors(self, coefficients: NDArray) -> tuple[NDArray, NDArray, float]:
        """Weighted errors and probabilities, as ``[row, output]``, and the penalised log loss."""
        log_odds = np.tile(self._offset, (len(self.weights), 1))
        log_odds[:, self._outputs] += self.design @ coefficients
        logs = log_softmax(log_odds, axis=1)
        loss = (coefficients**2).sum(axis=1) @ (0.5 / self._variances) - self.weights @ logs[self._truth]
        chances = np.exp(logs[:, self._outputs])
        return self.weights[:, None] * (self._truth[:, self._outputs] - chances), chances, float(loss)

    def _measure(self) -> None:
        """Each output's own block of the Hessian. Rows that the model is sure of add nothing to it."""
        chances = self._errors(self.coefficients)[1]
        self.curvatures = self.weights[:, None] * chances * (1 - chances)
        # K outputs have K - 1 degrees of freedom between them, where K counts the classes still in doubt.
        doubts = self.curvatures.sum(axis=0) + 1e-9
        self.freedom = 1.0 if len(doubts) == 1 else max(0.5, 1 - (doubts**2).sum() / doubts.sum() ** 2)
        self._information = np.stack([rows.T @ rows for rows in self.scaled(self.design)])
        self._invert()

    def scaled(self, features: NDArray) -> Iterator[NDArray]:
        """For each output, the rows of ``features`` times the root of their curvature."""
        for curvature in self.curvatures.T:
            unsure = curvature > 2e-4 * self.weights * min(1.0, 20 * curvature.sum() / self.weights.sum())
            yield features[unsure] * np.sqrt(curvature[unsure, None])

    def _invert(self) -> None:
        self.covariances = np.linalg.inv(self._information + np.diag(1 / self._variances))

    def _newton_step(self) -> float:
        """The blocks precondition conjugate gradients on the whole Hessian. Returns the fall in loss."""
        errors, chances, loss = self._errors(self.coefficients)
        precisions = 1 / self._variances[:, None]
        residual = self.design.T @ errors - precisions * self.coefficients
        step = direction = np.zeros_like(residual)
        last = first = 0.0
        for _ in range(1 if chances.shape[1] == 1 else _CONJUGATE_STEPS):
            solved = (self.covariances @ residual.T[:, :, None])[:, :, 0].T
            size = float((residual * solved).sum())
            if size <= 1e-3 * first + 1e-12:
                break
            direction = solved + (size / last if last else 0.0) * direction
            last, first = size, first or size
            moves = chances * (self.design @ direction)
            moves -= chances * moves.sum(axis=1, keepdims=True)
            effect = self.design.T @ (self.weights[:, None] * moves) + precisions * direction
            length = size / float((direction * effect).sum())
            step, residual = step + length * direction, residual - length * effect
        for halvings in range(12):
            tried = self.coefficients + step / 2**halvings
            gain = loss - self._errors(tried)[2]
            if gain >= 0:
                self.coefficients = tried
                return gain
        return 0.0

    def _likely_variances(self) -> NDArray:
        diagonals = np.diagonal(self.covariances, axis1=1, axis2=2)
        determined = self.freedom * (1 - diagonals / self._variances).sum(axis=0)
        squares = np.bincount(self._owners + 1, (self.coefficients**2).sum(axis=1))[1:]
        counts = np.bincount(self._owners + 1, determined)[1:].clip(0)
        present = self._variances[np.searchsorted(self._owners, np.arange(len(self.terms)))]
        logs = np.log((squares + 0.3 * present) / (counts + 0.3) / _USUAL_VARIANCE)
        kinds, shares = np.array([term.kind for term in self.terms], int), counts / (counts + 1)
        common = _USUAL_VARIANCE * np.exp(
            np.bincount(kinds, shares * logs) / (np.bincount(kinds, shares) + 1)
        )
        variances = (squares + _PRIOR_FEATURES * common[kinds]) / (counts + _PRIOR_FEATURES)
        return np.append(variances.clip(max=_MOST_VARIANCE), _INTERCEPT_VARIANCE)[self._owners]
