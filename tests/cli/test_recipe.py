"""A saved model reads new files as its training file was read."""

import io
import json
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pyreadstat
import pytest
from click.testing import CliRunner

from mbbc_core import InputError, NaiveBayes, load_model, read_table
from mbbc_core.cli import main


def table(cells, labels, separator=",", header="x"):
    rows = [f"{cell}{separator}{label}\n" for cell, label in zip(cells, labels, strict=True)]
    return "".join([f"{header}{separator}class\n", *rows])


def halves(cells, **layout):
    """The first half of the cells are of class "no"."""
    return table(cells, ["no"] * (len(cells) // 2) + ["yes"] * (len(cells) - len(cells) // 2), **layout)


def sheet(numbers, number_format, labels=None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["x", "class"])
    for row, number in enumerate(numbers):
        book.active.append([number, labels[row] if labels else "?"])
        book.active.cell(row + 2, 1).number_format = number_format
    book.save(file)
    return file.getvalue()


def mbbc(*arguments):
    result = CliRunner().invoke(main, arguments, catch_exceptions=False)
    assert result.exit_code == 0, result.stderr
    return result


def write(name, content):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)


def predict(new, *options):
    write("new", new)
    result = mbbc("predict", "m.json", "new", *options)
    return " ".join(pd.read_csv(io.StringIO(result.stdout))["prediction"]), result.stderr


@pytest.fixture
def fit(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(training, *options):
        write("training", training)
        mbbc("fit", "training", "--model", "naive", "--out", "m.json", *options)

    return run


PERCENTS = [f"{n}.5%" for n in range(20)]
FRACTIONS = [(n + 0.5) / 100 for n in range(20)]
SENTINEL = table([*np.arange(0.5, 20), *[-99] * 6], ["yes"] * 10 + ["no"] * 16)
US_DATES = halves([f"{month}/{day}/2024" for month in range(1, 13) for day in (5, 20)])
MONTHS = table([12, 24, 36, 48, 60] * 6, ["no", "no", "no", "yes", "yes"] * 6)
CENSORED = table(["<0.5", *np.arange(1.5, 21), *["?"] * 4], ["no"] * 11 + ["yes"] * 10 + ["gap"] * 4)
PETS = ["cat;dog", "dog", "dog;fish", "cat;dog;fish", "cat", "fish", "cat;fish", "fish"]


@pytest.mark.parametrize(
    ("training", "options", "new", "predicted"),
    [
        (SENTINEL, ["--na", "-99"], "x\n-99\n-99.0\n3\n", "no no yes"),
        (halves(["a"] * 6 + ["refused"] * 6), ["--na", "refused"], "x\nrefused\na\n", "yes no"),
        (US_DATES, [], "x\n11/2/2024\n2/11/2024\n", "yes no"),
        (halves([f"2024-{m:02}-09" for m in range(1, 13)]), ["--month-first"], "x\n11/2/2024\n", "yes"),
        (US_DATES, [], "x\n45598\n2/11/2024\n", "yes no"),
        (halves([f"{n}00,5" for n in range(1, 21)], separator=";"), [], "x\n1.900\n", "yes"),
        (halves([f"{n},25" for n in range(20)], separator=";"), [], 'x,id\n"1,900",a\n', "no"),
        (halves([f"{n},25" for n in range(20)], separator=";"), [], "x\n1,5\n18,5\n", "no yes"),
        (halves([f"{n}00.5" for n in range(1, 21)]), [], "x;other\n1.900;0,5\n", "yes"),
        (halves(PERCENTS), [], sheet([0.18, 0.03, 1.5], "0%"), "yes no yes"),
        (halves(PERCENTS), [], sheet([0.18, 0.03], "0.0 %"), "yes no"),
        (halves(PERCENTS), [], sheet([18, 0.5], '0.0"%"'), "yes no"),
        (halves(PERCENTS), [], "x\n18\n0.5\n", "yes no"),
        (sheet(FRACTIONS, "0.00%", ["no"] * 10 + ["yes"] * 10), [], "x\n18%\n3%\n", "yes no"),
        (halves([f"{n}.5 kg" for n in range(20)]), [], "x\n18 kg\n3\n", "yes no"),
        (
            halves(["No"] * 8 + ["Yes"] * 5 + ["yes"] * 3),
            ["--merge", "x"],
            "x\nyes\nYES.\nno\n",
            "yes yes no",
        ),
        (halves([101] * 6 + [205] * 6), ["--kind", "x", "nominal"], "x\n205\n101\n", "yes no"),
        (CENSORED, [], "x\n>90\n<0.5\n3*\n", "yes no no"),
        (table(PETS * 3, (["yes"] * 4 + ["no"] * 4) * 3), [], "x\nfish;dog\nfish;cat\n", "yes no"),
        (table(PETS * 3, (["yes"] * 4 + ["no"] * 4) * 3), [], "x\nfish|dog\nfish|cat\n", "yes no"),
        (halves([*"123456", *["-9,9"] * 6], separator=";"), ["--na", "-9,9"], "x;z\n-9,90;a\n", "yes"),
        (halves(["ab"] * 6 + ["cb"] * 6), ["--split", "x"], "x\ncb\nab\n", "yes no"),
        ("a,no\n" * 6 + "b,yes\n" * 6, ["--no-header"], "b,what\na,ever\n", "yes no"),
        (
            halves(["да"] * 6 + ["ёж"] * 6).encode("koi8-r"),
            ["--encoding", "koi8-r"],
            "x\nёж\n".encode("koi8-r"),
            "yes",
        ),
    ],
    ids=lambda value: "",
)
def test_a_new_file_is_read_as_the_training_file_was(fit, training, options, new, predicted):
    fit(training, *options)
    assert predict(new) == (predicted, "")


@pytest.mark.parametrize(
    ("training", "new", "predicted", "warning"),
    [
        (MONTHS, "x\n48\n54\n72\n", "yes yes yes", "54 as 48, 72 as 60"),
        (table([1, 2, 3] * 6, ["no", "no", "yes"] * 6), "x\n99\n", "no", "summed out"),
        (US_DATES, "x\n25/1/2024\n2/11/2024\n", "no yes", "can only be day first"),
        (halves(PERCENTS), "x\n0.18\n0.03\n", "yes no", "0.18 was read as 18%"),
        (halves(FRACTIONS), "x\n18%\n3%\n", "yes no", "18% was read as 0.18"),
        (halves([f"{n}.5 kg" for n in range(20)]), "x\n18 lb\n", "yes", "the model learned 'kg'"),
        (table(PETS * 3, (["yes"] * 4 + ["no"] * 4) * 3), "x\ndog;emu\n", "yes", "ignored: 'emu'"),
    ],
    ids=lambda value: "",
)
def test_what_had_to_be_guessed_is_told(fit, training, new, predicted, warning):
    fit(training)
    said = predict(new)
    assert said[0] == predicted
    assert warning in said[1]


def test_the_users_word_beats_the_recipe(fit):
    fit(US_DATES)
    assert predict("x\n11/2/2024\n", "--day-first") == ("no", "")
    fit(SENTINEL, "--na", "-99")
    assert predict("x\n-99\n", "--not-na", "-99") == ("yes", "")


def test_rows_skipped_in_training_are_not_taken_from_a_file_that_lacks_them(fit):
    training = "made,today\n" + halves(["a"] * 6 + ["b"] * 6) + "the end\n"
    fit(training, "--skip-rows", "1", "--skip-footer", "1")
    assert predict("x\na\nb\nb\n")[0] == "no yes yes"
    assert predict(training)[0].split() == ["no"] * 6 + ["yes"] * 6


def test_stated_header_rows_hold_for_a_new_file_that_has_them(fit):
    fit(halves(["a"] * 6 + ["b"] * 6).replace("\n", "\nsize,outcome\n", 1), "--header-rows", "2")
    predicted, said = predict("x,class\nsize,outcome\nb,\na,\n")
    assert predicted == "yes no"
    assert "2 rows, as in training" in said
    assert predict("x,class\nb,\na,\n") == ("yes no", "")


def test_the_codes_of_an_spss_file_keep_their_meaning(fit):
    frame = pd.DataFrame(
        {"x": [1, 2, -8] * 6, "age": [30.5, 40.5, 999] * 6, "class": ["no", "yes", "gap"] * 6}
    )
    missing = {"x": [{"lo": -9, "hi": -1}], "age": [999]}
    labels = {"x": {1: "Low", 2: "High"}}
    pyreadstat.write_sav(frame, "t.sav", variable_value_labels=labels, missing_ranges=missing)
    mbbc("fit", "t.sav", "--model", "naive", "--out", "m.json")
    assert predict("x,age\n2.0,41\nLow,30\n-3,999\n") == ("yes no gap", "")
    assert mbbc("predict", "m.json", "new").stdout.splitlines()[3].startswith("-3,999,")


def test_the_library_saves_the_recipe_too(fit):
    frame = read_table(SENTINEL.encode(), na=["-99"])
    NaiveBayes().fit(frame.drop(columns="class"), frame["class"]).save("first.json")
    load_model("first.json").save("m.json")
    assert predict("x\n-99\n") == ("no", "")


@pytest.mark.parametrize(
    ("training", "new", "predicted"),
    [(US_DATES, "x\n11/2/2024\n", "no"), (MONTHS, "x\n54\n", "no"), (CENSORED, "x\n>90\n1\n", "gap no")],
    ids=["dates", "months", "bounds"],
)
def test_a_file_of_version_1_reads_as_it_did(fit, training, new, predicted):
    fit(training)
    saved = json.loads(Path("m.json").read_text("utf-8"))
    del saved["recipe"]
    write("m.json", json.dumps(saved | {"version": 1}))
    assert predict(new)[0] == predicted


@pytest.mark.parametrize(
    "damage",
    [
        {"na": "-99"},
        {"layout": {"skip_rows": -1}},
        {"columns": [{"name": "x", "kind": "colour"}]},
        {"columns": [{"name": "x", "kind": "nominal", "width": 10**12}]},
        {"columns": [{"name": "x", "kind": "nominal", "options": ["a"]}]},
        {"columns": [{"name": "x", "kind": "nominal", "options": ["\ud800"], "separator": ";"}]},
    ],
)
def test_a_damaged_recipe_is_named(fit, damage):
    fit(MONTHS)
    saved = json.loads(Path("m.json").read_text("utf-8"))
    saved["recipe"] |= damage
    with pytest.raises(InputError, match="'recipe' is not valid"):
        load_model(json.dumps(saved).encode())
