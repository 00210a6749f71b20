"""Who can be compared: the registry's learners, two references from scikit-learn, or any classifier."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.pipeline import Pipeline, make_pipeline
from sklearn.preprocessing import FunctionTransformer

from mbbc_core.data.variables import MISSING, to_numbers
from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.parameters import check_parameters
from mbbc_core.estimators.registry import LEARNERS, is_registered, learner_of, make_learner, offered

REFERENCES = {"tree": "Decision tree", "forest": "Random forest"}
TITLES = {key: learner.title for key, learner in offered().items()} | REFERENCES
_MOST_INDICATORS = 100
_LARGEST = 1e30  # the trees add up their input in single precision


def title(key: str) -> str:
    return LEARNERS[key].title if key in LEARNERS else REFERENCES.get(key, key)


def contenders(models: Any, options: Mapping[str, Any] | None = None, seed: int = 0) -> dict[str, Any]:
    """Unfitted classifiers by name, from keys, from classifiers, or from a mapping of names to either."""
    if isinstance(models, Mapping):
        named = [(str(name), model) for name, model in models.items()]
    else:
        listed = [models] if isinstance(models, str) or not _is_list(models) else models
        named = [(_name(model), model) for model in listed]
    if not named:
        raise InputError(f"There are no models to compare. Choose from {', '.join(TITLES)}.")
    chosen = {}
    for name, model in named:
        if name in chosen:
            raise InputError(f"The model {name!r} is listed twice. List it once, or give each its own name.")
        chosen[name] = _checked(name, _make(model, options, seed) if isinstance(model, str) else model)
    return chosen


def _is_list(models: Any) -> bool:
    return isinstance(models, Iterable) and not hasattr(models, "fit")


def _name(model: Any) -> str:
    if isinstance(model, str):
        return model
    return learner_of(model).key if is_registered(model) else type(model).__name__


def _checked(name: str, model: Any) -> Any:
    if isinstance(model, type) or not hasattr(model, "predict_proba"):
        raise InputError(f"The model {name!r} must be a classifier with predict_proba, such as MBBC().")
    if isinstance(model, NetworkClassifier):
        check_parameters(model.get_params())
    return model


def _make(key: str, options: Mapping[str, Any] | None, seed: int) -> Any:
    if key not in offered() and key not in REFERENCES:
        raise InputError(f"There is no model {key!r}. Choose from {', '.join(TITLES)}.")
    return _reference(key, seed) if key in REFERENCES else make_learner(key, options)


def _reference(key: str, seed: int) -> Pipeline:
    # Imported here, as most comparisons have neither.
    from sklearn.ensemble import RandomForestClassifier
    from sklearn.tree import DecisionTreeClassifier

    kind = DecisionTreeClassifier if key == "tree" else RandomForestClassifier
    return make_pipeline(FunctionTransformer(_as_numbers), kind(random_state=seed))


def _as_numbers(X: pd.DataFrame) -> NDArray:
    """Numbers as they are, and one indicator for each declared state. Very many states stay one column."""
    parts = []
    for _, column in X.items():
        if not isinstance(column.dtype, pd.CategoricalDtype):
            parts.append(to_numbers(column, column.dtype.kind == "M").clip(-_LARGEST, _LARGEST))
            continue
        states = column.fillna(MISSING).array if column.hasnans else column.array
        codes, arity = states.codes, len(states.categories)
        if arity > _MOST_INDICATORS:
            parts.append(codes)
        else:
            parts += [codes == code for code in range(arity)]
    return np.array(parts, dtype=np.float32).T
