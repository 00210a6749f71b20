"""`mbbc report`."""

from pathlib import Path
from typing import Any

import click

from mbbc_core.cli.checks import check_output, checked_learner
from mbbc_core.cli.options import model_options
from mbbc_core.cli.output import jobs_option, progress_bar, seed_option
from mbbc_core.cli.source import Source, data_options
from mbbc_core.data.atomic import write_atomically
from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.estimators.identifiers import identifiers_told
from mbbc_core.estimators.registry import LEARNERS, offered
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.findings.held_out import hold_out
from mbbc_core.evaluate.findings.study import DEFAULT_LEARNER, Study
from mbbc_core.viz.findings.report import report_html
from mbbc_core.viz.findings.sections import summary_text
from mbbc_core.viz.findings.view import View


@click.command("report")
@data_options
@click.option(
    "--out", required=True, type=click.Path(dir_okay=False, path_type=Path), help="The HTML file to write."
)
@click.option(
    "--model", "key", type=click.Choice(list(offered())), default=DEFAULT_LEARNER, show_default=True
)
@click.option("--positive", metavar="LABEL", help="The class whose rates are given.")
@seed_option
@jobs_option
@model_options
def command(
    source: Source, out: Path, key: str, positive: str | None, seed: int, jobs: int, options: dict[str, Any]
) -> None:
    """Write up what matters in DATA (a file or a sample's name) as one offline page."""
    model = checked_learner(key, options)
    check_output(out, "--out", source)
    table = source.load()
    data = table.as_cases()
    cases = EvaluationTable.of(data.frame, data.target, data.groups)
    label = data.positive if positive is None and cases.target.arity == 2 else positive
    state = None if label is None else cases.class_code(label)
    with progress_bar("Testing on held-out rows") as progress:
        held_out = hold_out(cases, model, seed, jobs, progress)
    with identifiers_told():
        study = Study(cases, held_out, classifier_of(model.fit(cases.X, cases.y)), seed)
    notes = [leak.note() for leak in table.leaks]
    view = View(study, LEARNERS[key].title, state, notes, source.profiled.left_out(source.choices))
    click.echo(summary_text(view))
    with progress_bar("Comparing") as progress:
        page = report_html(
            view, model, Path(source.data).name, source.profiled, source.choices, options, jobs, progress
        )
    write_atomically(out, page.encode())
    click.echo(f"Wrote the report to {out}.", err=True)
