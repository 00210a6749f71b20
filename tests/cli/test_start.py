"""What the command line and the first screen wait for."""

import subprocess
import sys
from importlib import import_module
from pkgutil import iter_modules

from streamlit import delta_generator
from streamlit.runtime.pages_manager import PagesManager

from mbbc_core import cli
from mbbc_core.paths import APP_ROOT


def run_afresh(code):
    """What ``code`` prints in a fresh interpreter, and the modules that it imports."""
    script = f"{code}\nimport sys; print('\\n', *sys.modules)"
    output = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    printed, _, modules = output.rstrip().rpartition("\n")
    return printed, set(modules.split())


def test_every_command_is_listed_with_the_first_sentence_of_its_help():
    modules = {each.name: import_module(f"{cli.__name__}.{each.name}") for each in iter_modules(cli.__path__)}
    own = {
        name: each.command.get_short_help_str(999)
        for name, each in modules.items()
        if "command" in vars(each)
    }
    assert own == cli.COMMANDS


def test_help_imports_no_command_and_no_heavy_library():
    printed, modules = run_afresh("from mbbc_core.cli import main; main(['--help'], standalone_mode=False)")
    assert all(f"{name} {summary}" in " ".join(printed.split()) for name, summary in cli.COMMANDS.items())
    assert {name for name in modules if name.startswith("mbbc_core.")} == {
        "mbbc_core.cli",
        "mbbc_core.errors",
    }
    assert not modules & {"numpy", "pandas", "scipy", "sklearn", "streamlit"}


def test_the_launcher_listens_before_it_imports_the_library():
    assert not run_afresh("import mbbc_core.cli.app")[1] & {"pandas", "scipy", "sklearn"}


def test_the_launchers_switches_are_still_streamlits():
    assert hasattr(PagesManager, "uses_pages_directory")
    assert hasattr(delta_generator, "_use_warning_has_been_displayed")


def test_the_first_screen_imports_nothing_that_only_other_pages_need():
    printed, modules = run_afresh(
        "from streamlit.testing.v1 import AppTest\n"
        f"print(len(AppTest.from_file({str(APP_ROOT / 'app.py')!r}, default_timeout=120).run().exception))"
    )
    assert printed.strip() == "0"
    assert "mbbc_core.viz.replay.content" in modules
    assert not modules & {
        *("sklearn.model_selection", "sklearn.metrics", "sklearn.ensemble", "plotly.graph_objs._figure"),
        *("chardet", "pyreadstat", "python_calamine", "rdata", "pyarrow.parquet"),
    }
