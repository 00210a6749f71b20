"""A whole comparison, or the paper's experiment, as one HTML file."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
from numpy.typing import NDArray

from mbbc_core.evaluate.conclusions import accuracy_verdict, bold_keys, roc_verdict
from mbbc_core.evaluate.experiment import Experiment
from mbbc_core.evaluate.operating import operating_condition
from mbbc_core.evaluate.paper import Reproduction
from mbbc_core.evaluate.published import CITATION, PUBLISHED
from mbbc_core.messages import count_of
from mbbc_core.viz.comparison import figures, paper, tables, wording
from mbbc_core.viz.comparison.document import chart, document, live_roc, paragraph, side_by_side
from mbbc_core.viz.comparison.live import roc_content
from mbbc_core.viz.comparison.roc import roc_figure


@dataclass(frozen=True, eq=False)
class Report:
    """``name`` is the data's, and ``options`` are the learners' parameters that are not the defaults."""

    experiment: Experiment
    name: str
    positive: int
    options: Mapping[str, Any]
    learning: Mapping[str, pd.DataFrame] | None = None
    costs: NDArray | None = None
    threshold: float = 0.5
    paper_test: bool = False
    notes: Sequence[str] = ()

    def html(self) -> str:
        return document(f"Classifiers compared on {self.name}", self._setting(), self.sections())

    def _setting(self) -> str:
        cases, division = self.experiment.cases, self.experiment.division
        options = ", ".join(f"{name} = {value!r}" for name, value in self.options.items()) or "the defaults"
        return (
            f"{len(cases):,} rows and {count_of(cases.X.shape[1], 'attribute')}. "
            f"The class is “{cases.target.name}”, "
            f"and “{cases.target.labels[self.positive]}” counts as positive. Protocol: "
            f"{division.describe()}. Model options: {options}. {division.note()}"
        ).strip()

    def sections(self) -> Iterator[tuple[str, str]]:
        """Headings and their HTML, for ``document``."""
        experiment, effort = self.experiment, self.experiment.effort()
        table = tables.summary_table(experiment, self.costs, bold_keys(experiment, self.paper_test))
        intro = "".join(map(paragraph, [*self.notes, accuracy_verdict(experiment, self.paper_test)]))
        table += paragraph(f"Bold marks {wording.bold_meaning(self.paper_test)}")
        yield "Accuracy", intro + side_by_side(table, chart(figures.accuracy_figure(experiment)))
        yield from self._curve_sections()
        if len(experiment.splits) > 1:
            yield "Significance", paragraph(wording.TESTS_DIFFER) + tables.tests_table(experiment)
        if self.learning:
            yield (
                "Learning curves",
                paragraph(wording.LEARNING) + chart(figures.learning_figure(self.learning)),
            )
        yield "Speed", paragraph(wording.EFFORT) + side_by_side(*map(chart, figures.effort_figures(effort)))

    def _curve_sections(self) -> Iterator[tuple[str, str]]:
        experiment, positive = self.experiment, self.positive
        curves, coverage = experiment.curves(positive), wording.coverage(experiment, positive)
        if not curves:
            yield "ROC", paragraph(coverage)
            return
        content = roc_content(experiment, positive, threshold=self.threshold)
        live = live_roc(content, views=[{}, {"zoom": True}], threshold=self.threshold)
        reading = f"{roc_verdict(experiment, positive)} {wording.ROC} {coverage}"
        yield "ROC and confusion matrices", paragraph(reading) + live + paragraph(wording.THRESHOLD)
        if self.costs is not None:
            condition = operating_condition(self.costs, experiment.cases.class_rows, positive)
            advice = wording.cost_advice(curves, condition)
            hull = chart(roc_figure(curves, slope=condition.slope if condition else None))
            yield (
                "Costs",
                paragraph(advice)
                + side_by_side(tables.cost_table(self.costs, experiment.cases.target.labels), hull),
            )
        yield (
            "Precision and recall",
            paragraph(wording.PRECISION_RECALL)
            + chart(figures.precision_recall_figure(experiment, positive)),
        )
        yield (
            "Calibration",
            paragraph(wording.CALIBRATION) + chart(figures.calibration_figure(experiment, positive)),
        )


def paper_report(reproduction: Reproduction, seed: int) -> str:
    data_sets, accuracies = reproduction.data_sets(), reproduction.accuracies()
    panels = []
    for name, published in PUBLISHED.items():
        label, curves = reproduction.curves(name)
        remark = paragraph(f"{published.title}, with “{label}” positive. {reproduction.roc_verdict(name)}")
        panels.append(remark + chart(roc_figure(curves)))
    agreement = paragraph(f"{paper.agreement(accuracies)} {paper.AGREEMENT}")
    sections = {
        "Table 1. The data sets": paper.data_sets_table(data_sets),
        "Table 2. Accuracy in percent": agreement + paper.accuracy_table(accuracies),
        "Figure 3. ROC curves": side_by_side(*panels),
        "Figure 4. Calls to g": chart(paper.calls_figure(reproduction.score_calls(), data_sets)),
    }
    return document("The paper's experiment, run again", f"{CITATION}. Seed {seed}.", sections.items())
