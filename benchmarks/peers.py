"""Us and the peers side by side: `make bench`."""

from collections.abc import Callable
from functools import partial

import pandas as pd

from benchmarks import contenders, tables
from benchmarks.measuring import measure

Contenders = dict[str, Callable[[pd.DataFrame], contenders.Call]]

TASKS: dict[str, Contenders] = {
    "Naive Bayes fit": {
        "ours": partial(contenders.our_fit, "NaiveBayes"),
        "scikit-learn": contenders.sklearn_naive,
    },
    "TAN fit": {
        "ours": partial(contenders.our_fit, "TAN"),
        "Weka": partial(contenders.weka_fit, "TAN"),
        "pyAgrum": contenders.pyagrum_tan,
        "pgmpy": contenders.pgmpy_tan,
    },
    "K2 fit": {
        "ours": partial(contenders.our_fit, "K2"),
        "Weka": partial(contenders.weka_fit, "K2"),
        "pyAgrum": contenders.pyagrum_k2,
    },
    "TAN prediction": {"ours": contenders.our_prediction, "Weka": contenders.weka_prediction},
}
_SECONDS = 3.0


def main() -> None:
    if not contenders.has_weka():
        print("Weka is left out: it needs Java.")
    print(f"{'Task':16}{'Table':14}{'Tool':14}{'ms':>10}{'÷ ours':>9}{'Peak MB':>9}")
    for task, tools in TASKS.items():
        for name in ("chess", "dna", "nursery"):
            _race(task, name, partial(tables.sample, name), tools)
    on_long_table = {tool: TASKS["K2 fit"][tool] for tool in ("ours", "pyAgrum")}
    _race("K2 fit", "chess 100,000", partial(tables.long_chess, 100_000), on_long_table)


def _race(task: str, name: str, table: Callable[[], pd.DataFrame], tools: Contenders) -> None:
    ours = 0.0
    for tool, prepare in tools.items():
        if tool != "Weka" or contenders.has_weka():
            seconds, megabytes = measure(prepare, table, _SECONDS)
            ours = ours or seconds
            figures = f"{seconds * 1e3:10,.1f}{seconds / ours:9.1f}{megabytes:9,.0f}"
            print(f"{task:16}{name:14}{tool:14}{figures}", flush=True)


if __name__ == "__main__":
    main()
