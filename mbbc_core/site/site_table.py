"""The tables that a site shows: bundled samples, and a lecturer's own."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from mbbc_core.data.labelled import LabelledTable
from mbbc_core.data.prepare import Choices, profiled_sample
from mbbc_core.data.reading.parts import Overrides
from mbbc_core.data.samples import catalogue
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.viz.graph.drawing import Json

OWN = "own"
# A piece is the content of one file, which the browser loads when it is needed. Its name is its path.
Pieces = dict[str, Json]


def sample_credits(names: Iterable[str]) -> list[str]:
    """Most samples may be shared only with their credit."""
    samples = [catalogue()[name] for name in dict.fromkeys(names)]
    return [f"{sample.title}: {sample.credit} Licence: {sample.licence}." for sample in samples]


@dataclass(frozen=True, eq=False)
class SiteTable:
    """``key`` is its name in links. ``data`` has a row for each case. ``cautions`` go above its scores."""

    key: str
    title: str
    data: LabelledTable
    about: str
    credits: Sequence[str] = ()
    cautions: Sequence[str] = ()

    @classmethod
    def sample(cls, name: str) -> Self:
        data, sample = profiled_sample(name, Overrides()).prepare(Choices()), catalogue()[name]
        return cls(name, sample.title, data, sample.teaches, sample_credits([name]))

    @classmethod
    def own(cls, title: str, table: LabelledTable) -> Self:
        data = table.as_cases()
        about = f"{len(data.frame):,} rows and {data.frame.shape[1]:,} columns. The class is “{data.target}”."
        return cls(OWN, title, data, about, cautions=[leak.note() for leak in table.leaks])

    @cached_property
    def cases(self) -> EvaluationTable:
        return EvaluationTable.of(self.data.frame, self.data.target, self.data.groups)

    def entry(self) -> Json:
        """Its place in the site's menu."""
        return {"key": self.key, "title": self.title, "about": self.about, "credits": self.credits}
