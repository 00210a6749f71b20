"""What the figures show, in plain text. Pages and the report escape it."""

from collections.abc import Mapping

from mbbc_core.evaluate.conclusions import names
from mbbc_core.evaluate.experiment import Experiment
from mbbc_core.evaluate.learning import MOST_SPLITS
from mbbc_core.evaluate.operating import OperatingCondition, least_cost_point
from mbbc_core.evaluate.roc import TOLERANCE, Roc

PAPER_TEST = (
    "The paper's paired t-test treats the splits as independent, but they share most of their rows. It often "
    "finds differences in pure noise."
)
TESTS_DIFFER = (
    f"{PAPER_TEST} Nadeau and Bengio's corrected test allows for that overlap. The adjusted p also allows "
    "for testing many gaps at once (Holm's method), and the verdict rests on it alone."
)
DOMINANCE = (
    "A curve dominates another if it is somewhere higher and nowhere lower, and its AUC is larger by the "
    f"corrected t-test at 99%. Gaps in height of up to {100 * TOLERANCE:g} points do not count."
)
ROC = (
    "Each curve is the mean height of the splits' curves, and its band is one standard deviation each way. "
    + DOMINANCE
)
THRESHOLD = (
    "A row is called positive when its probability reaches the threshold. The counts add up the test rows of "
    "all splits. The dots on the ROC chart are these counts' rates, so they may lie a little off the mean "
    "curves. Drag a dot, or the slider."
)
MEAN_COST = "What the test rows cost when each decision weighs the costs, and when it ignores them."
PRECISION_RECALL = (
    "Of the rows called positive, how many are (precision), against how many of the positives are found "
    "(recall). It tells more than ROC when positives are rare. AP is the average precision, and the dotted "
    "line is guessing."
)
CALIBRATION = (
    "Of the rows given a probability of 80%, are 80% positive? On the diagonal they are. A flatter curve "
    "means overconfidence. Larger dots hold more test rows. The Brier score is the mean squared error "
    "of the probability: lower is better."
)
LEARNING = (
    "Each classifier is fitted again on fewer training rows, and tested on the same test rows, for up to "
    f"{MOST_SPLITS} splits. Bands are one standard deviation each way."
)
EFFORT = (
    "Means for one fit. A call to g scores one family, a node with a set of parents: it is the paper's "
    "measure of work, and is the same on any machine. Times are this machine's processor time."
)


def bold_meaning(paper_test: bool) -> str:
    if paper_test:
        return "the most accurate, and those that the paper's t-test at 99% cannot tell from it."
    return (
        "the most accurate, and those that the corrected t-test at 99% cannot tell from it, allowing for the "
        "number of pairs. None is marked unless the majority class is beaten."
    )


def coverage(experiment: Experiment, positive: int) -> str:
    """Empty, unless some splits give no ROC curve."""
    label, total = experiment.cases.target.labels[positive], len(experiment.splits)
    roc = next(iter(experiment.outcomes.values())).roc(positive)
    if roc is None:
        return (
            f"No split tests both “{label}” and another class, so there is no curve. "
            "Choose another positive class, or more repeats."
        )
    if roc.n_splits < total and experiment.division.pool == 1:
        return f"From the {roc.n_splits} of {total} splits that test both “{label}” and another class."
    return ""


def cost_advice(curves: Mapping[str, Roc], condition: OperatingCondition | None) -> str:
    if condition is None:
        return "There is no iso-performance line: one kind of error costs no more than the right answer."
    best = least_cost_point(curves, condition.slope)
    start = f"Along the dashed line, of slope {condition.slope:.3g}, the expected cost is the same. "
    if best.true_rate == best.false_rate and best.true_rate in (0, 1):
        return (
            start + f"No classifier beats calling every row {'positive' if best.true_rate else 'negative'}."
        )
    return (
        f"{start}It touches the hull at {names(best.keys)}, with {best.true_rate:.0%} true and "
        f"{best.false_rate:.0%} false positives. With calibrated probabilities the best threshold is "
        f"{condition.threshold:.2g}."
    )
