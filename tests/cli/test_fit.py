import json
import socket

import pytest
from click.testing import CliRunner

from mbbc_core import MBBC, load_model
from mbbc_core.cli import main


def mbbc(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def test_json_has_the_librarys_arcs_and_calls(sample):
    result = json.loads(mbbc("fit", "vote", "--json").stdout)
    assert {tuple(arc) for arc in result["arcs"]} == set(MBBC().fit(*sample("vote")).graph_.edges)
    assert result["score_calls"] == 286


def test_prints_the_blanket():
    text = mbbc("fit", "vote").stdout
    assert "Parents of the class: 1\n  physician-fee-freeze\n" in text
    assert "Outside the blanket: immigration" in text


def test_options_reach_the_saved_model(tmp_path):
    mbbc(
        "fit",
        "vote",
        "--max-class-parents=0",
        "--require",
        "immigration",
        "crime",
        "--out",
        tmp_path / "m.json",
    )
    graph = load_model(tmp_path / "m.json").graph_
    assert graph.in_degree("class") == 0
    assert graph.has_edge("immigration", "crime")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["fit", "nope"], "no file or sample 'nope'"),
        (["app", "nope"], "no file or sample 'nope'"),
        (["fit", "vote", "--model", "nope"], "'nope' is not one of"),
        (["fit", "vote", "--model", "naive", "--max-parents", 1], "does not take --max-parents"),
        (["fit", "vote", "--smoothing", -1], "smoothing must be a number from 0 up"),
    ],
)
def test_bad_input_gives_one_line(arguments, cause):
    result = mbbc(*arguments)
    assert result.exit_code != 0
    assert cause in result.stderr
    assert len(result.stderr.strip().splitlines()) == 1


def test_out_never_overwrites_the_data(tmp_path):
    data = tmp_path / "d.csv"
    data.write_text("a,class\nu,p\nv,q\n")
    assert "would overwrite" in mbbc("fit", data, "--out", data).stderr
    assert data.read_text() == "a,class\nu,p\nv,q\n"


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Choose another --port" in mbbc("app", "--port", taken.getsockname()[1]).stderr
