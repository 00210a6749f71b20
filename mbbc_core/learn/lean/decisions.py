"""What LeanMBBC's two stages decide, each with the numbers it was decided on."""

from typing import Literal

from mbbc_core.learn.decisions import Decision, Node, Nodes, Numbers, decision


@decision("leave")
class Leave(Decision):
    """``node`` leaves the blanket. ``explained_by`` are the kept columns that make it redundant, if any.

    ``bits`` is what it tells about the class alone, and then once each more of those columns is known.
    ``p_value`` is the G² test's for the last of these. ``evidence`` is the log Bayes factor for its weights,
    if they are the reason why it leaves. ``barred`` says why the order search left it out, if it did.
    """

    node: Node
    explained_by: tuple[Node, ...]
    bits: tuple[float, ...]
    p_value: float
    evidence: float | None = None
    barred: Literal["no room", "identifier"] | None = None


@decision("rewire")
class Rewire(Decision):
    """The columns that stay take the arcs of the best network found, which may bring some more in."""

    entering: tuple[Node, ...]


@decision("take back")
class TakeBack(Decision):
    """The weights gain a term over ``columns``, of which those ``entering`` were outside the blanket.

    ``evidence`` is its log Bayes factor, which had to exceed ``needed``. Any arcs join it in one family.
    """

    columns: tuple[Node, ...]
    entering: tuple[Node, ...]
    evidence: float
    needed: float


@decision("stop taking back")
class StopTakingBack(Decision):
    """The outside columns that came nearest, with their log Bayes factors."""

    candidates: Nodes
    evidence: Numbers
    needed: float
