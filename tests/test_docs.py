import doctest
import re
import shlex
import warnings
from pathlib import Path
from unittest.mock import patch

import nbformat
import pytest
from click.testing import CliRunner
from nbclient import NotebookClient

import mbbc_core
from mbbc_core import load_sample
from mbbc_core.cli import main
from mbbc_core.estimators.registry import LEARNERS
from tools import notebook, reference

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "pycon")], ids=lambda page: page.name
)
def test_examples_print_what_the_page_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    load_sample("weather").to_excel("survey.xlsx", sheet_name="Answers", index=False)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, None, 0)
    with warnings.catch_warnings(), patch.dict(LEARNERS):  # examples may change either
        assert not doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples).failed
    if page.name in ("README.md", "tutorial.md"):
        lines = [
            line for block in blocks(page, "sh") for line in block.splitlines() if line.startswith("mbbc ")
        ]
        assert lines
        for line in lines:
            result = CliRunner().invoke(main, shlex.split(line, comments=True)[1:])
            assert result.exit_code == 0, result.output


def test_no_example_escapes_that_check():
    assert not [page.name for page in PAGES if blocks(page, "python")], "write examples as pycon"


def test_the_generated_pages_are_up_to_date():
    assert reference.PAGE.read_text("utf-8") == reference.page(), "run make docs"
    assert notebook.NOTEBOOK.read_text("utf-8") == notebook.notebook(), "run make docs"


@pytest.mark.parametrize("name", mbbc_core.__all__)
def test_every_public_name_has_an_example_and_a_reference(name):
    documentation = getattr(mbbc_core, name).__doc__
    assert ">>> " in documentation
    assert "References" in documentation or name.startswith("Input")


def test_the_notebook_runs(tmp_path):
    tutorial = nbformat.read(notebook.NOTEBOOK, as_version=4)
    NotebookClient(tutorial, resources={"metadata": {"path": tmp_path}}).execute()
    last = [cell for cell in tutorial.cells if cell.cell_type == "code"][-1]
    assert last.outputs[0].text.splitlines()[0] in (ROOT / "docs" / "tutorial.md").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_within_the_project_lead_somewhere(page):
    for link in re.findall(r"\]\((?!http)([^)\s]+)\)", page.read_text("utf-8")):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link
