"""`mbbc site`."""

from collections.abc import Sequence
from pathlib import Path
from urllib.parse import urlsplit

import click

from mbbc_core.cli.output import jobs_option, progress_bar
from mbbc_core.cli.source import Source, optional_data_options
from mbbc_core.data.samples import catalogue, sample_path
from mbbc_core.errors import InputError
from mbbc_core.lessons.files import bundled_lessons, read_lesson
from mbbc_core.messages import quote
from mbbc_core.site.contents import named_lessons, site_menu, site_pieces
from mbbc_core.site.disclosure import Disclosure
from mbbc_core.site.files import INDEX, site_files
from mbbc_core.site.folder import check_folder, write_site
from mbbc_core.site.site_table import SiteTable


@click.command("site")
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
@click.option("--samples", default="all", show_default=True, metavar="S,S", help="Some samples, all or none.")
@click.option(
    "--lesson",
    "lesson_paths",
    multiple=True,
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="Add a lesson of your own; may be repeated.",
)
@click.option("--no-lessons", is_flag=True, help="Leave out the bundled lessons.")
@click.option("--no-paper", is_flag=True, help="Leave out the paper's page.")
@click.option("--repository", metavar="URL", help="The git address from which readers can install the app.")
@jobs_option
@click.option("--yes", is_flag=True, help="Agree beforehand to what --data makes public.")
@optional_data_options("Add a table of your own, after seeing what it makes public. It is read as below.")
def command(
    folder: Path,
    samples: str,
    lesson_paths: Sequence[Path],
    no_lessons: bool,
    no_paper: bool,
    repository: str | None,
    jobs: int,
    yes: bool,
    source: Source | None,
) -> None:
    """Write the explorer into FOLDER as a static site, which needs no server."""
    folder, names = folder.expanduser(), _sample_names(samples, source)
    _check_repository(repository)
    check_folder(folder)

    # The user's own files come first, so that a mistake or a refusal costs no wait.
    bundled = {} if no_lessons else bundled_lessons()
    added = named_lessons([read_lesson(path.name, path.read_bytes()) for path in lesson_paths], bundled)
    pieces = site_pieces(lessons=added)
    own, plain_words = [], []
    if source:
        own = [SiteTable.own(Path(source.data).stem, source.load())]
        with progress_bar("Learning from your table", "parts") as progress:
            pieces |= site_pieces(own, n_jobs=jobs, progress=progress)
        disclosure = Disclosure.of(own[0], pieces)
        _agree(disclosure, _beside(source.path, folder), yes)
        plain_words = disclosure.plain_words()

    tables = [SiteTable.sample(name) for name in names]
    with progress_bar("Building the site", "parts") as progress:
        pieces |= site_pieces(tables, bundled, not no_paper, jobs, progress)

    menu = site_menu(own + tables, bundled | added, not no_paper, plain_words, repository)
    files = site_files(menu, pieces)
    write_site(folder, files)
    size = sum(map(len, files.values())) / 1e6
    click.echo(f"Wrote {len(files):,} files, {size:.1f} MB. Open {folder / INDEX}, or publish the folder.")


def _sample_names(text: str, source: Source | None) -> list[str]:
    names = {"all": list(catalogue()), "none": []}.get(text, text.replace(",", " ").split())
    for name in names:
        sample_path(name)
    if not names and source is None:
        raise InputError("The site would have no data. Name some --samples, or add --data FILE.")
    return list(dict.fromkeys(names))


def _check_repository(address: str | None) -> None:
    if address is None:
        return
    try:
        parts = urlsplit(address)
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in ("http", "https") or not parts.hostname:
        raise InputError(f"--repository needs an address that starts with https://, not {quote(address)}.")
    if parts.username is not None:
        raise InputError("--repository holds a login, which the site would publish. Take it out.")


def _beside(data: Path, folder: Path) -> str:
    """A warning, if publishing the folder would publish the table's own file."""
    if not data.absolute().parent.resolve().is_relative_to(folder.resolve()):
        return ""
    return f"\nBut {data} itself is in that folder. Move it out, or all its rows are published too.\n"


def _agree(disclosure: Disclosure, warning: str, yes: bool) -> None:
    click.echo(f"{disclosure.text()}\n{warning}")
    try:
        agreed = yes or click.confirm("Write the site with this table?")
    except click.Abort:  # also when there is no one to ask
        click.echo()
        agreed = False
    if not agreed:
        raise InputError("Nothing was written. Leave columns out with --drop, or agree with --yes.")
