"""Reads the Bayesian Interchange Format (BIF 0.15). docs/trust.md states the same limits."""

import math
from graphlib import CycleError, TopologicalSorter
from typing import TypeVar

from mbbc_core.data.reading.limits import MEGABYTE
from mbbc_core.data.reading.parts import Diagnostics
from mbbc_core.data.reading.text import to_utf8
from mbbc_core.data.variables import MAX_STATES
from mbbc_core.errors import InputError
from mbbc_core.messages import quote
from mbbc_core.network.known.network import KnownNetwork
from mbbc_core.network.known.probabilities import fill_table
from mbbc_core.network.known.scanner import refusal
from mbbc_core.network.known.syntax import ProbabilityBlock, VariableBlock, read_blocks

Block = TypeVar("Block", VariableBlock, ProbabilityBlock)
MAX_BYTES = 10 * MEGABYTE
MAX_VARIABLES = 2_000
MAX_PARENTS = 30
MAX_PROBABILITIES = 5_000_000
_CYCLE_SHOWN = 8


def read_bif(data: bytes) -> KnownNetwork:
    """The network in a BIF file's bytes. A refusal names the line at fault."""
    declared, given = read_blocks(_text(data))
    variables, blocks = _by_name(declared, "is declared"), _by_name(given, "has a probability block")
    _check_names(variables, blocks)
    _check_size(variables, blocks)
    _check_acyclic(blocks)
    nodes = {name: node for node, name in enumerate(variables)}
    return KnownNetwork(
        tuple(variables),
        tuple(variable.states for variable in declared),
        tuple(tuple(nodes[parent] for parent in blocks[name].parents) for name in variables),
        tuple(
            fill_table(blocks[name], own, [variables[parent] for parent in blocks[name].parents])
            for name, own in variables.items()
        ),
    )


def _text(data: bytes) -> str:
    if len(data) > MAX_BYTES:
        raise InputError(f"The file is over the limit of {MAX_BYTES // MEGABYTE} MB. Use a smaller network.")
    try:
        return to_utf8(data, None, Diagnostics()).decode()
    except InputError:
        raise InputError(
            "The file is not BIF text. Unpack it if it is packed, or save the network as BIF (not XMLBIF)."
        ) from None


def _by_name(blocks: list[Block], verb: str) -> dict[str, Block]:
    named: dict[str, Block] = {}
    for block in blocks:
        first = named.setdefault(block.name, block)
        if first is not block:
            raise refusal(block.line, f"{quote(block.name)} {verb} on line {first.line:,} too. Keep one.")
    return named


def _check_names(variables: dict[str, VariableBlock], blocks: dict[str, ProbabilityBlock]) -> None:
    for block in blocks.values():
        family = [block.name, *block.parents]
        for name in family:
            if name not in variables:
                raise refusal(block.line, f"{quote(name)} is not declared. Add it, or check its spelling.")
        if len(set(family)) < len(family):
            raise refusal(block.line, f"the block of {quote(block.name)} names a variable twice. Keep one.")
    for name, variable in variables.items():
        if name not in blocks:
            raise refusal(variable.line, f"{quote(name)} has no probability block. Add one.")
    if not variables:
        raise InputError("The file declares no variables. Choose a BIF file that holds a network.")


def _check_size(variables: dict[str, VariableBlock], blocks: dict[str, ProbabilityBlock]) -> None:
    """Before any table is made: one default entry can stand for any number of rows."""
    probabilities = 0
    for count, (name, variable) in enumerate(variables.items(), 1):
        block = blocks[name]
        family = [name, *block.parents[:MAX_PARENTS]]
        probabilities += math.prod(len(variables[member].states) for member in family)
        for line, size, limit, what in (
            (variable.line, count, MAX_VARIABLES, "variables"),
            (variable.line, len(variable.states), MAX_STATES, "states of a variable"),
            (block.line, len(block.parents), MAX_PARENTS, "parents of a variable"),
            (block.line, probabilities, MAX_PROBABILITIES, "probabilities"),
        ):
            if size > limit:
                fault = f"{quote(name)} passes the limit of {limit:,} {what}"
                raise refusal(line, f"{fault}. Use a smaller network.")


def _check_acyclic(blocks: dict[str, ProbabilityBlock]) -> None:
    try:
        TopologicalSorter({name: block.parents for name, block in blocks.items()}).prepare()
    except CycleError as error:
        cycle = error.args[1]
        path = " → ".join(map(quote, cycle[:_CYCLE_SHOWN])) + (" → …" if len(cycle) > _CYCLE_SHOWN else "")
        line = max(blocks[name].line for name in cycle)
        raise refusal(line, f"the arcs {path} form a cycle. Remove one of them.") from None
