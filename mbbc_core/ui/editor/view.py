"""The Build page's editor."""

from hashlib import sha256

from mbbc_core.estimators.registry import make_learner
from mbbc_core.evaluate.judging import Judge
from mbbc_core.learn.progress import watching
from mbbc_core.ui.cache import remember
from mbbc_core.ui.components import component
from mbbc_core.ui.courier import answer_questions
from mbbc_core.ui.dataset import Dataset
from mbbc_core.ui.editor.state import current_draft
from mbbc_core.ui.evaluation_table import evaluation_table
from mbbc_core.ui.graphs import pack
from mbbc_core.ui.option_values import current_options
from mbbc_core.ui.progress import progress_bar
from mbbc_core.viz.editor.draft import Draft
from mbbc_core.viz.editor.workbench import Workbench
from mbbc_core.viz.graph.drawing import Json


def workbench_of(dataset: Dataset) -> Workbench:
    def set_up() -> Workbench:
        with progress_bar("Learning MBBC, and setting rows aside") as report, watching(report):
            return Workbench(Judge(evaluation_table(dataset), make_learner("mbbc", current_options())))

    return remember(dataset, ("workbench", current_options()), set_up)


def show_editor(dataset: Dataset, bench: Workbench, draft: Draft) -> None:
    def act(action: Json) -> Json:
        view = bench.act(draft, action)
        current_draft(dataset)  # for the link
        return view

    # The id leaves out the arcs: the editor on the page has had every edit's answer, and keeps its place.
    about = sha256(repr((dataset.key, current_options())).encode()).hexdigest()
    content = pack({"board": bench.board(), "view": bench.view(draft)})
    component("ui/editor/view.js", key="editor", data=content | {"id": about})
    answer_questions(about, {"act": act, "working": bench.worksheets.sheet})
