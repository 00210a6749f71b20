"""The clock that times a fit."""

import time
from collections.abc import Callable
from functools import cache

_COARSE_SECONDS = 0.001


@cache
def fit_clock() -> Callable[[], float]:
    """The thread's processor time, which other visitors' work does not lengthen, if it is fine enough.

    On Windows it ticks every 15.6 ms, longer than most fits, though it reports a finer resolution.
    """
    return time.thread_time if min(_tick(), _tick()) < _COARSE_SECONDS else time.perf_counter


def _tick() -> float:
    start = time.thread_time()
    while (now := time.thread_time()) == start:
        pass
    return now - start
