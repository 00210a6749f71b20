"""The data set that every page works on."""

from dataclasses import dataclass, fields
from hashlib import sha256

from mbbc_core.data.labelled import LabelledTable
from mbbc_core.errors import InputError
from mbbc_core.ui.selection import Selection, data_sources


@dataclass(frozen=True, eq=False)
class Dataset(LabelledTable):
    """`key` changes with the frame or the class. `sample` names a bundled sample that is as it ships.

    A table of counts comes with a row for each case, so `weights` is always None.
    """

    key: str
    title: str
    sample: str | None


def current_dataset() -> Dataset:
    selection = data_sources().current
    try:
        return dataset_of(selection)
    except InputError as error:
        raise InputError(f"{error} The Data page shows how {selection.title} was read.") from None


def dataset_of(selection: Selection) -> Dataset:
    choices = selection.choices()
    settings = (selection.overrides, choices.target, choices.class_bins, choices.uses, sorted(choices.merged))
    parts = (choices.group, choices.weight, choices.orders)
    key = f"{selection.id}-{sha256(repr((settings, parts)).encode()).hexdigest()[:16]}"

    def prepare() -> Dataset:
        prepared = selection.profiled().prepare(choices).as_cases()
        sample = selection.id if selection.file is None and not selection.is_changed else None
        table = {field.name: getattr(prepared, field.name) for field in fields(prepared)}
        return Dataset(**table, key=key, title=selection.title, sample=sample)

    return selection.latest("dataset", key, prepare)
