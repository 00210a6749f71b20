"""Flags that more than one command takes."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from mbbc_core.data.bins import BIN_METHODS
from mbbc_core.data.table import MISSING_METHODS
from mbbc_core.learn.score.criteria import CRITERIA

json_option = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")

_ARC: dict[str, Any] = {"nargs": 2, "multiple": True, "metavar": "PARENT CHILD"}
# By estimator parameter: the flag, and its settings.
MODEL_FLAGS: dict[str, tuple[str, dict[str, Any]]] = {
    "max_parents": ("--max-parents", {"type": int, "help": "The most parents for any node."}),
    "max_class_parents": ("--max-class-parents", {"type": int, "help": "The most parents for the class."}),
    "smoothing": ("--smoothing", {"type": float, "help": "The count added to every cell (default 1)."}),
    "criterion": ("--criterion", {"type": click.Choice(list(CRITERIA)), "help": "The score (default k2)."}),
    "order": ("--order", {"multiple": True, "metavar": "COL", "help": "K2's order; repeat for each column."}),
    "required_arcs": ("--require", {**_ARC, "help": "An arc that must be there; may be repeated."}),
    "forbidden_arcs": ("--forbid", {**_ARC, "help": "An arc that must not; may be repeated."}),
    "bins": ("--bins", {"type": click.Choice(BIN_METHODS), "help": "How to cut numbers (default mdl)."}),
    "n_bins": ("--n-bins", {"type": int, "help": "Bins for frequency and width (default 5)."}),
    "missing": (
        "--missing",
        {"type": click.Choice(MISSING_METHODS), "help": "What to do with gaps (default state)."},
    ),
    "k": ("--k", {"type": int, "help": "KDB's parents besides the class (default 2)."}),
    "structure": (
        "--structure",
        {"type": click.Choice(["general", "ban"]), "help": "Cheng-Greiner's network."},
    ),
    "threshold": ("--bits", {"type": float, "help": "Cheng-Greiner's threshold, instead of choosing one."}),
    "n_steps": ("--steps", {"type": int, "help": "The length of MCMC's chain."}),
    "random_state": ("--chain-seed", {"type": int, "help": "The seed of MCMC's chain (default 0)."}),
}


def model_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the model flags. The command receives those given as ``options``, for ``make_learner``."""

    @wraps(command)
    def collect(**arguments: Any) -> None:
        given = {name: arguments.pop(name) for name in MODEL_FLAGS}
        command(
            options={name: value for name, value in given.items() if value not in (None, ())}, **arguments
        )

    for name, (flag, settings) in reversed(MODEL_FLAGS.items()):
        click.option(flag, name, **settings)(collect)
    return collect
