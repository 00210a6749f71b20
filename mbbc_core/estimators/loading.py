"""Reads a model file of any released version. docs/model-format.md is the specification."""

import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any, TypeVar

from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.parameters import check_parameters
from mbbc_core.estimators.registry import LEARNERS, make_learner
from mbbc_core.estimators.saved import network as parts
from mbbc_core.estimators.saved.classifiers import CLASSIFIER_PARTS
from mbbc_core.estimators.saved.recipe import read_recipe
from mbbc_core.estimators.saved.trace import read_trace
from mbbc_core.estimators.saved.values import DAMAGE, exactly, require
from mbbc_core.estimators.saving import ARC_OPTIONS, FORMAT, VERSION
from mbbc_core.network.classifier import Classifier
from mbbc_core.network.costs import cost_matrix

T = TypeVar("T")
_UPGRADE = "Upgrade MBBC Explorer to read it."


def load_model(file: str | os.PathLike[str] | bytes | IO[Any]) -> NetworkClassifier:
    """Read a model that ``save`` wrote, in this release or an earlier one.

    The file is plain JSON, so loading runs no code. A damaged or newer file raises ``InputError``.

    Parameters
    ----------
    file : path, bytes or file object
        The model file.

    Returns
    -------
    estimator
        Fitted, and of the class that was saved.

    References
    ----------
    The format is described in docs/model-format.md.

    Examples
    --------
    >>> from mbbc_core import MBBC, load_model, load_sample
    >>> vote = load_sample("vote")
    >>> MBBC(max_parents=2).fit(vote.drop(columns="class"), vote["class"]).save("vote.json")
    >>> load_model("vote.json")
    MBBC(max_parents=2)
    """
    saved = _migrated(_parse(_content(file)))

    def part(name: str, read: Callable[[Any], T]) -> T:
        try:
            return read(saved[name])
        except DAMAGE:
            fault = "not valid" if name in saved else "missing"
            raise InputError(f"The model file is damaged: {name!r} is {fault}. Save it again.") from None

    key = part("learner", lambda value: exactly(str, value))
    if key not in LEARNERS:
        raise InputError(f"The model file is for an unknown learner, {key[:40]!r}. {_UPGRADE}")
    variables = part("variables", parts.read_variables)
    network = part("tables", lambda value: parts.read_network(value, variables))
    model = part("options", lambda value: _read_options(value, key, variables[-1].states))
    classifier = Classifier(network)
    if own := CLASSIFIER_PARTS.get(model._classifier_type):
        classifier = part(own.name, lambda value: own.read(value, network))
    trace = part("trace", lambda value: read_trace(value, network))
    if "recipe" in saved:
        model._recipe = part("recipe", read_recipe)
    model._adopt(
        classifier,
        trace,
        part("earlier_tables", lambda value: parts.read_earlier(value, network, trace.dismantled_families())),
        part("score_calls", lambda value: exactly(int, value)),
        named=part("named_columns", lambda value: exactly(bool, value)),
    )
    return model


def _read_options(saved: Any, key: str, classes: tuple[Any, ...]) -> NetworkClassifier:
    options = dict(exactly(dict, saved))
    require(options.keys() <= make_learner(key).get_params().keys())
    check_parameters(options)
    cost_matrix(options.get("costs"), classes)
    for name in ARC_OPTIONS:
        if options.get(name):
            options[name] = list(map(tuple, options[name]))
    return make_learner(key, options)


def _content(file: str | os.PathLike[str] | bytes | IO[Any]) -> bytes | str:
    if isinstance(file, bytes):
        return file
    if hasattr(file, "read"):
        return file.read()
    try:
        return Path(file).expanduser().read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {str(file)[:200]!r}: {error.strerror}. Check the path.") from None


def _parse(content: bytes | str) -> dict[str, Any]:
    try:
        saved = json.loads(content)
    except (ValueError, RecursionError):
        if FORMAT in str(content[:200]):
            raise InputError("The model file is damaged or cut short. Save it again.") from None
        saved = None
    if not isinstance(saved, dict) or saved.get("format") != FORMAT:
        raise InputError(
            "This is not a saved model. Use the JSON file from `model.save` or `mbbc fit --out`."
        )
    version = saved.get("version")
    if type(version) is not int or version < 1:
        raise InputError("The model file is damaged: it has no valid version. Save it again.")
    if version > VERSION:
        raise InputError(f"The model file has format version {version}, newer than {VERSION}. {_UPGRADE}")
    return saved


def _migrated(saved: dict[str, Any]) -> dict[str, Any]:
    """Version 1 is version 2 with no arc ever removed."""
    return {"earlier_tables": []} | saved if saved["version"] == 1 else saved
