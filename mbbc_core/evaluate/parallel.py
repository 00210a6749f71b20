"""The one way to run many fits: through joblib, in order, with progress."""

import time
from collections.abc import Callable, Iterator, Sequence
from numbers import Integral
from typing import Any, TypeVar

from joblib import Parallel, delayed, effective_n_jobs
from joblib.parallel import LokyBackend, get_active_backend

from mbbc_core.errors import InputError
from mbbc_core.learn.progress import Watcher, watching

T = TypeVar("T")
# A new worker spends about three seconds on imports, so two cannot shorten less work than this.
WORTH_WORKERS_SECONDS = 8.0
_SAMPLE_SECONDS = 0.3
_BATCH_PER_WORKER = 8


def run_jobs(
    function: Callable[..., T],
    tasks: Sequence[tuple[Any, ...]],
    n_jobs: int | None = None,
    progress: Watcher | None = None,
) -> list[T]:
    """``[function(*task) for task in tasks]``. A task must carry its own seed.

    Work starts in this process, and moves to workers once its pace shows that they will pay. A backend
    that the caller has chosen, such as Dask's, gets all of it. ``progress`` may raise to abandon the work.
    """
    if n_jobs is not None and (not isinstance(n_jobs, Integral) or n_jobs == 0):
        raise InputError(f"The number of jobs must be 1 or more, or -1 for all cores, not {n_jobs!r}.")
    results: list[T] = []

    def report(*_: int) -> None:
        if progress:
            progress(len(results), len(tasks))

    alone = effective_n_jobs(n_jobs) == 1
    if isinstance(get_active_backend()[0], LokyBackend):
        start = time.monotonic()
        with watching(report):  # so that one long fit can be abandoned too
            for task in tasks:
                if not alone and _workers_pay(time.monotonic() - start, len(results), len(tasks)):
                    break
                results.append(function(*task))
                report()
    if rest := tasks[len(results) :]:
        for result in _in_workers(function, rest, n_jobs):
            results.append(result)
            report()
    return results


def _in_workers(
    function: Callable[..., T], tasks: Sequence[tuple[Any, ...]], n_jobs: int | None
) -> Iterator[T]:
    calls = [delayed(function)(*task) for task in tasks]
    if get_active_backend()[0].supports_return_generator:
        yield from Parallel(n_jobs, return_as="generator")(calls)
        return
    # The multiprocessing backend answers only when all is done, so it is asked in batches.
    size = _BATCH_PER_WORKER * effective_n_jobs(n_jobs)
    with Parallel(n_jobs) as parallel:
        for start in range(0, len(calls), size):
            yield from parallel(calls[start : start + size])


def _workers_pay(elapsed: float, done: int, total: int) -> bool:
    left = total - done
    return (
        done > 0 and left > 1 and elapsed > _SAMPLE_SECONDS and elapsed / done * left > WORTH_WORKERS_SECONDS
    )
