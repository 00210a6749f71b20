"""Accuracy of MBBC under each way of handling gaps, with cells removed from the training rows."""

import time
import warnings
from itertools import product

import click
import numpy as np
import pandas as pd
from sklearn.model_selection import train_test_split

from mbbc_core import MBBC, InputError, load_sample

METHODS = ("state", "drop", "em", "bound-collapse")
SAMPLES = ("asia", "chess", "led24", "nursery", "spect", "tictactoe")
SHARES = (0.1, 0.3, 0.5)
_MOST_ROWS = 1500
_BIAS = 4  # how many times as often a column's commonest value is removed


@click.command(help=__doc__)
@click.option("--repeats", default=3)
def main(repeats: int) -> None:
    warnings.simplefilter("ignore")
    print(f"| Removed | Share | Test rows | {' | '.join(METHODS)} |\n|---|--:|---{'|--:' * len(METHODS)}|")
    slowest = dict.fromkeys(METHODS, 0.0)
    for at_random, share in [(True, 0.0), *product((True, False), SHARES)]:
        scores = np.zeros((len(SAMPLES), repeats, len(METHODS), 2))
        for (i, name), seed in product(enumerate(SAMPLES), range(repeats)):
            frame = load_sample(name)
            frame = frame.sample(min(len(frame), _MOST_ROWS), random_state=seed)
            X, y = frame.iloc[:, :-1], frame.iloc[:, -1]
            gappy = remove_cells(X, share, at_random, np.random.default_rng(seed))
            train, test = train_test_split(X.index, train_size=2 / 3, random_state=seed)
            for j, method in enumerate(METHODS):
                start = time.process_time()
                try:
                    model = MBBC(missing=method).fit(gappy.loc[train], y[train])
                except InputError:  # too few whole rows are left, so the commonest class is all there is
                    scores[i, seed, j] = (y[test] == y[train].mode()[0]).mean()
                    continue
                slowest[method] = max(slowest[method], time.process_time() - start)
                scores[i, seed, j] = [model.score(rows.loc[test], y[test]) for rows in (X, gappy)]
        for kind, means in zip(("whole", "with gaps"), scores.mean(axis=(0, 1)).T, strict=True):
            cells = " | ".join(f"{100 * mean:.1f}" for mean in means)
            print(
                f"| {'At random' if at_random else 'By value'} | {share:.0%} | {kind} | {cells} |", flush=True
            )
    print("\nSlowest fit:", ", ".join(f"{method} {seconds:.1f} s" for method, seconds in slowest.items()))


def remove_cells(X: pd.DataFrame, share: float, at_random: bool, rng: np.random.Generator) -> pd.DataFrame:
    """Blank about ``share`` of each column, at random or with a chance that depends on the value itself."""
    odds = np.ones(X.shape) if at_random else np.where(X.eq(X.mode().iloc[0]), _BIAS, 1.0)
    return X.mask(rng.random(X.shape) < share * odds / odds.mean(axis=0))


if __name__ == "__main__":
    main()
