import subprocess
import sys

import pytest

from mbbc_core.viz import bundle, modules


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.setattr(modules, "ROOT", tmp_path)

    def write(**files):
        for name, text in files.items():
            (tmp_path / f"{name}.js").write_text(text)

    return write


def test_a_shared_import_comes_once_and_before_its_users(write):
    write(
        a='import "./b.js";\nimport {\n  x as y,\n} from "./c.js";',
        b='import "./c.js";',
        c="export const x = 1;",
    )
    assert modules.dependencies("a.js") == ["c.js", "b.js", "a.js"]
    assert 'const { x: y } = $modules["c.js"];' in modules.join("a.js")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('import "./a.js";', "import each other"),
        ('import { y } from "./b.js";', "imports y, which b.js does not export"),
        ('import * as b from "./b.js";', "cannot be joined"),
        ("export let changing = 1;", "cannot be joined"),
    ],
)
def test_what_cannot_be_joined_is_named(write, text, message):
    write(a=text, b="export const x = 1;")
    with pytest.raises(ValueError, match=message):
        modules.join("a.js")


def test_every_file_can_be_joined():
    for path in modules.ROOT.rglob("*.js"):
        entry = path.relative_to(modules.ROOT).as_posix()
        assert f'return $modules["{entry}"]' in modules.join(entry)


def test_only_scripts_that_draw_graphs_carry_the_library():
    assert "const vis =" in bundle.script()
    assert "const vis =" not in bundle.script("ui/predict/board.js")


def test_reading_the_library_imports_no_pyvis():
    code = "import sys; from mbbc_core.viz.bundle import script; script(); sys.exit('pyvis' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
