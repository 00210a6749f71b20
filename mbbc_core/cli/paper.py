"""`mbbc paper`."""

import json
from pathlib import Path

import click
import pandas as pd

from mbbc_core.cli.options import json_option
from mbbc_core.cli.output import aligned, jobs_option, progress_bar, seed_option
from mbbc_core.estimators.registry import PAPER_LEARNERS
from mbbc_core.evaluate.contenders import title
from mbbc_core.evaluate.paper import Reproduction, reproduce
from mbbc_core.evaluate.published import PUBLISHED
from mbbc_core.viz.comparison.paper import AGREEMENT, agreement
from mbbc_core.viz.comparison.report import paper_report
from mbbc_core.viz.comparison.tables import mean_and_sd


@click.command("paper")
@seed_option
@click.option(
    "--report", type=click.Path(dir_okay=False, path_type=Path), help="Draw the figures in an HTML file."
)
@jobs_option
@json_option
def command(seed: int, report: Path | None, jobs: int, as_json: bool) -> None:
    """Run the paper's experiment again, and set the results beside the published ones."""
    with progress_bar("The paper's experiment") as progress:
        reproduction = reproduce(seed, jobs, progress)
    click.echo(_as_json(reproduction.accuracies()) if as_json else _as_text(reproduction, seed))
    if report:
        report.write_text(paper_report(reproduction, seed), encoding="utf-8")
        click.echo(f"Wrote the report to {report}.", err=True)


def _as_json(accuracies: pd.DataFrame) -> str:
    cells = accuracies.rename(columns={"accuracy": "mean"})[["mean", "sd"]]
    return json.dumps({name: cells.loc[name].to_dict("index") for name in PUBLISHED})


def _as_text(reproduction: Reproduction, seed: int) -> str:
    accuracies, calls = reproduction.accuracies(), reproduction.score_calls()
    parts = [
        "Table 1. The data sets, with the paper's count in brackets where it differs",
        _data_sets(reproduction.data_sets()),
        f"Table 2. Accuracy in percent, seed {seed}. * marks the best, by the paper's t-test at 99%",
        _accuracies(accuracies),
        f"{agreement(accuracies)}\n{AGREEMENT}",
        "Figure 3. Area under the mean ROC curve. --report FILE draws the curves",
        _areas(reproduction),
        "Figure 4. Calls to g for one fit",
        aligned(
            [["", *map(title, calls)]]
            + [[PUBLISHED[name].title, *map("{:,.0f}".format, row)] for name, row in calls.iterrows()]
        ),
    ]
    return "\n\n".join(parts)


def _data_sets(data_sets: pd.DataFrame) -> str:
    def beside(ours: int, published: int) -> str:
        return f"{ours:,}" if ours == published else f"({published:,}) {ours:,}"

    rows = [["", "Rows", "Attributes", "Classes", "Missing cells", "Repeats"]]
    for row in data_sets.itertuples():
        counts = beside(row.rows, row.paper_rows), beside(row.attributes, row.paper_attributes)
        rows.append([PUBLISHED[row.Index].title, *counts, *map(str, (row.classes, row.missing, row.repeats))])
    return aligned(rows)


def _accuracies(accuracies: pd.DataFrame) -> str:
    def cell(mean: float, sd: float, best: bool, agrees: bool = True) -> str:
        return f"{'' if agrees else 'differs: '}{mean_and_sd(mean, sd)}{'*' if best else ' '}"

    rows = [["", *(f"{title(key)} " for key in PAPER_LEARNERS)]]
    for name, published in PUBLISHED.items():
        own = list(accuracies.loc[name].itertuples())
        rows.append([published.title, *(cell(c.accuracy, c.sd, c.best, c.agrees) for c in own)])
        rows.append(["  paper", *(cell(c.paper_accuracy, c.paper_sd, c.paper_best) for c in own)])
    return aligned(rows)


def _areas(reproduction: Reproduction) -> str:
    rows, remarks = [["", "Positive", *map(title, PAPER_LEARNERS)]], [""]
    for name, published in PUBLISHED.items():
        label, curves = reproduction.curves(name)
        rows.append([published.title, label, *(f"{roc.auc:.3f}" for roc in curves.values())])
        remarks.append(f"{published.title}: {reproduction.roc_verdict(name)}")
    return "\n".join([aligned(rows), *remarks])
