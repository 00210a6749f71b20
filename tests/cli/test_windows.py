"""What differs on Windows, simulated."""

import io
import os
import socket
import sys
from types import SimpleNamespace

import click
import pytest

from mbbc_core import NaiveBayes
from mbbc_core.cli import main
from mbbc_core.cli.app import welcome


def test_markers_are_not_expanded_as_file_names(tmp_path, monkeypatch, capsys):
    (tmp_path / "t.csv").write_text("x,class\n" + "a,p\nb,q\n*,p\n~,q\n" * 3)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(sys, "argv", ["mbbc", "inspect", "t.csv", "--na", "*", "--na", "~", "--json"])
    main(standalone_mode=False)
    assert '"missing": 6' in capsys.readouterr().out


@pytest.mark.parametrize(("encoding", "shown"), [("cp1252", "<=2.5"), ("utf-8", "≤ 2.5")])
def test_an_explanation_prints_in_any_code_page(sample, monkeypatch, encoding, shown):
    X, y = sample("iris")
    X = X.rename(columns={"sepal_width": "ширина"})
    console = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    monkeypatch.setattr(sys, "stdout", console)
    print(NaiveBayes().fit(X, y).explain(X.iloc[0]))
    assert shown in console.buffer.getvalue().decode(encoding)


def test_the_launcher_gives_addresses_that_can_be_typed(monkeypatch):
    monkeypatch.setattr(socket, "gethostname", lambda: "lectern")
    monkeypatch.setattr(socket, "gethostbyname_ex", lambda name: (name, [], ["127.0.1.1", "192.0.2.7"]))
    assert welcome("0.0.0.0", 8501).splitlines() == [
        "MBBC Explorer is at http://127.0.0.1:8501 (Ctrl+C stops it)",
        "Others on your network open http://192.0.2.7:8501 or http://lectern:8501",
    ]
    assert welcome("::1", 8501) == "MBBC Explorer is at http://[::1]:8501 (Ctrl+C stops it)"
