"""`mbbc export`."""

from pathlib import Path

import click

from mbbc_core.data.atomic import write_atomically
from mbbc_core.errors import InputError
from mbbc_core.estimators.fitting import export_of
from mbbc_core.estimators.loading import load_model
from mbbc_core.network.export import format_of


@click.command("export")
@click.argument("model_file", metavar="MODEL", type=click.Path(path_type=Path))
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
def command(model_file: Path, file: Path) -> None:
    """Write a saved MODEL as a FILE for another tool.

    The suffix chooses the format: .bif, .xml (XMLBIF, for Weka), .xdsl (GeNIe), .graphml or .dot.
    """
    form = format_of(file)
    export = export_of(load_model(model_file), form)
    if file.exists() and file.samefile(model_file):
        raise InputError(f"The export would overwrite the model in {file}. Choose another file.")
    write_atomically(file, export.content())
    for change in export.changes:
        click.echo(f"Renamed: {change}.", err=True)
    click.echo(f"Wrote {form.title} to {file}.", err=True)
