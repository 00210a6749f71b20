"""SPSS, Stata, SAS and R files, and the process that reads them."""

import faulthandler
import os
import random
import struct
import sys
import zipfile
from contextlib import suppress
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pyreadstat
import pytest
import rdata
from rdata.conversion import ConverterFromPythonToR
from rdata.conversion.to_r import build_r_object
from rdata.parser import RObjectType

from mbbc_core import InputError, read_table
from mbbc_core.data.reading import formats, isolation
from mbbc_core.data.reading.parts import Diagnostics, Overrides

SCALE = {1: "Low", 2: "Medium", 3: "High", 9: "Refused"}


def values(column):
    return [None if pd.isna(cell) else cell for cell in column]


@pytest.fixture
def read_here(read, monkeypatch):
    """Sound files need no process of their own, which takes a second to start."""
    monkeypatch.setattr(formats, "read_isolated", lambda reader, *arguments: reader(*arguments))
    return read


@pytest.fixture
def saved(tmp_path):
    def save(write, frame, **options):
        write(frame, tmp_path / "file", **options)
        return (tmp_path / "file").read_bytes()

    return save


def write_rds(frame, path):
    texts = dict.fromkeys(frame.select_dtypes("string"), "string[python]")
    rdata.write_rds(path, frame.astype(texts), compression=None)


def test_spss_labels_order_and_missing_values(saved):
    frame = pd.DataFrame(
        {"mood": [3, 1, 9, 2], "age": [30, -1, 41.5, 999], "town": ["Köln", "zz", "Cork", ""]}
    )
    missing = {"mood": [9], "age": [{"lo": -9, "hi": -1}, 999], "town": ["zz"]}
    found = read_table(
        saved(pyreadstat.write_sav, frame, variable_value_labels={"mood": SCALE}, missing_ranges=missing)
    )
    assert values(found["mood"]) == ["High", "Low", None, "Medium"]
    assert found["mood"].dtype == pd.CategoricalDtype(["Low", "Medium", "High"], ordered=True)
    assert values(found["age"]) == [30, None, 41.5, None]
    assert values(found["town"]) == ["Köln", None, "Cork", None]


def test_labels_for_only_some_values(read_here, saved):
    frame = pd.DataFrame({"trust": [1, 2, 10, 3] * 5, "age": [99, *range(20, 39)], "twice": [1, 2] * 10})
    labels = {"trust": {1: "None", 10: "Full"}, "age": {99: "Refused"}, "twice": {1: "Other", 2: "Other"}}
    table = read_here(saved(pyreadstat.write_sav, frame, variable_value_labels=labels, compress=True))
    assert list(table.frame["trust"].cat.categories) == ["None", "2", "3", "Full"]
    assert list(table.frame["twice"].cat.categories) == ["Other (1)", "Other (2)"]
    assert table.frame["age"].tolist() == frame["age"].tolist()
    assert "labels 99 as 'Refused'" in table.diagnostics.doubts[0]


def test_the_weight_variable_of_spss(read_here, saved):
    content = bytearray(
        saved(pyreadstat.write_sav, pd.DataFrame({"s": ["x" * 20, "y"], "w": [1.5, 2], "k": [0, 1]}))
    )
    assert read_here(bytes(content)).diagnostics.declared_weight is None
    struct.pack_into("<i", content, 76, 4)
    assert read_here(bytes(content)).diagnostics.declared_weight == "w"


@pytest.mark.parametrize("version", [114, 117, 118])
def test_stata(read_here, saved, version):
    mood = pd.Categorical(["High", "Low", None], ["Low", "High"], ordered=True)
    frame = pd.DataFrame(
        {
            "mood": mood,
            "x": np.float32([0.1, 2, np.nan]),
            "on": pd.to_datetime(["2024-03-01"] * 3),
            "s": ["é", "1.10", "1.1"],
        }
    )
    found = read_here(
        saved(pd.DataFrame.to_stata, frame, version=version, write_index=False, convert_dates={"on": "td"})
    ).frame
    assert found["mood"].dtype == mood.dtype
    assert values(found.iloc[0]) == ["High", 0.1, pd.Timestamp("2024-03-01"), "é"]
    assert values(found.iloc[2]) == [None, None, pd.Timestamp("2024-03-01"), "1.1"]


def test_statas_lettered_missing_values(read_here, saved):
    frame = pd.DataFrame({"mood": [1, "a", 2]})
    options = {
        "missing_user_values": {"mood": ["a"]},
        "variable_value_labels": {"mood": {1: "Low", 2: "High", "a": "Refused"}},
    }
    found = read_here(saved(pyreadstat.write_dta, frame.assign(n=1), **options)).frame
    assert values(found["mood"]) == ["Low", None, "High"]


@pytest.mark.parametrize("write", [pyreadstat.write_xport, pyreadstat.write_por])
def test_sas_transport_and_portable_spss(read_here, saved, write):
    frame = pd.DataFrame({"X": [1.5, None], "K": ["a", "b"], "D": [date(2024, 3, 1), None]})
    found = read_here(saved(write, frame)).frame
    assert [values(found[name]) for name in found] == [
        [1.5, None],
        ["a", "b"],
        [pd.Timestamp("2024-03-01"), None],
    ]


def test_sas_takes_its_value_labels_from_a_catalog(read_here, tmp_path):
    """The archive holds four made-up rows, written with ReadStat's C library: Python has no writer."""
    archive = Path(__file__).with_name("sas.zip")
    zipfile.ZipFile(archive).extractall(tmp_path)
    for file in (archive, tmp_path / "moods.sas7bdat"):
        found = read_here(file, None).frame
        assert found["mood"].dtype == pd.CategoricalDtype(["Low", "Medium", "High"], ordered=True)
        assert values(found.iloc[0]) == ["High", "Cork", pd.Timestamp("2024-03-01")]
    assert values(read_here((tmp_path / "moods.sas7bdat").read_bytes()).frame["mood"]) == [3, 2, 1, None]


def test_r_factors_and_gaps(saved):
    frame = pd.DataFrame(
        {
            "mood": pd.Categorical(["High", "Low", None], ["Low", "High"]),
            "pet": pd.Categorical(["cat", "dog", "cat"]),
            "n": pd.array([1, None, 3], "Int32"),
            "ok": pd.array([True, None, False], "boolean"),
            "town": pd.array(["Köln", None, "NA"], "string"),
        },
    )
    found = read_table(saved(write_rds, frame))
    assert found["mood"].dtype == pd.CategoricalDtype(["Low", "High"], ordered=True)
    assert values(found.iloc[1]) == ["Low", "dog", None, None, None]
    assert values(found.iloc[2]) == [None, "cat", 3, "False", "NA"]


def test_r_dates_row_names_and_labelled_vectors(read_here, tmp_path):
    class Vector:
        def __init__(self, cells, **attributes):
            self.cells, self.attributes = cells, attributes

    def build(vector, converter):
        cells = converter.convert_to_r_object(vector.cells)
        attributes = converter.convert_to_r_attributes(vector.attributes)
        kind = RObjectType.VEC if isinstance(vector.cells, list) else cells.info.type
        return build_r_object(
            kind, value=cells.value, is_object="class" in vector.attributes, attributes=attributes
        )

    labels = Vector(np.array([1.0, 2]), names=np.array(["Low", "High"]))
    columns = [
        Vector(np.array([19783.0, np.nan, 0]), **{"class": "Date"}),
        Vector(
            np.array([2.0, 9, 1]), labels=labels, na_values=np.array([9.0]), **{"class": "haven_labelled"}
        ),
    ]
    frame = Vector(
        columns,
        names=np.array(["on", "mood"]),
        **{"class": np.array(["tbl_df", "data.frame"]), "row.names": np.array(list("pqr"))},
    )
    converter = ConverterFromPythonToR(constructor_dict={Vector: build})
    rdata.unparser.unparse_file(tmp_path / "t.rds", converter.convert_to_r_data(frame))
    with pytest.warns(UserWarning, match="tbl_df"):
        found = read_here(tmp_path / "t.rds").frame
    assert found["row name"].tolist() == list("pqr")
    assert found["on"][0] == pd.Timestamp("2024-03-01")
    assert values(found["mood"]) == ["High", None, "Low"]
    assert list(found["mood"].cat.categories) == ["Low", "High"]


def test_an_r_workspace_is_read_like_a_workbook(read_here, tmp_path):
    frames = {"small": pd.DataFrame({"a": [1.5]}), "large": pd.DataFrame({"b": [1.5, 2]}), "n": 3}
    rdata.write_rda(path := tmp_path / "t.RData", frames)
    assert list(read_here(path).frame) == ["b"]
    assert list(read_here(path, sheet="small").frame) == ["a"]
    rdata.write_rda(path, {"n": 3})
    with pytest.raises(InputError, match="no data frame"):
        read_here(path)


@pytest.mark.skipif(os.name == "nt", reason="Windows shows a dialogue")
def test_a_crash_of_the_reader_is_a_refusal():
    class Crash:
        def __reduce__(self):
            return os.abort, ()

    with pytest.raises(InputError, match="SPSS file is truncated or damaged"):
        isolation.read_isolated(Crash(), b"", Overrides(), Diagnostics({"Format": "SPSS"}))


def in_forked_process(request, seconds):
    """The reader's process without its start-up, so that many files can be tried."""
    source, sink = os.pipe()
    if not (child := os.fork()):
        try:
            faulthandler.disable()
            os.write(sink, isolation.answer_to(request))
        finally:
            os._exit(0)
    os.close(sink)
    with os.fdopen(source, "rb") as pipe:
        answer = pipe.read()
    os.waitpid(child, 0)
    return answer or None


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize(
    "write", [pyreadstat.write_sav, pyreadstat.write_dta, pyreadstat.write_xport, write_rds]
)
def test_any_damage_gives_a_table_or_a_refusal(read, saved, monkeypatch, write):
    monkeypatch.setattr(isolation, "_in_new_process", in_forked_process)
    good, rng = saved(write, pd.DataFrame({"x": [1.5, 2], "k": ["a", "b"]})), random.Random(0)
    assert read(good).frame.shape == (2, 2)
    for _ in range(12):
        at = rng.randrange(len(good))
        with suppress(InputError):
            assert read(good[:at] + rng.randbytes(2) + good[at + 2 :] * rng.choice([0, 1, 1])).frame.size
