"""The record of Cheng and Greiner's wrapper, which tries thresholds on held-back training rows."""

from mbbc_core.learn.decisions import Decision, Numbers, decision
from mbbc_core.learn.stages import Stage

WRAPPER = Stage(
    "wrapper",
    "Threshold",
    "chose the threshold",
    {
        "each": "Learn a network at each threshold, on two thirds of the rows:",
        "best": " keep the threshold that classifies the other third best",
    },
    idle="chose the threshold for the tests that follow",
)


@decision("choose threshold")
class ChooseThreshold(Decision):
    """Thresholds are in bits. ``accuracies`` are shares of the held-back cases."""

    threshold: float
    thresholds: Numbers
    accuracies: Numbers
