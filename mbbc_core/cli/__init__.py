"""The `mbbc` command. Each subcommand is a module with a ``command``, imported only when it is used."""

import io
import sys
import warnings
from importlib import import_module
from typing import Any

import click

from mbbc_core.errors import InputError

# Each command's first sentence of help. Reading it from the command would import scikit-learn.
COMMANDS = {
    "app": "Open the explorer, on DATA (a file or a sample's name) if given.",
    "inspect": "Show how DATA (a file or a sample's name) is read.",
    "fit": "Learn a network from DATA (a file or a sample's name) and print the Markov blanket.",
    "report": "Write up what matters in DATA (a file or a sample's name) as one offline page.",
    "compare": "Test classifiers on the same splits of DATA (a file or a sample's name).",
    "paper": "Run the paper's experiment again, and set the results beside the published ones.",
    "predict": "Print DATA's rows as CSV, with the prediction and probabilities of a MODEL "
    "from `mbbc fit --out`.",
    "export": "Write a saved MODEL as a FILE for another tool.",
    "site": "Write the explorer into FOLDER as a static site, which needs no server.",
}


class _Commands(click.Group):
    def main(self, *args: Any, **settings: Any) -> Any:
        # On Windows click would expand "*" and "~", which are also markers of missing values.
        return super().main(*args, **{"windows_expand_args": False, **settings})

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def get_command(self, ctx: click.Context, name: str) -> click.Command | None:
        return import_module(f"{__name__}.{name}").command if name in COMMANDS else None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with warnings.catch_warnings():
                warnings.showwarning = _show_warning
                return super().invoke(ctx)
        except InputError as error:
            raise click.ClickException(str(error)) from None
        except click.UsageError as error:
            error.ctx = None  # one line, without the usage text above it
            raise
        except BrokenPipeError:
            raise
        except OSError as error:
            raise click.ClickException(f"{error.filename or 'File'}: {error.strerror or error}.") from None


@click.group(
    cls=_Commands, invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(package_name="mbbc-explorer")
@click.pass_context
def main(ctx: click.Context) -> None:
    """See, teach and use Bayesian network classifiers. With no command, opens the explorer."""
    for stream in (sys.stdout, sys.stderr):
        # Redirected output on Windows is in a code page that lacks most labels' characters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8")
    if ctx.invoked_subcommand is None:
        ctx.invoke(import_module(f"{__name__}.app").command)


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    click.echo(f"Warning: {message}", err=True)
