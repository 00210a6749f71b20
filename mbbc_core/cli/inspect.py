"""`mbbc inspect`: how a file was read."""

import json
from typing import Any

import click

from mbbc_core.cli.options import json_option
from mbbc_core.cli.source import Source, data_options
from mbbc_core.data.summary import column_summary
from mbbc_core.data.variables import label_text
from mbbc_core.errors import InputError
from mbbc_core.messages import quote

_SHOWN_CLASSES = 20


@click.command("inspect")
@data_options
@json_option
def command(source: Source, as_json: bool) -> None:
    """Show how DATA (a file or a sample's name) is read. The options override what is detected."""
    profiled, choices = source.profiled, source.choices
    notes = [*profiled.table.diagnostics.doubts, *profiled.remarks(choices)]
    try:
        prepared = profiled.prepare(choices)
        labels = prepared.y
        notes += [leak.note(f"Give --group {quote(leak.column)}") for leak in prepared.leaks]
    except InputError as error:  # the report is what shows how to mend it
        notes.append(f"Nothing can be learned yet. {error}")
        labels = profiled.column(profiled.target(choices), choices)
    counts = labels.value_counts(sort=False).sort_index()
    report: dict[str, Any] = {
        "rows": len(profiled.table.frame),
        "columns": len(profiled.profiles),
        "target": profiled.target(choices),
        "classes": {label_text(label): count for label, count in counts.items()},
        "missing": sum(profile.missing for profile in profiled.profiles.values()),
    }
    click.echo(json.dumps(report, ensure_ascii=False) if as_json else _text(source, report))
    for note in notes:
        click.echo(note, err=True)


def _text(source: Source, report: dict[str, Any]) -> str:
    profiled = source.profiled
    classes = [f"{label}: {count:,}" for label, count in report["classes"].items()]
    facts = profiled.table.diagnostics.facts | {
        "Rows": f"{report['rows']:,}",
        "Columns": f"{report['columns']:,}",
        "Missing cells": f"{report['missing']:,}",
        "Class": quote(report["target"])
        + ("" if source.target else f", because {profiled.guess_beside(source.choices)[1]}"),
        "Classes": ", ".join(classes[:_SHOWN_CLASSES] + ["…"] * (len(classes) > _SHOWN_CLASSES)),
    }
    rows = [["#", "column", "kind", "distinct", "missing", "values", ""]]
    for position, row in enumerate(column_summary(profiled, source.choices).to_dict("records"), start=1):
        gaps = f"{row['missing']:.1%} ({row['markers']})" if row["missing"] else ""
        values = "" if row["role"].startswith("left out") else row["values"][:48]
        rows.append(
            [str(position), row["column"], row["kind"], f"{row['distinct']:,}", gaps, values, row["role"]]
        )
    blocks = [
        _aligned([list(fact) for fact in facts.items()]),
        _aligned(rows),
        *profiled.table.diagnostics.notes,
    ]
    return "\n\n".join(blocks)


def _aligned(rows: list[list[str]]) -> str:
    rows = [["".join(sign if sign.isprintable() else " " for sign in cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
