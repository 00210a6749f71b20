"""The blocks of a BIF file as they are written, before any name is looked up."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import chain
from typing import Literal

from mbbc_core.messages import count_of, quote
from mbbc_core.network.known.scanner import Scanner, refusal

Words = list[list[str]]


@dataclass(frozen=True)
class VariableBlock:
    line: int
    name: str
    states: tuple[str, ...]


@dataclass(frozen=True)
class Entry:
    """``given`` holds the parents' states of a "row"."""

    line: int
    kind: Literal["row", "table", "default"]
    given: Words
    numbers: list[float]


@dataclass(frozen=True)
class ProbabilityBlock:
    line: int
    name: str
    parents: list[str]
    entries: list[Entry] = field(default_factory=list)


def read_blocks(text: str) -> tuple[list[VariableBlock], list[ProbabilityBlock]]:
    scanner, variables, probabilities = Scanner(text), [], []
    while not scanner.ended:
        line = scanner.line
        if scanner.takes("variable"):
            variables.append(_variable(scanner, line))
        elif scanner.takes("probability"):
            probabilities.append(_probability(scanner, line))
        elif scanner.takes("network"):
            scanner.words("the network's name", "{")
            scanner.skip_properties()
            scanner.expect("}")
        else:
            raise scanner.unexpected("'network', 'variable' or 'probability'")
        scanner.takes(";")
    return variables, probabilities


def labels(groups: Words, count: int) -> tuple[str, ...]:
    """Some programs part states by spaces alone. Others part them by commas, and leave spaces in them."""
    return tuple(map(" ".join, groups)) if len(groups) == count else tuple(chain(*groups))


def _variable(scanner: Scanner, line: int) -> VariableBlock:
    name = scanner.word("the variable's name")
    scanner.expect("{")
    scanner.skip_properties()
    type_line = scanner.line
    scanner.expect("type")
    if scanner.takes("continuous"):
        raise refusal(type_line, f"{quote(name)} is continuous. Make it discrete.")
    scanner.expect("discrete")
    scanner.expect("[")
    count = scanner.word("the number of states")
    if not count.isdecimal() or len(count) > 9 or not int(count):
        raise refusal(type_line, f"{quote(count)} is not a number of states. Write a whole number from 1.")
    scanner.expect("]")
    scanner.expect("{")
    states = labels(scanner.words("a state", "}"), int(count))
    if len(states) != int(count):
        declared = f"{quote(name)} is declared with {count_of(int(count), 'state')}"
        raise refusal(type_line, f"{declared} but lists {len(states):,}. Make them agree.")
    for state, times in Counter(states).items():
        if times > 1:
            raise refusal(type_line, f"{quote(name)} lists the state {quote(state)} twice. Rename one.")
    scanner.takes(";")
    scanner.skip_properties()
    scanner.expect("}")
    return VariableBlock(line, name, states)


def _probability(scanner: Scanner, line: int) -> ProbabilityBlock:
    scanner.expect("(")
    name = scanner.word("a variable")
    scanner.takes("|")
    block = ProbabilityBlock(line, name, list(chain(*scanner.words("a parent", ")"))))
    scanner.expect("{")
    scanner.skip_properties()
    while not scanner.takes("}"):
        block.entries.append(_entry(scanner))
        scanner.skip_properties()
    return block


def _entry(scanner: Scanner) -> Entry:
    line = scanner.line
    if scanner.takes("("):
        return Entry(line, "row", scanner.words("a parent's state", ")"), _numbers(scanner, line))
    if scanner.takes("table"):
        return Entry(line, "table", [], _numbers(scanner, line))
    if scanner.takes("default"):
        return Entry(line, "default", [], _numbers(scanner, line))
    raise scanner.unexpected("'(', 'table', 'default' or '}'")


def _numbers(scanner: Scanner, line: int) -> list[float]:
    numbers = []
    for word in chain(*scanner.words("a probability", ";")):
        try:
            numbers.append(float(word))
        except ValueError:
            raise refusal(
                line, f"{quote(word)} is not a number. Write a probability, such as 0.25."
            ) from None
        if not 0 <= numbers[-1] <= 1:
            raise refusal(line, f"{quote(word)} is not a probability. Write a number from 0 to 1.")
    return numbers
