"""How often Compare finds something in pure noise: python -m benchmarks.verdict [TABLES]"""

import sys
from collections import Counter

import numpy as np
import pandas as pd

from mbbc_core.estimators.registry import PAPER_LEARNERS
from mbbc_core.evaluate.contenders import contenders
from mbbc_core.evaluate.evaluation_table import EvaluationTable
from mbbc_core.evaluate.experiment import Experiment, run_experiments
from mbbc_core.evaluate.splits import Protocol

# The rows, the share of the rarer class, and the protocol.
SETTINGS = {
    "250 rows": (250, 0.5, Protocol()),
    "250 rows, 15% positive": (250, 0.15, Protocol()),
    "1,000 rows": (1000, 0.5, Protocol()),
    "60 rows, 5-fold": (60, 0.5, Protocol(folds=5)),
    "40 rows, leave-one-out": (40, 0.5, Protocol(folds=40)),
    "20 rows, 2 splits": (20, 0.5, Protocol(repeats=2)),
}


def noise_experiment(seed: int, n_rows: int, share: float, protocol: Protocol) -> Experiment:
    """The paper's four learners on eight columns of three labels, which tell nothing about the class."""
    random = np.random.default_rng(seed)
    frame = pd.DataFrame(random.integers(3, size=(n_rows, 8))).assign(y=random.random(n_rows) < share)
    return run_experiments([EvaluationTable.of(frame, "y")], contenders(PAPER_LEARNERS), protocol)[0]


def findings(experiment: Experiment) -> dict[str, bool]:
    """Whether each test finds a difference, and whether the page's sentences claim anything."""
    summary, verdict = experiment.summary(), experiment.verdict
    areas = experiment.area_gaps(1) if experiment.can_test_areas else []
    return {
        "Paper's test": not summary["best"].all(),
        "Corrected": not summary["best_corrected"].all(),
        "Verdict": any(gap.is_clear for gap in verdict.over_majority + verdict.over_guessing),
        "ROC sentence": any(gap.is_clear for gap in areas),
    }


def main(n_tables: int) -> None:
    print(f"Tables, of {n_tables}, in which something is found")
    for name, setting in SETTINGS.items():
        counts: Counter[str] = Counter()
        for seed in range(n_tables):
            counts.update(
                {key: int(found) for key, found in findings(noise_experiment(seed, *setting)).items()}
            )
        print(f"{name:24}", *(f"{key}: {count:<4}" for key, count in counts.items()), flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 60)
