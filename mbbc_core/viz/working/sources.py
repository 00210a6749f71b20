"""Workings for a replay: on demand from the rows, or gathered beforehand for a page with no server."""

import json
import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from mbbc_core.data.table import CodedTable
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import classifier_of, code_table, family_table, learn_structure
from mbbc_core.learn.score.criteria import CRITERIA, Likelihood, make_criterion
from mbbc_core.network.network import Network
from mbbc_core.viz.graph.drawing import Json
from mbbc_core.viz.working.sheet import Worksheets

PAGE_BYTES = 600_000  # of workings in one saved page


def worksheets_from_rows(model: NetworkClassifier, X: Any, y: Any, sample_weight: Any = None) -> Worksheets:
    """For any gain of a search on these rows. The search is run again, for the table that it scored."""
    scorer = learn_structure(model, code_table(model, X, y, sample_weight)).scorer
    return Worksheets.of(scorer.table, scorer.criterion)


def gather_workings(content: Json, worksheets: Worksheets, most_bytes: float = math.inf) -> dict[str, Json]:
    """The sheet for each gain of a replay's ``content`` by its key, those of the arcs taken first."""
    sheets: dict[str, Json] = {}
    keys, size = list(_keys(content)), 0
    for key in keys:
        if key not in sheets:
            sheet = worksheets.sheet(key)
            size += len(json.dumps(sheet))
            if size > most_bytes:
                break
            sheets[key] = sheet
            keys += [part["key"] for part in sheet.get("parts", ())]
    return sheets


def workings_without_rows(content: Json, model: NetworkClassifier) -> dict[str, Json]:
    """The sheets of the arcs that ``model`` took: it keeps their counts, but not the rejected candidates'."""
    network, trace, options = classifier_of(model).network, model.trace_, model.get_params()
    table = _same_totals(network)
    if trace.criterion in CRITERIA:
        prior, level = options.get("equivalent_sample_size", 1.0), options.get("significance", 0.01)
        criterion = make_criterion(trace.criterion, table, prior, level)
    else:
        criterion = Likelihood(table)
    worksheets = Worksheets(network.variables, criterion, partial(family_table, model))
    sheets = gather_workings({"arcs": content["arcs"], "moments": []}, worksheets, PAGE_BYTES)
    # A learner may keep finer bins than it scored, and then these counts are not the search's.
    gains = {arc["working"]: arc["gain"] for arc in content["arcs"]}
    agree = all(math.isclose(sheets[key]["gain"], gains[key], abs_tol=1e-6) for key in sheets.keys() & gains)
    return sheets if agree else {}


def _keys(content: Json) -> Iterator[str]:
    yield from (arc["working"] for arc in content["arcs"])
    for moment in content["moments"]:
        for block in moment.get("blocks", ()):
            yield from (row["working"] for row in block["rows"] if "working" in row)


def _same_totals(network: Network) -> CodedTable:
    """A few weighted rows with all that a criterion asks of a table: its total, and the states that occur."""
    seen = [np.unique(cpt.cells % cpt.arity) for cpt in network.cpts]
    n_rows = max(map(len, seen))
    weights = np.full(n_rows, network.cpts[-1].counts.sum() / n_rows)
    return CodedTable(network.variables, np.array([np.resize(states, n_rows) for states in seen]), weights)
