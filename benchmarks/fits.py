"""Each learner's slowest fit on a whole sample, in processor time: python -m benchmarks.fits"""

import time
import warnings

from mbbc_core import load_sample
from mbbc_core.data.samples import catalogue
from mbbc_core.estimators.registry import make_learner, offered


def main() -> None:
    warnings.simplefilter("ignore")
    print("| Learner | Slowest sample | Seconds |\n|---|---|--:|")
    for key, learner in offered().items():
        seconds = {name: _fit_seconds(key, name) for name in catalogue()}
        slowest = max(seconds, key=seconds.__getitem__)
        print(f"| {learner.title} | {slowest} | {seconds[slowest]:.2f} |", flush=True)


def _fit_seconds(key: str, name: str) -> float:
    frame = load_sample(name)
    start = time.process_time()
    make_learner(key).fit(frame.iloc[:, :-1], frame.iloc[:, -1])
    return time.process_time() - start


if __name__ == "__main__":
    main()
