"""The paper's tables and figures, from our own run."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from mbbc_core.estimators.registry import PAPER_LEARNERS
from mbbc_core.evaluate.contenders import title
from mbbc_core.evaluate.published import LEAST_MARGIN, PUBLISHED
from mbbc_core.viz.comparison.tables import learner, mean_and_sd, strong, table
from mbbc_core.viz.comparison.wording import DOMINANCE
from mbbc_core.viz.graph.drawing import Json, draw_graph, still
from mbbc_core.viz.plots import learner_colour, new_figure

AGREEMENT = (
    f"A cell agrees when it is within max({LEAST_MARGIN}, 2 · sd · √(2 / repeats)) points of the paper, "
    "sd being the paper's."
)
ACCURACY_NOTE = f"✓ {AGREEMENT} Bold: the best, and those that the paper's t-test at 99% cannot tell from it."
CURVES_NOTE = f"Each curve is the mean height of the splits' curves. {DOMINANCE}"
CALLS_NOTE = "The mean over the training splits. Naive Bayes has a fixed structure, and makes none."
# In Markdown, of which the static site reads only the list and the bold.
DISAGREEMENTS = """
- **Naive Bayes on SPECT** comes out several points above the paper. The cause is unknown.
- **Chess** has 36 attributes, not 32. The paper's counts for **Lymphography** and **SPECT** include the
  class.
- The **Wisconsin** rows hold 16 missing cells, though the paper chose data sets with none. Here a gap is a
  state of its own.
- **Four of the eight** sets have more than two classes, not one. Each ROC panel names its positive class.
- **LED-24** is a random sample, so ours is not the paper's. The best possible accuracy is about 74%. In
  that row the paper's bold is not on its highest means.
- On **Lymphography** the paper's standard deviations are about twice ours, so those cells agree easily.
- **Greedy search** does not always find what MBBC can express. On MONK-1 neither a1 nor a2 helps alone, so
  stage 1 drops both, and TAN wins. Choose that data set and open Compare to see it.
- The paper's **paired t-test** ignores the overlap between splits, so it is overconfident. Table 2
  keeps it, to match the paper. Compare uses a corrected test.
"""
_NODES = ("x1", "x2", "x3", "x4", "class")
_NAIVE = [(4, 0), (4, 1), (4, 2), (4, 3)]
_FAMILIES = {
    "Naive Bayes": ("The class is the only parent.", _NAIVE),
    "TAN": ("A tree joins the attributes.", [*_NAIVE, (0, 1), (1, 2), (2, 3)]),
    "BAN": ("Any network joins them.", [*_NAIVE, (0, 1), (1, 2), (2, 3), (0, 2), (0, 3)]),
    "General network": ("The class may have parents.", [(0, 4), (4, 1), (2, 1), (3, 0), (3, 2)]),
}


def family_sketches() -> list[Json]:
    """Figure 1."""
    return [
        still(draw_graph(_NODES, arcs, frame=(300, 200)), name, caption)
        for name, (caption, arcs) in _FAMILIES.items()
    ]


def data_sets_table(data_sets: pd.DataFrame) -> str:
    """Table 1."""

    def beside(ours: int, published: int) -> str:
        return f"{ours:,}" if ours == published else f"<mark>{ours:,} (paper: {published:,})</mark>"

    rows = [
        [
            PUBLISHED[row.Index].title,
            beside(row.rows, row.paper_rows),
            beside(row.attributes, row.paper_attributes),
            *map(str, (row.classes, row.missing, row.repeats)),
        ]
        for row in data_sets.itertuples()
    ]
    return table(["", "Rows", "Attributes", "Classes", "Missing cells", "Repeats"], rows)


def accuracy_table(accuracies: pd.DataFrame) -> str:
    """Table 2."""

    def cell(row: pd.Series) -> str:
        ours = strong(mean_and_sd(row["accuracy"], row["sd"]), row["best"])
        published = strong(mean_and_sd(row["paper_accuracy"], row["paper_sd"]), row["paper_best"])
        marked = f"{ours} ✓" if row["agrees"] else f"<mark>{ours} ✗</mark>"
        return f"{marked}<small>paper {published}</small>"

    rows = [
        [published.title, *(cell(accuracies.loc[name, key]) for key in PAPER_LEARNERS)]
        for name, published in PUBLISHED.items()
    ]
    return table(["", *map(learner, PAPER_LEARNERS)], rows)


def agreement(accuracies: pd.DataFrame) -> str:
    misses = [
        f"{title(row.Index[1])} on {PUBLISHED[row.Index[0]].title} is "
        f"{abs(row.accuracy - row.paper_accuracy):.1f} points "
        f"{'above' if row.accuracy > row.paper_accuracy else 'below'} it, "
        f"past the margin of {row.margin:.1f}."
        for row in accuracies[~accuracies["agrees"]].itertuples()
    ]
    return " ".join(
        [f"{accuracies['agrees'].sum()} of {len(accuracies)} cells agree with the paper.", *misses]
    )


def calls_figure(calls: pd.DataFrame, data_sets: pd.DataFrame) -> go.Figure:
    """Figure 4."""
    places = np.arange(len(calls))
    bars = [
        go.Bar(
            x=places,
            y=calls[key].to_numpy(),
            name=title(key),
            marker_color=learner_colour(key),
            hovertemplate="%{y:,.0f} calls",
        )
        for key in calls
    ]
    ticks = [
        f"{PUBLISHED[row.Index].title}<br>({row.attributes}; {row.rows:,})" for row in data_sets.itertuples()
    ]
    return new_figure(
        bars,
        380,
        xaxis={"tickvals": places, "ticktext": ticks, "title_text": "Data set (attributes; rows)"},
        yaxis={"title_text": "Calls to g", "tickformat": ",d"},
        legend={"orientation": "h", "x": 1, "xanchor": "right", "y": 1},
        bargap=0.25,
    )
