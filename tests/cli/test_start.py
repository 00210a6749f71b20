"""What the command line and the first screen wait for."""

import subprocess
import sys
from importlib import import_module
from pkgutil import iter_modules

from mbbc_core import cli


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
