"""How fast the findings come, and how often they are wrong: python -m benchmarks.findings PART"""

import time
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import numpy as np
import pandas as pd
from playwright.sync_api import sync_playwright

from benchmarks.serving import launch_browser, serve
from benchmarks.visitor import Visitor
from mbbc_core import findings
from mbbc_core.evaluate.findings.study import DEFAULT_LEARNER

# Rows, columns, and the classes' shares.
NOISE = [
    (100, 10, (0.5, 0.5)),
    (250, 10, (0.5, 0.5)),
    (1000, 20, (0.97, 0.03)),
    (400, 20, (0.5, 0.3, 0.2)),
    (300, 100, (0.5, 0.5)),
]
_STAGES = {"first sentence": ".summary li", "summary": ".caution", "whole page": ".reasons"}
_TABLES = ("sentences", "ranking", "effects", "joint_effects", "left_out", "curve")
model_option = click.option("--model", default=DEFAULT_LEARNER, show_default=True)


def noise_columns(random: np.random.Generator, n_rows: int, n_columns: int) -> pd.DataFrame:
    """Labels and numbers in turn. Every fifth column has gaps."""
    columns = {}
    for at in range(n_columns):
        labels = random.choice(list("abcde")[: 2 + at % 4], n_rows)
        column = pd.Series(random.lognormal(size=n_rows).round(2) if at % 3 == 0 else labels)
        columns[f"noise_{at}"] = column.mask(random.random(n_rows) < 0.1 * (at % 5 == 4))
    return pd.DataFrame(columns)


def staff(n_rows: int, n_columns: int, seed: int = 0) -> pd.DataFrame:
    """Made up, so that the truth is known. A column's name begins with what it is."""
    random = np.random.default_rng(seed)
    overtime, single = random.random((2, n_rows)) < 0.3
    age, income = random.integers(18, 61, n_rows), random.lognormal(8.5, 0.5, n_rows).round()
    content, role = random.integers(1, 5, n_rows), random.integers(6, size=n_rows)
    odds = -2.8 + 1.2 * overtime + 0.4 * single + overtime * single - 0.045 * (age - 39)
    odds += (
        -0.9 * (np.log(income) - 8.5) - 0.45 * (content - 2.5) + np.array([0, 0, 0.2, 0.4, 0.8, 1.2])[role]
    )
    columns = {
        "driver_overtime": np.where(overtime, "Yes", "No"),
        "driver_single": np.where(single, "Yes", "No"),
        "driver_age": age,
        "driver_income": income,
        "driver_satisfaction": content,
        "driver_role": np.array(["Manager", "Director", "Research", "Support", "Technician", "Sales"])[role],
        "copy_pension": (income * random.lognormal(-3, 0.12, n_rows)).round(),
        "copy_years_worked": age - 18 + random.integers(0, 12, n_rows),
        "proxy_late_badge": np.where(random.random(n_rows) < np.where(overtime, 0.7, 0.2), "Yes", "No"),
        "proxy_rent": (income * random.lognormal(-1.5, 0.5, n_rows)).round(),
        "proxy_children": random.poisson(np.where(single, 0.3, 1) * age / 30).clip(max=5),
    }
    frame = pd.concat(
        [pd.DataFrame(columns), noise_columns(random, n_rows, n_columns - len(columns))], axis=1
    )
    return frame.assign(attrition=np.where(random.logistic(size=n_rows) < odds, "Yes", "No"))


@click.group()
def main() -> None:
    pass


@main.command()
@model_option
def library(model: str) -> None:
    """Processor time of `findings` with all its tables."""
    for size in ((1500, 30), (5000, 30), (5000, 500), (50_000, 30)):
        frame, start = staff(*size), time.process_time()
        found = findings(frame, "attrition", model=model)
        fitted = time.process_time() - start
        for table in _TABLES:
            getattr(found, table)
        click.echo(
            f"{size[0]:,} x {size[1]}: {time.process_time() - start:.1f} s, of which fits {fitted:.1f} s"
        )


@main.command()
def page() -> None:
    """Seconds from the click on Findings, for 5,000 rows x 30 columns, on a fresh server."""
    with TemporaryDirectory() as folder:
        staff(5000, 30).to_csv(path := Path(folder) / "staff.csv", index=False)
        with sync_playwright() as playwright, serve(str(path)) as address:
            visitor = Visitor(launch_browser(playwright), address, time.monotonic() + 240)
            visitor.open("/")
            visitor.wait_for_page("Build")
            start = time.monotonic()
            visitor.go("Findings")
            for stage, selector in _STAGES.items():
                visitor.wait("shown(value)", selector, idle=False)
                click.echo(f"{stage}: {time.monotonic() - start:.1f} s")


@main.command()
@model_option
@click.option("--tables", default=100, show_default=True)
def noise(model: str, tables: int) -> None:
    """How often the summary of pure noise says anything but that there is no signal."""
    for n_rows, n_columns, shares in NOISE:
        ranked = named = 0
        for seed in range(tables):
            random = np.random.default_rng([seed, n_rows])
            frame = noise_columns(random, n_rows, n_columns).assign(
                y=random.choice(len(shares), n_rows, p=shares)
            )
            found = findings(frame, "y", model=model)
            ranked += found.has_signal
            named += not found.has_signal and "No signal was found" not in repr(found)
        click.echo(f"{n_rows} x {n_columns}, {shares}: of {tables}, {ranked} ranked, {named} named a link")


@main.command()
@model_option
@click.option("--tables", default=20, show_default=True)
@click.option("--rows", default=1500, show_default=True)
def reasons(model: str, tables: int, rows: int) -> None:
    """What each kind of column is called."""
    called: Counter[tuple[str, str]] = Counter()
    for seed in range(tables):
        found = findings(staff(rows, 30, seed), "attrition", model=model)
        ranked = found.ranking["low"].gt(0).map({True: "ranked, above 0", False: "ranked, reaches 0"})
        called.update(
            (name.split("_")[0], said) for name, said in [*ranked.items(), *found.left_out["reason"].items()]
        )
    click.echo(pd.Series(called).unstack(0, fill_value=0).to_string())


if __name__ == "__main__":
    main()
