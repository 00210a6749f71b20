import os

import pytest
from joblib import parallel_config
from joblib.externals.loky import get_reusable_executor
from pandas.testing import assert_frame_equal

from mbbc_core import InputError, compare, load_sample
from mbbc_core.evaluate import parallel
from mbbc_core.evaluate.parallel import run_jobs
from mbbc_core.learn.progress import watched


def run(**settings):
    return compare(
        load_sample("iris"), "class", models=["tan", "mbbc", "tree"], repeats=4, seed=3, **settings
    )


def test_a_small_job_starts_no_workers():
    assert run_jobs(os.getpid, [()] * 20, n_jobs=2) == [os.getpid()] * 20


def test_workers_take_over_a_long_job_and_give_the_same_results(monkeypatch):
    monkeypatch.setattr(parallel, "WORTH_WORKERS_SECONDS", 0)
    monkeypatch.setattr(parallel, "_SAMPLE_SECONDS", 0)
    reports = []
    first, *rest = run_jobs(os.getpid, [()] * 6, 2, lambda *report: reports.append(report))
    assert first == os.getpid() not in rest
    assert reports == [(done, 6) for done in range(1, 7)]
    assert_frame_equal(run(n_jobs=2).scores, run(n_jobs=1).scores, check_exact=True)
    get_reusable_executor().shutdown()


@pytest.mark.filterwarnings("ignore:This process .* is multi-threaded")
@pytest.mark.parametrize("backend", ["multiprocessing", "threading"])
def test_runs_unchanged_on_joblibs_other_backends(backend):
    with parallel_config(backend=backend):
        elsewhere = run(n_jobs=2)
    assert_frame_equal(elsewhere.scores, run().scores, check_exact=True)


def test_runs_unchanged_on_a_dask_cluster():
    from distributed import Client, LocalCluster

    # Even with no dashboard the scheduler serves a status page: keep that on a free loopback port.
    quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    cluster = LocalCluster(host="127.0.0.1", n_workers=1, threads_per_worker=2, **quiet)
    with cluster, Client(cluster), parallel_config(backend="dask"):
        assert os.getpid() not in run_jobs(os.getpid, [()] * 3)
        on_cluster = run()
    assert_frame_equal(on_cluster.scores, run().scores, check_exact=True)


def test_progress_can_abandon_the_work_inside_one_task():
    steps = []

    def long_fit():
        steps.extend(watched(range(100)))

    def give_up(done, total):
        if len(steps) == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_jobs(long_fit, [(), ()], progress=give_up)
    assert steps == [0, 1, 2]


@pytest.mark.parametrize("n_jobs", [0, 1.5, "all"])
def test_a_bad_number_of_jobs_is_refused(n_jobs):
    with pytest.raises(InputError, match="number of jobs"):
        run_jobs(abs, [(1,)], n_jobs)
