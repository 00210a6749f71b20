import re

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from mbbc_core.cli import main


@pytest.fixture
def data(tmp_path):
    random = np.random.default_rng(0)
    late = random.random(120) < 0.5
    frame = pd.DataFrame(
        {
            "email": [f"person{at}@example.org" for at in range(120)],
            "badge": [f"B-{at}" if at < 30 else str(7000 + 13 * at) for at in range(120)],
            "<img src=x>": np.where(late, "</script>late", "early"),
            "desk": random.choice(["north", "south"], 120),
            "left": np.where(random.random(120) < np.where(late, 0.85, 0.15), "yes", "no"),
        }
    )
    frame.to_csv(path := tmp_path / "staff.csv", sep=";", index=False)
    return path


def run(*arguments):
    return CliRunner().invoke(main, ["report", *map(str, arguments)])


def headings(path):
    return re.findall(r"<section><h2>(.*?)</h2>", path.read_text("utf-8"))


def test_the_report_has_every_part_and_keeps_text_as_text(data):
    result = run(data, "--out", out := data.with_suffix(".html"), "--model", "mbbc")
    assert result.exit_code == 0, result.output
    assert "where <img src=x> is “</script>late”" in " ".join(result.stdout.split())
    parts = [
        "In short",
        "Which columns matter",
        "Why the others are out",
        "The network",
        "How the data was read",
    ]
    assert [heading for heading in headings(out) if heading in parts] == parts
    page = out.read_text("utf-8")
    assert "Random forest" in page
    assert "semicolon" in page
    assert "<img src=x>" not in page
    assert "</script>late" not in page
    assert "@example.org" not in page
    assert "&#x27;B-1&#x27;" not in page


def test_a_report_on_noise_draws_no_network(data):
    result = run(data, "--out", out := data.with_suffix(".html"), "--target", "desk", "--model", "naive")
    assert result.stdout.startswith("- No signal was found")
    assert not {"The network", "Which columns matter"} & set(headings(out))


@pytest.mark.parametrize(
    ("out", "flags", "message"),
    [
        ("staff.csv", [], "would overwrite the data"),
        ("nowhere/report.html", [], "There is no folder"),
        ("report.html", ["--positive", "maybe"], "No row has the class 'maybe'"),
        ("report.html", ["--model", "naive", "--max-parents", "1"], "does not take --max-parents"),
    ],
)
def test_a_refusal_comes_before_the_work(data, out, flags, message):
    before = data.read_bytes()
    result = run(data, "--out", data.parent / out, *flags)
    assert (result.exit_code, result.stdout) == (1, "")
    assert message in result.stderr
    assert [path.read_bytes() for path in data.parent.iterdir()] == [before]


def test_an_average_of_networks_is_not_drawn_as_one(data):
    assert run(data, "--out", out := data.with_suffix(".html"), "--model", "aode").exit_code == 0
    assert "In short" in headings(out)
    assert "The network" not in headings(out)
