"""A network's arcs without its probabilities."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.fitting import code_table, learn_structure
from mbbc_core.learn.decisions import Arc
from mbbc_core.learn.trace import Parents
from mbbc_core.network.network import node_roles

BLANKET_ROLES = ("parent", "child", "spouse")


@dataclass(frozen=True)
class Structure:
    """The class is the last node."""

    names: tuple[str, ...]
    parents: Parents

    @property
    def arcs(self) -> list[Arc]:
        return [(parent, child) for child, parents in enumerate(self.parents) for parent in parents]

    @cached_property
    def roles(self) -> tuple[str, ...]:
        return node_roles(self.parents, len(self.names) - 1)

    @cached_property
    def blanket(self) -> frozenset[int]:
        return frozenset(node for node, role in enumerate(self.roles) if role in BLANKET_ROLES)

    @property
    def blanket_arcs(self) -> list[Arc]:
        """Those into the class and into its children: the families of Eq. 5."""
        return [arc for arc in self.arcs if self.roles[arc[1]] in ("class", "child")]


def find_structure(model: NetworkClassifier, X: pd.DataFrame, y: pd.Series) -> Structure:
    """The arcs that ``model.fit`` finds in these training rows. The model itself is left as it is."""
    table = code_table(model, X, y)
    return Structure(table.names, tuple(learn_structure(model, table).parents))
