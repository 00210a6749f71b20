"""The lines of Python that give the model on the page."""

import io
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import pandas as pd

from mbbc_core.data.reading.parts import Overrides
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.saving import saved_options
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.selection import Selection

PREPARED = "prepared.feather"


def training_code(selection: Selection, dataset: Dataset, model: NetworkClassifier) -> str:
    learner, table = type(model).__name__, selection.profiled().table.frame
    if not _is_as_read(dataset.frame, table) or (
        selection.file is None and selection.overrides != Overrides()
    ):
        imports, source = (
            f"import pandas as pd\nfrom mbbc_core import {learner}",
            f"pd.read_feather({PREPARED!r})",
        )
        table = dataset.frame
    elif selection.file is None:
        imports, source = f"from mbbc_core import {learner}, load_sample", f"load_sample({selection.id!r})"
    else:
        path = str(selection.file) if isinstance(selection.file, Path) else selection.title
        arguments = [repr(path), *_changed(asdict(selection.overrides), asdict(Overrides()))]
        imports, source = (
            f"from mbbc_core import {learner}, read_table",
            f"read_table({', '.join(arguments)})",
        )
    dropped = [name for name in table if name == dataset.target or name not in dataset.frame]
    options = _changed(saved_options(model), type(model)().get_params())
    return (
        f"{imports}\n\nframe = {source}\n"
        f"X, y = frame.drop(columns={dropped!r}), frame[{dataset.target!r}]\n"
        f"model = {learner}({', '.join(options)}).fit(X, y)\n"
        "print(model.explain(X.iloc[0]))"
    )


def opening_code(name: str, model: NetworkClassifier) -> str:
    costs = saved_options(model)["costs"]
    return f"from mbbc_core import load_model\n\nmodel = load_model({name!r}).set_params(costs={costs!r})"


def prepared_bytes(dataset: Dataset) -> bytes:
    """Feather, because it alone keeps every column's type and declared states."""
    file = io.BytesIO()
    dataset.frame.to_feather(file)
    return file.getvalue()


def _changed(values: Mapping[str, Any], defaults: Mapping[str, Any]) -> list[str]:
    return [f"{name}={value!r}" for name, value in values.items() if value != defaults[name]]


def _is_as_read(prepared: pd.DataFrame, table: pd.DataFrame) -> bool:
    def same(name: str) -> bool:
        ours, read = prepared[name], table[name]
        # A class of whole numbers is made categorical, which changes nothing for a learner.
        return ours.equals(read) or (read.dtype.kind in "iub" and ours.tolist() == read.tolist())

    return len(prepared) == len(table) and all(name in table and same(name) for name in prepared)
