"""The data set that every page works on."""

from dataclasses import dataclass
from hashlib import sha256

from mbbc_core.data.prepare import LabelledTable
from mbbc_core.errors import InputError
from mbbc_core.ui.selection import Selection, data_sources


@dataclass(frozen=True, eq=False)
class Dataset(LabelledTable):
    """`key` changes with the frame or the class. `sample` names a bundled sample that is as it ships."""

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
    key = f"{selection.id}-{sha256(repr(settings).encode()).hexdigest()[:16]}"

    def prepare() -> Dataset:
        prepared = selection.profiled().prepare(choices)
        sample = selection.id if selection.file is None and not selection.is_changed else None
        return Dataset(prepared.frame, prepared.target, prepared.positive, key, selection.title, sample)

    return selection.latest("dataset", key, prepare)
