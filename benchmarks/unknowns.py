"""The cost of summing unknown values out, and the error of sampling them: python -m benchmarks.unknowns"""

import time
from unittest.mock import patch

import numpy as np

from mbbc_core import MBBC, load_sample
from mbbc_core.data.table import encode_rows
from mbbc_core.data.variables import UNKNOWN
from mbbc_core.estimators.fitting import classifier_of
from mbbc_core.network import ordering

ROWS, SAMPLED_ROWS = 1000, 100


def main() -> None:
    print(
        f"| MBBC on | Unknown | CPU ms for {ROWS:,} rows | Past the budget | Error if sampled: mean, most |"
    )
    print("|---|---|---|---|---|")
    for name in ("chess", "dna", "nursery"):
        frame = load_sample(name)
        classifier = classifier_of(MBBC().fit(frame.iloc[:, :-1], frame.iloc[:, -1]))
        known = encode_rows(classifier.network.variables, frame.sample(ROWS, random_state=0))
        for share in (0.1, 0.5):
            codes = np.where(np.random.default_rng(0).random(known.shape) < share, UNKNOWN, known)
            start = time.process_time()
            exact = classifier.posterior(codes)
            spent = 1000 * (time.process_time() - start)
            with patch.object(ordering, "BUDGET", 0):
                sampled = classifier.posterior(codes[:, :SAMPLED_ROWS])
            errors = np.abs(sampled.probabilities - exact.probabilities[:SAMPLED_ROWS]).max(axis=1)
            figures = f"{spent:.0f} | {exact.approximate.sum()} | {errors.mean():.4f}, {errors.max():.4f}"
            print(f"| {name} | {share:.0%} | {figures} |")


if __name__ == "__main__":
    main()
