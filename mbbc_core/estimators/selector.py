"""The Markov blanket as a scikit-learn feature selector."""

from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, MetaEstimatorMixin, clone
from sklearn.feature_selection import SelectorMixin
from sklearn.utils import Tags
from sklearn.utils.validation import check_is_fitted, validate_data

from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.estimators.lean import LeanMBBC


class MarkovBlanketSelector(SelectorMixin, MetaEstimatorMixin, BaseEstimator):
    """Keep only the columns in the Markov blanket of the class.

    Text, categories and gaps go in as they are, and come out unchanged. If no column tells anything about
    the class, none is kept, and ``transform`` warns.

    Parameters
    ----------
    estimator : classifier of this package, default=None
        The learner that finds the blanket. None means ``LeanMBBC()``.

    Attributes
    ----------
    estimator_ : classifier
        The fitted learner. Its ``trace_`` says why each column left or stayed.
    n_features_in_ : int
        The number of columns seen in ``fit``.
    feature_names_in_ : ndarray
        Their names, if all are text.

    References
    ----------
    .. [1] J. Pearl, "Probabilistic reasoning in intelligent systems: networks of plausible inference",
       Morgan Kaufmann, 1988.

    Examples
    --------
    >>> from mbbc_core import MarkovBlanketSelector, load_sample
    >>> monk = load_sample("monk1")
    >>> selector = MarkovBlanketSelector().fit(monk.drop(columns="class"), monk["class"])
    >>> selector.get_feature_names_out().tolist()
    ['a1', 'a2', 'a5']
    """

    def __init__(self, estimator: NetworkClassifier | None = None) -> None:
        self.estimator = estimator

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> Self:
        """Find the blanket of the class ``y``. A row counts ``sample_weight`` times."""
        estimator = LeanMBBC() if self.estimator is None else self.estimator
        if not isinstance(estimator, NetworkClassifier):
            raise InputError(
                f"estimator must be a learner with a blanket, such as MBBC(), not {estimator!r}."
            )
        self.estimator_ = clone(estimator).fit(X, y, sample_weight=sample_weight)
        validate_data(self, X, skip_check_array=True)
        return self

    def transform(self, X: Any) -> Any:
        """The columns of ``X`` that are in the blanket."""
        try:
            return super().transform(X)
        except np.exceptions.DTypePromotionError:  # no one dtype holds both dates and numbers
            return super().transform(X.astype(object))

    def _get_support_mask(self) -> NDArray:
        check_is_fitted(self)
        network = classifier_of(self.estimator_).network
        return np.isin(np.arange(network.target), network.blanket)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = tags.input_tags.string = tags.target_tags.required = True
        return tags
