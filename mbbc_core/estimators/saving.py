"""Writes a fitted model as JSON. docs/model-format.md is the specification."""

import json
from typing import Any

import numpy as np
from sklearn.utils.validation import check_is_fitted

from mbbc_core.estimators.fitted import FittedModel
from mbbc_core.estimators.parameters import check_parameters
from mbbc_core.estimators.registry import learner_of
from mbbc_core.estimators.saved import network as parts
from mbbc_core.estimators.saved.classifiers import CLASSIFIER_PARTS
from mbbc_core.estimators.saved.trace import write_trace

FORMAT = "mbbc-model"
VERSION = 2
ARC_OPTIONS = ("arcs", "required_arcs", "forbidden_arcs")


def model_bytes(model: FittedModel) -> bytes:
    check_is_fitted(model)
    classifier = model._classifier
    saved = {
        "format": FORMAT,
        "version": VERSION,
        "learner": learner_of(model).key,
        "options": saved_options(model),
        "named_columns": hasattr(model, "feature_names_in_"),
        "score_calls": int(model.score_calls_),
        "variables": list(map(parts.write_variable, classifier.network.variables)),
        "tables": list(map(parts.write_table, classifier.network.cpts)),
        "earlier_tables": [{"node": cpt.node} | parts.write_table(cpt) for cpt in model._earlier_tables],
        "trace": write_trace(model.trace_),
    }
    if model._recipe is not None:
        saved["recipe"] = model._recipe.to_json()
    if own := CLASSIFIER_PARTS.get(type(classifier)):
        saved[own.name] = own.write(classifier)
    # Half a surrogate pair has no UTF-8, but its backslash form is JSON's own escape.
    return (_lay_out(saved) + "\n").encode("utf-8", "backslashreplace")


def saved_options(model: FittedModel) -> dict[str, Any]:
    """The parameters of the model's learner, as plain Python values."""
    options = {name: getattr(model, name) for name in learner_of(model).estimator().get_params()}
    check_parameters(options)

    def plain(name: str, value: Any) -> Any:
        if value is None:
            return None
        if name == "costs":
            return np.asarray(model._cost_matrix()).tolist()
        if name in ARC_OPTIONS:
            return [(str(parent), str(child)) for parent, child in value]
        return list(map(str, value)) if name == "order" else np.asarray(value).item()

    return {name: plain(name, value) for name, value in options.items()}


def _lay_out(value: Any, indent: str = "") -> str:
    """A line for each key, and for each variable, table and decision, so that files can be compared."""
    inner = indent + "  "
    if isinstance(value, dict):
        lines = [f"{inner}{_compact(key)}: {_lay_out(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[\n" + ",\n".join(inner + _compact(item) for item in value) + f"\n{indent}]"
    return _compact(value)


def _compact(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
