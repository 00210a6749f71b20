"""The trace. A decision is written field by field, and read back by its fields' annotations."""

from dataclasses import fields
from functools import cache
from typing import Any, Literal, get_args, get_origin, get_type_hints

import numpy as np

from mbbc_core.estimators.saved.values import exactly, read_indices, read_number, require, write_number
from mbbc_core.learn.decisions import DECISIONS, Decision, Node, Nodes, Numbers
from mbbc_core.learn.trace import Trace
from mbbc_core.network.network import Network

Json = dict[str, Any]


def write_trace(trace: Trace) -> Json:
    return {
        "stages": list(trace.stages),
        "criterion": trace.criterion,
        "empty_score": write_number(trace.empty_score),
        "decisions": list(map(_write_decision, trace)),
    }


def read_trace(saved: Json, network: Network) -> Trace:
    stages = tuple(exactly(str, stage) for stage in exactly(list, saved["stages"]))
    decisions = tuple(_read_decision(each, len(network.cpts)) for each in exactly(list, saved["decisions"]))
    criterion, empty_score = exactly(str, saved["criterion"]), read_number(saved["empty_score"])
    trace = Trace(network.names, stages, criterion, empty_score, decisions)
    require(all(decision.stage <= len(stages) for decision in decisions))
    require(trace.parents() == tuple(cpt.parents for cpt in network.cpts))
    return trace


def _write_decision(decision: Decision) -> Json:
    saved = {field.name: _plain(getattr(decision, field.name)) for field in fields(decision)}
    if not decision.removed:
        del saved["removed"]
    return {"type": decision.kind} | saved


def _read_decision(saved: Json, n_nodes: int) -> Decision:
    kind, saved = saved["type"], {"removed": []} | saved
    values = {name: _read(saved[name], hint, n_nodes) for name, hint in _annotations(kind).items()}
    require(len({len(value) for value in values.values() if isinstance(value, np.ndarray)}) <= 1)
    return DECISIONS[kind](**values)


@cache
def _annotations(kind: str) -> dict[str, Any]:
    hints = get_type_hints(DECISIONS[kind], include_extras=True)
    return {field.name: hints[field.name] for field in fields(DECISIONS[kind])}


def _read(saved: Any, hint: Any, n_nodes: int) -> Any:
    if hint in (Node, int):
        require(0 <= exactly(int, saved) < (n_nodes if hint is Node else 2**62))
        return saved
    if hint is Nodes:
        return read_indices(saved, n_nodes)
    if hint is Numbers:
        return np.array(list(map(read_number, exactly(list, saved))))
    if hint in (float, bool):
        return read_number(saved) if hint is float else exactly(bool, saved)
    origin, parts = get_origin(hint), get_args(hint)
    if origin is Literal:
        return parts[parts.index(saved)]
    if origin is tuple:
        parts = parts[:1] * len(saved) if parts[-1] is ... else parts
        return tuple(_read(*pair, n_nodes) for pair in zip(exactly(list, saved), parts, strict=True))
    return None if saved is None else _read(saved, parts[0], n_nodes)  # the type or None


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    return write_number(value) if isinstance(value, float) else value
