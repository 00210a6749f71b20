"""`mbbc predict`."""

from pathlib import Path

import click
from tqdm import tqdm

from mbbc_core.cli.source import Source, file_options
from mbbc_core.data.atomic import write_atomically
from mbbc_core.data.safe_csv import csv_bytes, csv_text
from mbbc_core.errors import InputError
from mbbc_core.estimators.fitting import classifier_of, costs_of
from mbbc_core.estimators.loading import load_model
from mbbc_core.estimators.new_files import cases_for
from mbbc_core.estimators.prediction import predict_batch

_ROWS_AT_ONCE = 100_000


@click.command("predict")
@click.argument("model_file", metavar="MODEL", type=click.Path(path_type=Path))
@file_options
@click.option("--out", type=click.Path(dir_okay=False, path_type=Path), help="Write the CSV to this file.")
def command(model_file: Path, source: Source, out: Path | None) -> None:
    """Print DATA's rows as CSV, with the prediction and probabilities of a MODEL from `mbbc fit --out`."""
    for used in (model_file, Path(source.data)):
        if out and out.exists() and used.exists() and out.samefile(used):
            raise InputError(f"--out would overwrite {used}. Choose another file.")
    model = load_model(model_file)
    table = cases_for(model, source.path, None, source.overrides)
    with tqdm(total=len(table.frame), unit=" rows", delay=1, leave=False, disable=None) as bar:
        batch = predict_batch(classifier_of(model), table.frame, lambda done, _: bar.update(done - bar.n))
    for note in [*table.doubts, *batch.notes]:
        click.echo(f"Warning: {note}", err=True)
    rows = batch.beside(table.cells, costs_of(model))
    if out:
        write_atomically(out, csv_bytes(rows))
        click.echo(f"Saved the predictions to {out}.", err=True)
        return
    for start in range(0, len(rows), _ROWS_AT_ONCE):
        click.echo(csv_text(rows[start : start + _ROWS_AT_ONCE], header=not start).encode(), nl=False)
