"""What changes with each click: the bars, the decision, and the columns that would tell most."""

import numpy as np
from numpy.typing import NDArray

from mbbc_core.network.classifier import Classifier
from mbbc_core.network.costs import decide
from mbbc_core.viz.beliefs.board import MOST_CLASSES, Json
from mbbc_core.viz.beliefs.wording import blanket_note, percent
from mbbc_core.viz.distribution import CLASS_COLOURS
from mbbc_core.viz.plots import NEUTRAL

_TELLING = 3
_LEAST_BITS = 1e-9


def reading(
    classifier: Classifier,
    cards: list[Json],
    row: NDArray,
    costs: NDArray | None,
    changed: int | None,
    caveat: str = "",
) -> Json:
    network = classifier.network
    posterior, beliefs = classifier.posterior(row[:, None]), classifier.beliefs(row)
    probabilities, labels = posterior.probabilities[0], network.variables[-1].labels
    decision = int(decide(posterior.probabilities, costs)[0])
    likeliest = np.argsort(-(probabilities + (np.arange(len(labels)) == decision)), kind="stable")
    classes = [
        {
            "label": labels[state],
            "share": float(probabilities[state]),
            "text": ("≈ " if posterior.approximate[0] else "") + percent(probabilities[state]),
            "colour": class_colour(state, len(labels)),
            "decided": state == decision,
            "cost": None if costs is None else f"{probabilities @ costs[:, state]:.3g}",
        }
        for state in sorted(likeliest[:MOST_CLASSES].tolist(), key=network.variables[-1].display_order.index)
    ]
    unknown = {card["node"]: card["bars"] for card in cards if card["node"] in beliefs.joints}
    bits = {node: beliefs.information(node) for node in unknown}
    telling = sorted((node for node in bits if bits[node] > _LEAST_BITS), key=lambda node: -bits[node])
    note, is_the_point = blanket_note(network, row, changed)
    caveats = [caveat] if caveat else []
    if beliefs.approximate:
        which = "" if posterior.approximate[0] else " The class is exact."
        caveats.append(f"The bars are sampled, so approximate.{which}")
    return {
        "classes": classes,
        "bars": {
            str(n): beliefs.joints[n].sum(axis=1)[bars].round(4).tolist() for n, bars in unknown.items()
        },
        "telling": [{"node": node, "bits": f"{bits[node]:.2g}"} for node in telling[:_TELLING]],
        "note": note,
        "isThePoint": is_the_point,
        "caveat": " ".join(caveats),
    }


def class_colour(state: int, n_classes: int) -> str:
    return CLASS_COLOURS[state] if n_classes <= len(CLASS_COLOURS) else NEUTRAL
