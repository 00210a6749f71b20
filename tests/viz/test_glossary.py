import re
from collections import Counter

from mbbc_core.paths import APP_ROOT
from mbbc_core.viz.glossary.terms import find_term, glossary, glossary_page, like_terms


def test_the_docs_glossary_is_the_apps():
    assert (APP_ROOT / "docs/glossary.md").read_text("utf-8") == glossary_page()


def test_no_spelling_belongs_to_two_terms():
    spellings = Counter(spelling.casefold() for term in glossary() for spelling in term.spellings)
    assert [spelling for spelling, count in spellings.items() if count > 1] == []


def test_every_equation_that_the_app_cites_is_explained():
    folders = ("pages", "mbbc_core/ui", "mbbc_core/viz", "mbbc_core/learn")
    paths = [
        path for folder in folders for path in (APP_ROOT / folder).rglob("*") if path.suffix in (".py", ".js")
    ]
    cited = {found for path in paths for found in re.findall(r"Eq\. \d+", path.read_text("utf-8"))}
    assert "Eq. 6" in cited
    assert [equation for equation in cited if find_term(equation) is None] == []


def test_only_names_that_hold_a_term_need_protecting():
    names = ["AUC", "capital  gain", "capital-gain", "regain", "spouse_age", "class", 3]
    assert like_terms(names) == ["AUC", "capital gain"]
