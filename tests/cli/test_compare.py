import json

import pytest
from click.testing import CliRunner

from mbbc_core import MBBC, compare, load_sample
from mbbc_core.cli import main


def mbbc_compare(*arguments):
    return CliRunner().invoke(main, ["compare", *map(str, arguments)], catch_exceptions=False)


@pytest.mark.parametrize("name", ["vote", "iris", "lymphography"])
def test_json_has_the_librarys_figures(name):
    result = json.loads(mbbc_compare(name, "--repeats", 3, "--seed", 5, "--json").stdout)
    summary = compare(load_sample(name), "class", repeats=3, seed=5).summary
    assert result == summary.rename(columns={"accuracy": "mean"})[["mean", "sd", "auc"]].to_dict("index")


def test_options_and_folds_reach_the_models():
    result = mbbc_compare("vote", "--models", "mbbc, tree", "--folds", 3, "--repeats", 1, "--max-parents", 1)
    summary = compare(
        load_sample("vote"), "class", models=[MBBC(max_parents=1), "tree"], folds=3, repeats=1
    ).summary
    assert "1 × stratified 3-fold, seed 0" in result.stdout
    for row in summary.itertuples():
        assert f"{row.accuracy:.2f} ± {row.sd:.2f}" in result.stdout


def test_one_split_has_no_sd_and_is_still_json():
    assert json.loads(mbbc_compare("vote", "--repeats", 1, "--json").stdout)["mbbc"]["sd"] is None


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--models", "svm"], "no model 'svm'"),
        (["--models", ","], "no models"),
        (["--repeats", 0], "repeats must be"),
        (["--seed", -1], "seed must be"),
        (["--jobs", 0], "number of jobs"),
        (["--folds", 15], "fewer folds"),
        (["--models", "naive,tree", "--max-parents", 1], "takes --max-parents"),
        (["--positive", "yes"], "Add --report"),
        (["--report", "r.html", "--positive", "maybe"], "No row has the class 'maybe'"),
        (["--report", "nowhere/r.html"], "no folder"),
    ],
)
def test_bad_input_gives_one_line(arguments, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = mbbc_compare("weather", *arguments)
    assert (result.exit_code, result.stdout) == (1, "")
    (line,) = result.stderr.strip().splitlines()
    assert message in line


def test_the_report_never_replaces_the_data(tmp_path):
    path = tmp_path / "data.csv"
    load_sample("weather").to_csv(path, index=False)
    before = path.read_bytes()
    assert "overwrite" in mbbc_compare(path, "--report", path).stderr
    assert path.read_bytes() == before
