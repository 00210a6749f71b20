"""Refusals that come before the work, not after it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from mbbc_core.cli.options import MODEL_FLAGS
from mbbc_core.cli.source import Source
from mbbc_core.errors import InputError
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.registry import LEARNERS, make_learner


def checked_learner(key: str, options: Mapping[str, Any]) -> NetworkClassifier:
    """The learner ``key``, which must take every flag that was given."""
    model = make_learner(key, options)
    if unused := [MODEL_FLAGS[name][0] for name in options if name not in model.get_params()]:
        raise InputError(
            f"{LEARNERS[key].title} does not take {' or '.join(unused)}. Choose another --model."
        )
    return model


def check_output(path: Path, flag: str, source: Source) -> None:
    if not path.parent.is_dir():
        raise InputError(f"There is no folder {path.parent} for {flag}. Make it, or choose another.")
    if path.exists() and Path(source.data).exists() and path.samefile(source.data):
        raise InputError(f"{flag} would overwrite the data in {path}. Choose another file.")
