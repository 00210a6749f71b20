"""Progress on stderr, and tables on stdout, for the commands that run many fits."""

import math
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import click
from tqdm import tqdm

seed_option = click.option("--seed", type=int, default=0, show_default=True, help="Decides the splits.")
jobs_option = click.option(
    "--jobs",
    type=int,
    default=-1,
    metavar="N",
    help="Worker processes for long runs (default: one a core). The results do not depend on it.",
)


@contextmanager
def progress_bar(text: str, unit: str = "fits") -> Iterator[Callable[[int, int], None]]:
    """Gives ``report(done, total)``. Short work shows nothing, and a log file gets few lines."""
    on_screen = sys.stderr.isatty()
    with tqdm(desc=text, unit=f" {unit}", delay=0.5, leave=False, mininterval=0.1 if on_screen else 5) as bar:

        def report(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield report


def aligned(rows: Sequence[Sequence[str]]) -> str:
    """The first column to the left, and the others to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (
        "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]).rstrip()
        for name, *cells in rows
    )
    return "\n".join(lines)


def json_number(value: float) -> float | None:
    """JSON has no NaN."""
    return None if math.isnan(value) else float(value)
