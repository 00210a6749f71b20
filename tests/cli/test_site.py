import base64
import json
import re
import zlib

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

from mbbc_core.cli import main
from mbbc_core.errors import InputError
from mbbc_core.lessons.files import bundled_lessons, read_lesson
from mbbc_core.site import folder as folders
from mbbc_core.site.contents import named_lessons
from mbbc_core.site.folder import write_site

ALONE = ["--samples=none", "--no-lessons", "--no-paper", "--jobs=1"]
EARLIER = {"index.html": b"one\n", "explorer/site.js": b"code\n", "explorer/data/own/replay.js": b"private"}
LATER = {"index.html": b"two\n", "explorer/site.js": b"code\n", "explorer/data/vote/replay.js": b"public"}


def site(*arguments, answer=None):
    return CliRunner().invoke(main, ["site", *map(str, arguments)], answer, catch_exceptions=False)


def files_in(folder):
    found = (path for path in folder.rglob("*") if path.is_file() and path.name != "written.txt")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


def readable(folder):
    """All that the site holds besides its code, unpacked."""
    packed = (path.read_text().split('"')[1] for path in folder.glob("explorer/data/**/*.js"))
    texts = (zlib.decompress(base64.b64decode(one)).decode() for one in packed)
    return "\n".join([(folder / "index.html").read_text("utf-8"), *texts])


@pytest.fixture
def clinic(tmp_path):
    """Every name and label starts with zz, by which it can be found in the site."""
    rng, n = np.random.default_rng(0), 300
    ill = rng.random(n) < 0.4
    frame = pd.DataFrame(
        {
            "zzname": [f"zzpatient{row}" for row in range(n)],
            "zzward": rng.choice(["zzeast", "zzwest"], n),
            "zzcough": np.where(ill ^ (rng.random(n) < 0.2), "zzdry", "zznone"),
            "zzfever": (37.000013 + ill + rng.normal(0, 0.4, n).round(2)),
            "zzill": np.where(ill, "zzyes", "zzno"),
        }
    )
    frame.loc[7, "zzcough"] = "zzrare"
    frame.to_csv(tmp_path / "zzclinic.csv", sep=";", index=False)
    return tmp_path / "zzclinic.csv"


def test_a_table_gives_away_what_the_command_says_and_no_more(clinic, tmp_path):
    result = site(tmp_path / "out", "--data", clinic, "--target=zzill", "--drop=zzward", *ALONE, answer="y\n")
    told, held = result.stdout.partition("Write the site")[0], readable(tmp_path / "out")
    public = {"zzclinic", "zzcough", "zzdry", "zznone", "zzrare", "zzfever", "zzill", "zzyes", "zzno"}
    assert set(re.findall(r"zz[a-z]+", told)) == set(re.findall(r"zz[a-z]+", held)) == public
    assert not any(str(fever) in held for fever in pd.read_csv(clinic, sep=";")["zzfever"])
    ranges = {json.loads(text) for text in re.findall(r'"(?:\(|> |\\u2264 )3\d[^"]*"', held)}
    assert ranges
    assert all(repr(one) in told for one in ranges)
    assert "A count of 1 gives away" in " ".join(told.split())
    assert "whole rows can be read" in " ".join(told.split())
    assert str(tmp_path) not in held


@pytest.mark.parametrize("answer", ["n\n", ""], ids=["refused", "no one to ask"])
def test_nothing_is_written_without_consent(answer, tmp_path):
    (tmp_path / "two.csv").write_text("a,class\nu,p\nv,q\n")
    result = site(tmp_path / "out", "--data", tmp_path / "two.csv", *ALONE, answer=answer)
    assert "'a': 'u', 'v'" in result.stdout
    assert "in that folder" not in result.stdout
    assert "Nothing was written" in result.stderr
    assert result.exit_code == 1
    assert not (tmp_path / "out").exists()


def test_a_table_that_lies_in_the_sites_folder_is_pointed_out(tmp_path):
    (tmp_path / "two.csv").write_text("a,class\nu,p\nv,q\n")
    assert "two.csv itself is in that folder" in site(tmp_path, "--data", tmp_path / "two.csv", *ALONE).stdout


def test_a_table_too_small_to_test_on_says_so_on_its_pages(tmp_path):
    (tmp_path / "two.csv").write_text("a,class\nu,p\nv,q\n")
    assert site(tmp_path / "out", "--data", tmp_path / "two.csv", "--yes", *ALONE).exit_code == 0
    held = readable(tmp_path / "out")
    assert '{"refusal":"' in held
    assert "There are no held-out figures" in held


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--samples=vote,nope"], "no sample named 'nope'"),
        (["--samples=none"], "would have no data"),
        (["--target=class"], "--target says how to read a table"),
        (["--no-header"], "--header/--no-header says how"),
        (["--data=nope.csv"], "no file or sample 'nope.csv'"),
        (["--lesson=nope.toml"], "'nope.toml' does not exist"),
        (["--lesson=bad.toml"], "bad.toml"),
        (["--repository=javascript:alert(1)"], "starts with https://"),
        (["--repository=https://me:secret@example.org/x"], "holds a login"),
    ],
)
def test_bad_input_gives_one_line_and_no_site(arguments, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bad.toml").write_text('title = "No steps"')
    result = site("out", *arguments)
    assert result.exit_code != 0
    assert cause in result.stderr
    assert len(result.stderr.strip().splitlines()) == 1
    assert not (tmp_path / "out").exists()


def test_a_later_site_replaces_the_earlier_and_nothing_else(tmp_path):
    write_site(tmp_path, EARLIER)
    others = {"notes.txt": b"mine", "explorer/data/notes.txt": b"mine too"}
    for name, content in others.items():
        (tmp_path / name).write_bytes(content)
    (tmp_path / "index.html").write_bytes(b"one\r\n")  # as git on Windows leaves it
    write_site(tmp_path, LATER)
    assert files_in(tmp_path) == LATER | others
    assert not (tmp_path / "explorer/data/own").exists()


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("index.html", "was changed after"),
        ("explorer/data/own/replay.js", "was changed after"),
        ("explorer/data/vote/replay.js", "is not from mbbc site"),
        ("explorer/data/vote", "is a file, where the site needs a folder"),
        ("explorer/written.txt", "is not from mbbc site"),
    ],
)
def test_a_users_file_in_the_way_stops_all_writing(name, cause, tmp_path):
    write_site(tmp_path, EARLIER)
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    before = files_in(tmp_path)
    with pytest.raises(InputError, match=cause):
        write_site(tmp_path, LATER)
    assert files_in(tmp_path) == before


def test_a_course_pages_own_index_is_refused_before_any_work(tmp_path):
    (tmp_path / "index.html").write_text("My course")
    assert "index.html is not from mbbc site" in site(tmp_path).stderr
    assert files_in(tmp_path) == {"index.html": b"My course"}


def test_a_run_that_was_cut_off_can_be_repeated(tmp_path, monkeypatch):
    write_site(tmp_path, EARLIER)
    write = folders.write_atomically

    def until_the_disk_is_full(path, content):
        if content == b"public":
            raise OSError("full")
        write(path, content)

    with monkeypatch.context() as patch:
        patch.setattr(folders, "write_atomically", until_the_disk_is_full)
        with pytest.raises(OSError, match="full"):
            write_site(tmp_path, LATER)
    write_site(tmp_path, LATER)
    assert files_in(tmp_path) == LATER


def test_added_lessons_get_names_of_their_own():
    files = [
        read_lesson(name, b'title = "T"') for name in ("Week 1.toml", "week_1.toml", "roc.toml", "課.toml")
    ]
    assert list(named_lessons(files, bundled_lessons())) == ["week-1", "week-1-2", "roc-2", "lesson"]
