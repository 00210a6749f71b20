"""Writes docs/tutorial.ipynb from docs/tutorial.md: python -m tools.notebook"""

import doctest
import re
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

NOTEBOOK = Path(__file__).parents[1] / "docs" / "tutorial.ipynb"
_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def notebook() -> str:
    """The page's prose and code as cells. A cell ends at each example that prints, and holds no output."""
    text = NOTEBOOK.with_suffix(".md").read_text("utf-8")
    cells = []
    for place, part in enumerate(re.split(r"^```pycon\n(.*?)^```$", text, flags=re.DOTALL | re.MULTILINE)):
        if place % 2:
            examples = doctest.DocTestParser().get_examples(part)
            sources = "".join(one.source + "\0" * bool(one.want) for one in examples).split("\0")
            cells += [new_code_cell(source.strip()) for source in sources if source]
        elif part.strip():
            cells.append(new_markdown_cell(part.strip()))
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"
    return nbformat.writes(new_notebook(cells=cells, metadata={"kernelspec": _KERNEL})) + "\n"


if __name__ == "__main__":
    NOTEBOOK.write_text(notebook(), "utf-8")
