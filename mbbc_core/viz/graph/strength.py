"""The look of a finished network, in which stronger arcs are wider and weightier columns darker."""

from collections.abc import Collection

from mbbc_core.network.classifier import Classifier
from mbbc_core.network.importance import importances
from mbbc_core.network.strength import arc_strengths
from mbbc_core.viz.graph.drawing import ArcStyle, Json, NodeStyle
from mbbc_core.viz.graph.layouts import arc_id

_CLEAR_ARCS = 45  # more than these are a tangle, so only the strongest show at first
_STRONGEST = 30
_THINNEST, _THICKEST = 1.1, 5.0
_STRONG_BITS = 0.05  # where even the strongest arc tells less, none is drawn at full width


def strength_styles(classifier: Classifier, nodes: Collection[int]) -> Json:
    """Return styles for ``nodes`` and their arcs, and how many arcs to show at first.

    The arcs that a prediction uses come first, and then the others, each from the strongest down.
    """
    network = classifier.network
    strengths = arc_strengths(network)
    ranked = sorted(
        (arc for arc in strengths if all(end in nodes for end in arc)),
        key=lambda arc: (network.roles[arc[1]] not in ("class", "child"), -strengths[arc]),
    )
    strongest = max([_STRONG_BITS, *strengths.values()])
    of_class = max([_STRONG_BITS, *(bits for arc, bits in strengths.items() if network.target in arc)])
    weights = importances(classifier)
    return {
        "arcs": {arc_id(arc): _arc_style(strengths[arc], of_class, strongest) for arc in ranked},
        "nodes": {
            str(node): _node_style(float(weights[node]), float(weights.max()))
            for node in network.blanket
            if node in nodes
        },
        "shown": len(ranked) if len(ranked) <= _CLEAR_ARCS else _STRONGEST,
    }


def _arc_style(bits: float, of_class: float, strongest: float) -> ArcStyle:
    # Widths level off past the class's strongest arc, or one pair of near-copies would make all else thin.
    share = (bits / (bits + of_class) * (strongest + of_class) / strongest) ** 0.9
    return {
        "width": round(_THINNEST + (_THICKEST - _THINNEST) * share, 2),
        "opacity": round(0.65 + 0.35 * share, 2),
        "tooltip": f"Strength: {bits:.3f} bits",
    }


def _node_style(weight: float, heaviest: float) -> NodeStyle:
    return {"emphasis": round((weight / heaviest) ** 0.5, 2) if weight > 0 else 0.0}
