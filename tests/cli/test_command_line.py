"""The Data page's corrections, as a command, give the same table."""

import shlex
from dataclasses import fields
from pathlib import Path

import click
import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from mbbc_core.cli import main
from mbbc_core.cli.source import data_options
from mbbc_core.data.command_line import command_line
from mbbc_core.data.prepare import Choices, ProfiledTable
from mbbc_core.data.reading import read_file
from mbbc_core.data.reading.parts import Overrides
from mbbc_core.data.recipe import Recipe

ROWS = "".join(
    f"{row % 7};{['Köln', 'köln', 'NA', 'a, b'][row % 4]};{row},500;0{row % 9 + 1}/02/2024;{row % 3 - 1};"
    f"{'ab' if row % 2 else 'cd'};{row % 5};{row % 2 + 1};{row * 7 % 41},25;p{row}\n"
    for row in range(40)
)
FILE = f"title\nsite;it's $HOME!;my weight;day;--n;code;unused;count;price;name\n{ROWS}end\n".encode("cp1252")
TOWN = "it's $HOME!"
GIVEN = Overrides(
    "cp1252", ";", "Sheet 1", 1, 1, True, ",", False, ["-1"], ["NA"], {"--n": "numeric"}, header_rows=1
)
CHOICES = Choices(
    target="price",
    class_bins=2,
    uses={"code": "split", "unused": "leave out", "name": "use", "gone": "use"},
    merged=frozenset({TOWN}),
    group="site",
    weight="count",
    orders={TOWN: ("a, b", "köln", "NA")},
)


def table_of(command):
    tables = []
    load = click.command()(data_options(lambda source: tables.append(source.load())))
    result = CliRunner().invoke(load, shlex.split(command)[2:], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return tables[0]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("-my file.csv").write_bytes(FILE)


@pytest.mark.parametrize("settings", [GIVEN, CHOICES])
def test_the_example_uses_every_setting(settings):
    usual = type(settings)()
    assert all(getattr(settings, each.name) != getattr(usual, each.name) for each in fields(settings))


def test_the_command_gives_the_same_table():
    profiled = ProfiledTable(read_file(FILE, None, GIVEN))
    ours, theirs = profiled.prepare(CHOICES), table_of(command_line("-my file.csv", profiled, CHOICES))
    pd.testing.assert_frame_equal(theirs.frame, ours.frame)
    pd.testing.assert_series_equal(theirs.groups, ours.groups)
    np.testing.assert_array_equal(theirs.weights, ours.weights)
    assert (theirs.target, Recipe.of(theirs.frame)) == (ours.target, Recipe.of(ours.frame))
    assert list(theirs.frame[TOWN].cat.categories) == ["a, b", "NA", "Köln"]


def test_a_files_own_weights_can_be_set_aside():
    Path("w.arff").write_text(
        "@relation r\n@attribute a {x,y}\n@attribute c {p,q}\n@data\nx,p {2}\ny,q\nx,q\n"
    )
    profiled = ProfiledTable(read_file("w.arff", None, Overrides()))
    assert table_of(command_line("w.arff", profiled, Choices())).weights.tolist() == [2, 1, 1]
    theirs = table_of(command_line("w.arff", profiled, Choices(weight="")))
    assert (theirs.weights, list(theirs.frame)) == (None, ["a", "c"])


@pytest.mark.parametrize(
    ("option", "cause"),
    [(["housing", "own,lease"], "no label 'lease'"), (["age", "1,2"], "not nominal")],
)
def test_a_bad_order_is_refused(option, cause):
    assert cause in CliRunner().invoke(main, ["inspect", "credit-g", "--label-order", *option]).stderr
