"""`mbbc fit`."""

import json
from pathlib import Path
from typing import Any

import click

from mbbc_core.cli.checks import check_output, checked_learner
from mbbc_core.cli.options import json_option, model_options
from mbbc_core.cli.source import Source, data_options
from mbbc_core.estimators.base import NetworkClassifier
from mbbc_core.estimators.identifiers import identifiers_told
from mbbc_core.estimators.registry import LEARNERS, offered
from mbbc_core.messages import count_of

_HEADINGS = {
    "parent": "Parents of the class",
    "child": "Children of the class",
    "spouse": "Other parents of the children",
}


@click.command("fit")
@data_options
@click.option("--model", "key", type=click.Choice(list(offered())), default="mbbc", show_default=True)
@click.option("--out", type=click.Path(dir_okay=False, path_type=Path), help="Save the model to this file.")
@model_options
@json_option
def command(source: Source, key: str, out: Path | None, options: dict[str, Any], as_json: bool) -> None:
    """Learn a network from DATA (a file or a sample's name) and print the Markov blanket."""
    model = checked_learner(key, options)
    if out:
        check_output(out, "--out", source)
    data = source.load()
    with identifiers_told():
        model.fit(data.X, data.y, data.weights)
    if out:
        model.save(out)
        click.echo(f"Saved the model to {out}.", err=True)
    if as_json:
        arcs = [[parent, child] for child in model.graph_ for parent in model.graph_.predecessors(child)]
        click.echo(json.dumps({"arcs": arcs, "score_calls": model.score_calls_}))
    else:
        cases = "" if data.weights is None else f"{data.weights.sum():,.10g} cases in "
        click.echo(f"{LEARNERS[key].title} for {data.target!r}, from {cases}{len(data.frame):,} rows")
        click.echo(_describe(model))


def _describe(model: NetworkClassifier) -> str:
    graph = model.graph_
    roles = dict(graph.nodes(data="role"))
    arcs, calls = count_of(graph.size(), "arc"), count_of(model.score_calls_, "call")
    lines = [f"{arcs}, log score {model.log_score_:.2f}, {calls} to g"]
    for role, heading in _HEADINGS.items():
        names = [name for name in graph if roles[name] == role]
        lines += ["", f"{heading}: {len(names) or 'none'}"]
        for name in names:
            parents = ", ".join(graph.predecessors(name))
            lines.append(f"  {name} <- {parents}" if parents else f"  {name}")
    outside = [name for name in graph if roles[name] == "outside"]
    return "\n".join([*lines, "", f"Outside the blanket: {', '.join(outside) or 'none'}"])
