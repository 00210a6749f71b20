"""Accuracy and log loss of every learner and a random forest, on shared splits, as Markdown tables."""

from collections.abc import Iterator

import click
import pandas as pd

from benchmarks import uci
from mbbc_core import compare, load_sample
from mbbc_core.estimators.registry import offered
from mbbc_core.evaluate.contenders import title

PAPER = ("chess", "wbcd", "led24", "dna", "lymphography", "nursery", "spect", "tictactoe")
_MOST_ROWS = 3000


@click.command(help=__doc__)
@click.argument("suite", type=click.Choice(["paper", "monk1", "development", "held-out"]), default="paper")
@click.option("--repeats", type=int, help="By default the paper's: 10, or 50 below 300 rows.")
@click.option("--models", help="Keys, with commas between. By default every learner and the forest.")
@click.option("--jobs", default=-1, help="Worker processes; by default one a core.")
def main(suite: str, repeats: int | None, models: str | None, jobs: int) -> None:
    keys, summaries = models.split(",") if models else [*offered(), "forest"], {}
    for name, frame in _tables(suite):
        click.echo(name, err=True)
        summaries[name] = compare(frame, frame.columns[-1], models=keys, repeats=repeats, n_jobs=jobs).summary
    for measure, digits in (("accuracy", 1), ("log_loss", 3)):
        table = pd.DataFrame({name: summary[measure] for name, summary in summaries.items()}).T
        print(f"\n| {measure} | {' | '.join(map(title, table.columns))} |")
        print("|---" + "|--:" * table.shape[1] + "|")
        for name, row in table.iterrows():
            print(f"| {name} | {' | '.join(f'{value:.{digits}f}' for value in row)} |")
        print(f"| mean | {' | '.join(f'{value:.{max(digits, 2)}f}' for value in table.mean())} |")


def _tables(suite: str) -> Iterator[tuple[str, pd.DataFrame]]:
    """Every other UCI table was used in choosing MBBC+'s defaults, and the rest were held out."""
    if suite in ("paper", "monk1"):
        yield from ((name, load_sample(name)) for name in (PAPER if suite == "paper" else [suite]))
        return
    for name, path in list(uci.files().items())[suite == "held-out" :: 2]:
        frame = uci.load(path)
        yield name, frame.sample(_MOST_ROWS, random_state=0) if len(frame) > _MOST_ROWS else frame


if __name__ == "__main__":
    main()
