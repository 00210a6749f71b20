"""`mbbc compare`."""

import json
from collections.abc import Mapping
from pathlib import Path
from textwrap import fill
from typing import Any

import click

from mbbc_core.cli.checks import check_output
from mbbc_core.cli.options import MODEL_FLAGS, json_option, model_options
from mbbc_core.cli.output import aligned, jobs_option, json_number, progress_bar, seed_option
from mbbc_core.cli.source import Source, data_options
from mbbc_core.errors import InputError
from mbbc_core.estimators.registry import PAPER_LEARNERS
from mbbc_core.evaluate.conclusions import accuracy_verdict, bold_keys
from mbbc_core.evaluate.contenders import TITLES, contenders, title
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.experiment import Experiment, run_experiments
from mbbc_core.evaluate.learning import learning_curve
from mbbc_core.evaluate.splits import Protocol
from mbbc_core.viz.comparison.report import Report
from mbbc_core.viz.comparison.tables import mean_and_sd, number
from mbbc_core.viz.comparison.wording import bold_meaning


@click.command("compare")
@data_options
@click.option(
    "--models",
    default=",".join(PAPER_LEARNERS),
    show_default=True,
    metavar="M,M",
    help=f"Any of {', '.join(TITLES)}.",
)
@click.option("--repeats", type=int, metavar="N", help="By default, enough for 10 splits; 50 on small data.")
@click.option("--folds", type=int, metavar="K", help="Stratified k-fold, in place of the paper's random 2/3.")
@seed_option
@click.option("--report", type=click.Path(dir_okay=False, path_type=Path), help="Write an HTML report too.")
@click.option("--positive", metavar="LABEL", help="The positive class of the report's curves.")
@click.option("--paper-test", is_flag=True, help="Judge by the paper's t-test, which is overconfident.")
@jobs_option
@model_options
@json_option
def command(
    source: Source,
    models: str,
    repeats: int | None,
    folds: int | None,
    seed: int,
    report: Path | None,
    positive: str | None,
    paper_test: bool,
    jobs: int,
    options: dict[str, Any],
    as_json: bool,
) -> None:
    """Test classifiers on the same splits of DATA (a file or a sample's name)."""
    protocol = Protocol(repeats, folds, seed)
    chosen = contenders(models.replace(",", " ").split(), options, seed)
    _check_flags(chosen, options)
    _check_report(report, positive, source)
    table = source.load()
    data = table.as_cases()
    cases = EvaluationTable.of(data.frame, data.target, data.groups)
    positive_code = cases.class_code(data.positive if positive is None else positive)
    with progress_bar("Comparing") as progress:
        (experiment,) = run_experiments([cases], chosen, protocol, jobs, progress)
    if note := experiment.division.note():
        click.echo(note, err=True)
    unit = "rows" if table.weights is None else "cases"
    click.echo(_as_json(experiment) if as_json else _as_text(experiment, paper_test, unit))
    if report:
        learning = {}
        for key, model in chosen.items():
            with progress_bar(f"Learning curve of {title(key)}") as progress:
                learning[key] = learning_curve(experiment, key, model, jobs, progress)
        notes = [leak.note() for leak in table.leaks]
        name = Path(source.data).name
        page = Report(
            experiment, name, positive_code, options, learning, paper_test=paper_test, notes=notes
        ).html()
        report.write_text(page, encoding="utf-8")
        click.echo(f"Wrote the report to {report}.", err=True)


def _check_flags(chosen: Mapping[str, Any], options: Mapping[str, Any]) -> None:
    taken = {name for model in chosen.values() for name in model.get_params()}
    if unused := [MODEL_FLAGS[name][0] for name in options if name not in taken]:
        raise InputError(f"None of these models takes {' or '.join(unused)}. Choose other --models.")


def _check_report(report: Path | None, positive: str | None, source: Source) -> None:
    """Before the work, not after it."""
    if report is None:
        if positive is not None:
            raise InputError(
                "--positive changes only the report's curves. Add --report FILE, or leave it out."
            )
    else:
        check_output(report, "--report", source)


def _as_json(experiment: Experiment) -> str:
    table = experiment.summary().rename(columns={"accuracy": "mean"})[["mean", "sd", "auc"]]
    return json.dumps(
        {key: {name: json_number(row[name]) for name in table} for key, row in table.iterrows()}
    )


def _as_text(experiment: Experiment, paper_test: bool, unit: str) -> str:
    cases, effort, bold = experiment.cases, experiment.effort(), bold_keys(experiment, paper_test)
    rows = [["", "Accuracy %  ", "AUC", "Log loss", "Balanced %", "Blanket", "Calls to g", "Fit ms"]]
    for key, row in experiment.summary().join(effort).iterrows():
        rows.append(
            [
                title(key),
                f"{mean_and_sd(row['accuracy'], row['sd'])} {'*' if key in bold else ' '}",
                number(row["auc"], ".3f"),
                number(row["log_loss"], ".3f"),
                number(row["balanced_accuracy"], ".1f"),
                number(row["blanket_size"], ".1f"),
                number(row["score_calls"], ",.0f"),
                number(1000 * row["fit_seconds"], ",.1f"),
            ]
        )
    return (
        f"{cases.target.name!r} from {len(cases):,} {unit}: {experiment.division.describe()}\n\n"
        f"{aligned(rows)}\n\n"
        f"Always answering the majority class gives {experiment.baseline:.2f}%.\n"
        f"{accuracy_verdict(experiment, paper_test)}"
    ) + (f"\n\n{fill(f'* marks {bold_meaning(paper_test)}', 100)}" if bold else "")
