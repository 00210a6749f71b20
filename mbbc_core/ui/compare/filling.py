"""Showing a comparison while its splits are still being tested."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from mbbc_core.evaluate.experiment import Experiment
from mbbc_core.ui import link
from mbbc_core.ui.compare.runs import Models, Runs
from mbbc_core.ui.progress import progress_bar

_FIRST_SECONDS = 0.25
_LATER_SECONDS = 1.0
_WORK_PER_DRAWING = 4


@contextmanager
def filling_in(runs: Runs, models: Models, wait: bool) -> Iterator[Experiment]:
    """Gives the experiment so far. Once that is drawn, more splits are tested and the page runs again.

    With ``wait``, all the splits are tested first.
    """
    with progress_bar("Fitting and testing the classifiers") as report:
        if link.take_warned() or wait:
            runs.advance(models, report)
        elif not runs.n_done(models):
            runs.advance(models, report, _FIRST_SECONDS)
    start, experiment = time.monotonic(), runs.experiment(models)
    yield experiment
    if not experiment.is_complete:
        seconds = max(_LATER_SECONDS, _WORK_PER_DRAWING * (time.monotonic() - start))
        # Reading the session's state is where Streamlit abandons the work, if a setting has changed.
        runs.advance(models, lambda *_: st.session_state.get("_compare"), seconds)
        st.rerun()
