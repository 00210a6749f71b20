"""The network that a visitor has built by hand. For a sample, the link holds its arcs."""

import re
from dataclasses import dataclass, field
from functools import partial

import networkx as nx

from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.registry import LEARNERS, make_learner
from mbbc_core.learn.moves import arcs_of, parents_of
from mbbc_core.learn.trace import Parents
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.option_values import current_options
from mbbc_core.ui.page_state import PageState, linked
from mbbc_core.viz.editor.draft import Draft, Version

OWN = "fixed"  # its key among the learners
_ARC = re.compile(r"(\d{1,6})-(\d{1,6})", re.ASCII)


def node_names(dataset: Dataset) -> tuple[str, ...]:
    return (*dataset.X.columns, dataset.target)


def arcs_text(parents: Parents) -> str:
    """Return the arcs for a link: 0-3_0-5 goes from the class to the third column, and to the fifth."""
    n_nodes = len(parents)
    return "_".join(f"{(parent + 1) % n_nodes}-{(child + 1) % n_nodes}" for parent, child in arcs_of(parents))


def read_arcs(text: str, n_nodes: int) -> Parents:
    found = [_ARC.fullmatch(arc) for arc in text.split("_") if arc]
    numbers = [(int(arc[1]), int(arc[2])) for arc in found if arc]
    if len(numbers) < len(found) or any(max(arc) >= n_nodes for arc in numbers):
        raise ValueError(f"Write arcs as 0-1_0-2, where 0 is the class and 1 to {n_nodes - 1} the columns.")
    if not nx.is_directed_acyclic_graph(nx.DiGraph(numbers)):
        raise ValueError("Its arcs form a cycle.")
    return parents_of(dict.fromkeys(((a - 1) % n_nodes, (b - 1) % n_nodes) for a, b in numbers), n_nodes)


@dataclass
class EditorState(PageState):
    page = "editor"
    # As the link gave them.
    arcs: Parents | None = linked(
        None, read_for=lambda dataset: partial(read_arcs, n_nodes=len(node_names(dataset))), per_dataset=True
    )
    # By the columns' names, so that a look at another data set loses nothing.
    drafts: dict[tuple[str, ...], Draft] = field(default_factory=dict)


def current_draft(dataset: Dataset) -> Draft:
    """Return the visitor's draft for these columns, and bring the link up to date with it."""
    state, names = EditorState.of(dataset), node_names(dataset)
    first = (
        Version(state.arcs, "opened the link’s network") if state.arcs else Version(((),) * len(names), "")
    )
    draft = state.drafts.setdefault(names, Draft(first))
    state.write_link(arcs=(arcs_text(draft.parents) or None) if state.is_sample else None)
    return draft


def own_title(dataset: Dataset) -> dict[str, str]:
    """Return a menu's entry for the visitor's network, or nothing while it has no arc."""
    return {OWN: LEARNERS[OWN].title} if any(current_draft(dataset).parents) else {}


def own_network(dataset: Dataset) -> NetworkClassifier:
    """Return the visitor's network, unfitted and with the sidebar's options."""
    names = node_names(dataset)
    arcs = [(names[parent], names[child]) for parent, child in arcs_of(current_draft(dataset).parents)]
    return make_learner(OWN, current_options() | {"arcs": arcs})
