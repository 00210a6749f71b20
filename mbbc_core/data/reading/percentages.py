"""One percentage, written three ways: 18%, 18 and 0.18."""

import re
import zipfile
from io import BytesIO

import numpy as np

from mbbc_core.data.reading.files import UNPACKING_ERRORS, ZIP
from mbbc_core.data.reading.parts import Column, Diagnostics
from mbbc_core.data.recipe import FRACTION, PERCENT, ColumnRecipe

_BUILT_IN_PERCENT_FORMATS = {b"9", b"10"}
_PROBE = 200


def mark_percent_cells(workbook: bytes, columns: list[Column]) -> None:
    """Mark the columns that a workbook shows as percentages. The workbook reader does not see formats."""
    try:
        shown = _percent_numbers(zipfile.ZipFile(BytesIO(workbook))) if workbook.startswith(ZIP) else set()
    except (KeyError, *UNPACKING_ERRORS):
        return
    for column in columns if shown else ():
        own = {text for text in column.texts[:_PROBE].to_pylist() if re.fullmatch(r"[-\d.e]*\d", text)}
        # Whole numbers may well equal another column's 0% and 100%.
        column.is_percent = bool(own) and own <= shown and (column.exact or own == shown)


def _percent_numbers(archive: zipfile.ZipFile) -> set[str]:
    """The numbers in cells with a percent format, as the workbook reader writes them."""
    found = []
    if "content.xml" in archive.namelist():
        cells = re.findall(rb'<[^<>]*office:value-type="percentage"[^<>]*>', archive.read("content.xml"))
        found = re.findall(rb'office:value="([^"]+)"', b"".join(cells))
    elif styles := _percent_styles(archive.read("xl/styles.xml")):
        cell = rb'<c [^<>]*?\bs="(?:%b)"[^<>]*>(?:<f[^<>]*>[^<>]*(?:</f>)?)?<v>([-\d.eE]+)</v>'
        for name in archive.namelist():
            if name.startswith("xl/worksheets/"):
                found += re.findall(cell % b"|".join(styles), archive.read(name))
    return {f"{float(number):.15g}" for number in set(found)}


def _percent_styles(styles: bytes) -> list[bytes]:
    formats = set(_BUILT_IN_PERCENT_FORMATS)
    for tag in re.findall(rb"<numFmt [^<>]*>", styles):
        # A percent sign in quotes, or after a backslash, is only text.
        if b"%" in re.sub(rb"&quot;[^&]*&quot;|\\.", b"", tag):
            formats.update(re.findall(rb'numFmtId="(\d+)"', tag))
    tags = re.findall(rb"<xf\b[^<>]*>", styles.partition(b"<cellXfs")[2].partition(b"</cellXfs")[0])
    return [b"%d" % at for at, tag in enumerate(tags) if formats & set(re.findall(rb'numFmtId="(\d+)"', tag))]


def typical_size(values: np.ndarray) -> float | None:
    sizes = np.abs(values[:: len(values) // 10_000 + 1])
    sizes = sizes[sizes > 0]
    return float(f"{np.median(sizes):.2g}") if len(sizes) else None


def on_trained_scale(
    column: Column, values: np.ndarray, unit: str | None, trained: ColumnRecipe, diagnostics: Diagnostics
) -> np.ndarray:
    """A new file's numbers as the training file would have had them."""
    was, now = _in_hundredths(trained.unit), _in_hundredths(unit)
    if was is None and now is None:
        if unit and trained.unit and unit.casefold().rstrip("s") != trained.unit.casefold().rstrip("s"):
            doubt = f"the numbers are in {unit!r}, but the model learned {trained.unit!r}. Convert them."
            diagnostics.doubt_about(column, doubt)
        return values
    typical, size = trained.typical or 1.0, typical_size(values)
    if was is None:
        was = typical > 1
        diagnostics.doubt_about(
            column, f"18% was read as {18 if was else 0.18}, as the training numbers lay around {typical:g}."
        )
    elif now is None:
        # Of two scales a hundredfold apart, the one that lies nearer to the training numbers.
        ratio = (size or typical) / typical
        now = not (ratio < 0.1 and np.nanmax(np.abs(values)) <= 1) if was else ratio > 10
        if now != was:
            example = "0.18" if was else "18"
            doubt = f"the model learned percentages, so {example} was read as 18%. If not, add the % sign."
            diagnostics.doubt_about(column, doubt)
    return values if now == was else np.round(values * 100 if was else values / 100, 12)


def _in_hundredths(unit: str | None) -> bool | None:
    return {PERCENT: True, FRACTION: False}.get(unit or "")
