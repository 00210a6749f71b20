"""However a table is saved, it gives the table and the network of its clean twin."""

import bz2
import csv
import gzip
import lzma
import zipfile
from io import BytesIO

import numpy as np
import pandas as pd
import pytest
import xlwt

from mbbc_core import MBBC, read_table
from mbbc_core.data.prepare import Choices, ProfiledTable


def clean_table(rows=120):
    random = np.random.default_rng(0)
    buys = random.random(rows) < 0.5
    noisy = buys ^ (random.random(rows) < 0.15)
    return pd.DataFrame(
        {
            "town": np.where(noisy, random.choice(["Köln", "São Paulo"], rows), "Zürich"),
            "income": (random.normal(2000, 300, rows) + 700 * buys).round(2),
            "rooms": random.integers(1, 4, rows) + noisy,
            "café": np.where(random.random(rows) < 0.1, None, np.where(buys, "often", "l'été")),
            "class": np.where(buys, "yes", "no"),
        }
    )


CLEAN = clean_table()


def text(frame=CLEAN, **options):
    return frame.to_csv(**{"index": False, "lineterminator": "\n", **options})


def grouped(thousands, decimal):
    marks = str.maketrans({",": thousands, ".": decimal})
    return CLEAN.assign(income=[f"{income:,.2f}".translate(marks) for income in CLEAN["income"]])


def excel(engine, **options):
    file = BytesIO()
    CLEAN.to_excel(file, engine=engine, **{"index": False, **options})
    return file.getvalue()


def old_excel():
    book, file = xlwt.Workbook(), BytesIO()
    sheet = book.add_sheet("Data")
    for row, cells in enumerate([list(CLEAN), *CLEAN.fillna("").to_numpy().tolist()]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(file)
    return file.getvalue()


def zipped():
    file = BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("export/table.csv", text())
        archive.writestr("export/table.names", "About the table")
    return file.getvalue()


def weka(cell):
    return (
        "?" if pd.isna(cell) else "'" + cell.replace("'", "\\'") + "'" if isinstance(cell, str) else str(cell)
    )


def arff(sparse):
    head = (
        "% A comment\n@RELATION shop\n@attribute town {Zürich, Köln, 'São Paulo'}\n@ATTRIBUTE income\tREAL\n"
        "@attribute rooms integer\n@attribute 'café' {often, 'l\\'été'}\n@attribute class {no,yes}\n\n@data\n"
    )
    rows = CLEAN.to_numpy().tolist()
    if not sparse:
        return head + "".join(",".join(map(weka, row)) + "\n" for row in rows)
    firsts = ("Zürich", "often", "no")
    pairs = ([f"{at} {weka(cell)}" for at, cell in enumerate(row) if cell not in firsts] for row in rows)
    return head + "".join("{" + ", ".join(row) + "}\n" for row in pairs)


KEEL = (
    "@relation shop\n@attribute town {Zürich, Köln, São Paulo}\n@attribute income real [0.0, 9000.0]\n"
    "@attribute rooms integer[1,4]\n@attribute café {often, l'été}\n@attribute class {no, yes}\n"
    "@inputs town, income, rooms, café\n@outputs class\n@data\n"
)
ORANGE = "town\tincome\trooms\tcafé\tclass\nKöln São\\ Paulo Zürich\tc\tcontinuous\td\td\n\t\t\t\tclass\n"
TWINS = {
    "semicolons.csv": lambda: text(sep=";"),
    "tabs.tsv": lambda: text(sep="\t"),
    "bars.txt": lambda: text(sep="|"),
    "tildes.txt": lambda: text(sep="~"),
    "spaces.txt": lambda: text(sep=" ", na_rep="?").replace(" no\n", "    no\n"),
    "excel hint.csv": lambda: "sep=;\n" + text(sep=";"),
    "wrong suffix.xls": lambda: text(sep="\t"),
    "all quoted.csv": lambda: text(quoting=csv.QUOTE_ALL),
    "quoted after a space.csv": lambda: text(quoting=csv.QUOTE_ALL).replace('","', '", "'),
    "quoted lines.csv": lambda: "".join(f'"{line}"\n' for line in text(sep=";").splitlines()),
    "padded.csv": lambda: text().replace(",", " \xa0,  "),
    "crlf.csv": lambda: text(lineterminator="\r\n"),
    "cr.csv": lambda: text(lineterminator="\r"),
    "no last line end.csv": lambda: text().rstrip(),
    "decomposed accents.csv": lambda: text().replace("ö", "o\u0308").replace("é", "e\u0301"),
    **{
        f"{encoding}.csv": lambda encoding=encoding: text().encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
    },
    "german.csv": lambda: text(grouped(".", ","), sep=";").encode("cp1252"),
    "french.csv": lambda: text(grouped("\u202f", ","), sep=";"),
    "swiss.csv": lambda: text(grouped("'", "."), sep=";"),
    "american.csv": lambda: text(grouped(",", ".")),
    "title.csv": lambda: "Shop survey, spring\n\n" + text(),
    "padded title.csv": lambda: "Shop survey,,,,\nExported:,today,,,\n,,,,\n" + text(),
    "comments.csv": lambda: "# by a, b, c, d, e\n# in euros\n" + text(),
    "units.csv": lambda: text().replace("class\n", "class\n,EUR,count,,\n"),
    "footer.csv": lambda: text() + "\nSource: our survey\nPrinted today, page 1\n",
    "padded footer.csv": lambda: text() + ",,,,\nSource: our survey,,,,\n",
    "total.csv": lambda: text() + "Total,281000.5,300,,\n",
    "joined.csv": lambda: text(CLEAN[:50]) + text(CLEAN[50:]),
    "empty rows.csv": lambda: text().replace("yes\n", "yes\n\n,,,,\n  \n"),
    "empty columns.csv": lambda: "".join(f",{line},,\n" for line in text().splitlines()),
    "rows end with the separator.csv": lambda: text().replace("yes\n", "yes,\n").replace("no\n", "no,\n"),
    "pandas index.csv": lambda: text(index=True),
    "r write.csv": lambda: text(CLEAN.rename(lambda row: row + 1), index=True, na_rep="NA"),
    "r table.txt": lambda: text(
        CLEAN.rename(lambda row: row + 1), index=True, index_label=False, sep=" ", na_rep="NA"
    ),
    "table.csv.gz": lambda: gzip.compress(text().encode()),
    "table.csv.bz2": lambda: bz2.compress(text().encode()),
    "table.csv.xz": lambda: lzma.compress(text().encode()),
    "table.zip": zipped,
    "table.xlsx": lambda: excel("openpyxl"),
    "offset.xlsx": lambda: excel("openpyxl", startrow=3, startcol=2, index=True),
    "table.ods": lambda: excel("odf"),
    "table.xls": old_excel,
    "table.parquet": lambda: CLEAN.to_parquet(row_group_size=50),
    "categories.parquet": lambda: CLEAN.astype({"town": "category"}).to_parquet(),
    "dense.arff": lambda: arff(sparse=False),
    "sparse.arff": lambda: arff(sparse=True),
    "keel.dat": lambda: KEEL + text(header=False, na_rep="<null>").replace(",", ", "),
    "orange.tab": lambda: ORANGE + text(header=False, sep="\t", na_rep="?"),
    "spaced orange.tab": lambda: "\n" + ORANGE.replace("\n", "\n\n") + text(header=False, sep="\t"),
    "titled orange.tab": lambda: "Homes\n" + ORANGE + text(header=False, sep="\t"),
}


def network(table):
    data = ProfiledTable(table).prepare(Choices())
    model = MBBC().fit(data.X, data.y)
    return list(model.graph_.edges), model.log_score_


def test_the_clean_file_gives_its_own_values_and_a_network(read):
    frame = read_table(text().encode())
    assert frame.astype(object).fillna("").to_dict("list") == CLEAN.fillna("").to_dict("list")
    assert {"town", "income", "café"} <= {name for arc in network(read(text()))[0] for name in arc}


@pytest.mark.parametrize("name", TWINS)
def test_twin(read, name):
    twin, clean = read(TWINS[name](), name), read(text())
    pd.testing.assert_frame_equal(twin.frame, clean.frame, check_exact=True)
    assert network(twin) == network(clean)


def test_a_headerless_twin_differs_only_in_its_names(read):
    twin = read(text(header=False, na_rep="?"), "shop.data").frame
    assert list(twin) == [f"column {position}" for position in range(1, 6)]
    pd.testing.assert_frame_equal(twin.set_axis(CLEAN.columns, axis=1), read(text()).frame)


def test_paths_and_open_files(tmp_path):
    path = tmp_path / "données (1).csv"
    path.write_bytes(text().encode())
    with path.open("rb") as binary, path.open(encoding="utf-8") as decoded:
        for file in (path, str(path), binary, decoded):
            pd.testing.assert_frame_equal(read_table(file), read_table(path.read_bytes()))
