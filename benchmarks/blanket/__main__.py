"""LeanMBBC beside its peers, as Markdown tables that print as they go. With no PARTS, all are run.

networks: blanket F1 on known networks. tables: AUC and columns used on real tables.
paper: accuracy and columns used on the paper's eight sets and MONK-1. limits: noise, and CPU time.
"""

import time
import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import click
import numpy as np
import pandas as pd
from sklearn.base import clone
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import ShuffleSplit, StratifiedGroupKFold, StratifiedKFold

from benchmarks import tables as made_up
from benchmarks.accuracy import PAPER
from benchmarks.blanket import networks, peers, surveys
from mbbc_core import LeanMBBC, load_sample
from mbbc_core.data.samples import catalogue
from mbbc_core.data.table import declare_states

Row = tuple[str, list[float]]
_LEARNERS = {
    "networks": ["mbbc", "mbbc-lean", "miic", "hill-climbing", "cheng-greiner", "mcmc"],
    "tables": ["mbbc", "mbbc-plus", "mbbc-lean", "plus-on-lean", "forest", "ebm"],
    "paper": ["mbbc-plus", "mbbc-lean"],
    "limits": ["mbbc-lean"],
}


@click.command(help=__doc__)
@click.argument("parts", nargs=-1, type=click.Choice(list(_LEARNERS)))
@click.option("--only", multiple=True, help="Run just this learner; may be repeated.")
@click.option("--tuning", is_flag=True, help="Use only the networks and tables that defaults are chosen on.")
@click.option("--seed", default=0, help="For the rows drawn, and for the splits.")
def main(parts: Sequence[str], only: Sequence[str], tuning: bool, seed: int) -> None:
    warnings.simplefilter("ignore")
    for part in parts or _LEARNERS:
        wanted = [key for key in _LEARNERS[part] if key in (only or _LEARNERS[part])]
        keys = list(filter(peers.is_installed, wanted))
        if keys != wanted:
            click.echo(f"Not installed: {', '.join(key for key in wanted if key not in keys)}", err=True)
        if not keys:
            continue
        if part == "networks":
            names = networks.TUNING if tuning else networks.TUNING + networks.HELD_OUT
            for n_rows in (5000, 1000):
                rows = (_recovery(name, keys, n_rows, seed) for name in names)
                _print(f"{n_rows:,} rows", keys, {"F1": 3, "precision": 2, "recall": 2}, rows)
        elif part == "tables":
            tables, digits = list(surveys.tables(held_out=not tuning)), {"AUC": 4, "columns": 1}
            _print("Table", keys, digits, (_auc(name, X, y, None, keys, seed) for name, X, y, _ in tables))
            if recurring := [table for table in tables if table[-1] is not None]:
                _print("Split by subject", keys, digits, (_auc(*table, keys, seed) for table in recurring))
        elif part == "paper":
            for samples in (PAPER, ("monk1",)):
                rows = (_accuracy(name, keys, seed) for name in samples)
                _print("Sample", keys, {"accuracy": 2, "columns": 1}, rows)
        else:
            _print("Noise", keys, {"share of 40 blankets that are empty": 2}, _noise(seed))
            _print("Fit", keys, {"CPU seconds": 1, "columns": 0}, _timings())


def _print(title: str, keys: list[str], digits: dict[str, int], rows: Iterable[Row]) -> None:
    """A row holds each learner's measures in turn."""

    def show(name: str, values: Any) -> None:
        cells = [
            " / ".join(f"{value:.{places}f}" for value, places in zip(own, digits.values(), strict=True))
            for own in np.reshape(values, (len(keys), -1))
        ]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)

    print(f"\n| {title}: {' / '.join(digits)} | {' | '.join(keys)} |\n|---{'|--:' * len(keys)}|")
    seen = []
    for name, values in rows:
        show(name, values)
        seen.append(values)
    show("mean", np.mean(seen, axis=0))


def _recovery(name: str, keys: list[str], n_rows: int, seed: int) -> Row:
    network = networks.load(name)
    frame = network.sample(n_rows, seed)
    truths, values = networks.true_blankets(network, frame, 8), []
    for key in keys:
        if key in peers.WHOLE_NETWORKS:
            found = peers.blankets(key, frame)
        else:
            fits = {node: peers.classifier(key).fit(frame.drop(columns=node), frame[node]) for node in truths}
            found = {node: set(model.markov_blanket_) for node, model in fits.items()}
        sizes = [(len(found[node] & true), len(found[node]), len(true)) for node, true in truths.items()]
        both, learned, real = np.transpose(sizes)
        values += np.mean([2 * both / (learned + real), both / learned.clip(1), both / real], axis=1).tolist()
    return name, values


def _fits(key: str, X: pd.DataFrame, y: pd.Series, splits: Any) -> Iterator[tuple[Any, Any, Any, int]]:
    """For each split: the fitted model, the test rows and their classes, and the number of columns used."""
    for train, test in splits:
        model = clone(peers.classifier(key)).fit(X.iloc[train], y.iloc[train])
        yield model, X.iloc[test], y.iloc[test], len(getattr(model, "markov_blanket_", X.columns))


def _auc(
    name: str, X: pd.DataFrame, y: pd.Series, subjects: pd.Series | None, keys: list[str], seed: int
) -> Row:
    X, values = declare_states(X, ""), []
    splitter = (StratifiedKFold if subjects is None else StratifiedGroupKFold)(
        3, shuffle=True, random_state=seed
    )
    for key in keys:
        results = []
        for model, rows, truth, used in _fits(key, X, y, splitter.split(X, y, subjects)):
            indicators = truth.to_numpy()[:, None] == model.classes_
            results.append((roc_auc_score(indicators, model.predict_proba(rows)), used))
        values += np.mean(results, axis=0).tolist()
    return name, values


def _accuracy(name: str, keys: list[str], seed: int) -> Row:
    X, values = load_sample(name), []
    y = X.pop(X.columns[-1])
    # The paper's protocol.
    splitter = ShuffleSplit(50 if len(y) < 300 else 10, train_size=2 / 3, random_state=seed)
    for key in keys:
        results = [
            (100 * model.score(rows, truth), used)
            for model, rows, truth, used in _fits(key, X, y, splitter.split(X))
        ]
        values += np.mean(results, axis=0).tolist()
    return name, values


def _noise(seed: int) -> Iterator[Row]:
    """Half the columns are numbers, and half have three states."""
    rng = np.random.default_rng(seed)
    for n_rows, n_columns in ((100, 4), (200, 10), (1000, 20), (500, 100)):
        empty = []
        for _ in range(40):
            numbers = pd.DataFrame(rng.normal(size=(n_rows, n_columns // 2)))
            states = pd.DataFrame(rng.choice(list("abc"), size=numbers.shape)).add_prefix("s")
            model = LeanMBBC().fit(numbers.join(states), rng.integers(2, size=n_rows))
            empty.append(model.markov_blanket_.empty)
        yield f"{n_rows:,} × {n_columns}", [float(np.mean(empty))]


def _timings() -> Iterator[Row]:
    frames = {name: load_sample(name) for name in catalogue()}
    frames["1,000 × 2,000, half related"] = made_up.linked(1000, 2000)
    frames["1,000 × 2,000 of noise"] = made_up.noise(1000, 2000, 3)
    for name, X in frames.items():
        y, start = X.pop(X.columns[-1]), time.process_time()
        model = LeanMBBC().fit(X, y)
        yield name, [time.process_time() - start, len(model.markov_blanket_)]


if __name__ == "__main__":
    main()
