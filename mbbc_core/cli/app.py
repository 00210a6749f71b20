"""`mbbc app`: the launcher."""

import os
import socket
from importlib import import_module
from pathlib import Path

import click

from mbbc_core.data.samples import catalogue
from mbbc_core.errors import InputError
from mbbc_core.paths import APP_ROOT

_USUAL_PORTS = range(8501, 8601)
_LOOPBACKS = {"0.0.0.0": "127.0.0.1", "::": "::1"}
_SLOW_IMPORTS = ("estimators.registry", "viz.replay.content", "viz.comparison.report")


@click.command("app")
@click.argument("data", required=False)
@click.option("--port", type=click.IntRange(1, 65535), help="By default, the first free port from 8501.")
@click.option(
    "--host", default="127.0.0.1", show_default=True, help="Address to serve on. There is no login."
)
@click.option("--headless", is_flag=True, help="Do not open a browser.")
def command(data: str | None, port: int | None, host: str, headless: bool) -> None:
    """Open the explorer, on DATA (a file or a sample's name) if given."""
    from streamlit.web.cli import main as streamlit

    if data is not None:
        if data not in catalogue() and not Path(data).is_file():
            raise InputError(
                f"There is no file or sample {data!r}. The samples are {', '.join(catalogue())}."
            )
        os.environ["MBBC_DATA"] = data
    port = _free_port(host, range(port, port + 1) if port else _USUAL_PORTS)
    for module in _SLOW_IMPORTS:  # now, or the first visitor would wait for them at a blank page
        import_module(f"mbbc_core.{module}")
    click.echo(welcome(host, port), err=True)
    # Streamlit's own welcome would ask an outside host for this machine's public address.
    flags = [f"--server.address={host}", f"--server.port={port}", "--logger.hideWelcomeMessage=true"]
    streamlit(["run", str(APP_ROOT / "app.py"), *flags, *(["--server.headless=true"] if headless else [])])


def welcome(host: str, port: int) -> str:
    """Where to find the app. 0.0.0.0 means every address of this machine, and is none to type."""

    def link(name: str) -> str:
        return f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"

    lines = [f"MBBC Explorer is at {link(_LOOPBACKS.get(host, host))} (Ctrl+C stops it)"]
    if host in _LOOPBACKS:
        lines.append(f"Others on your network open {' or '.join(map(link, _own_addresses()))}")
    return "\n".join(lines)


def _own_addresses() -> list[str]:
    """This machine's numbers on the network, as far as it knows them, and its name."""
    name = socket.gethostname()
    try:
        numbers = socket.gethostbyname_ex(name)[2]
    except (OSError, UnicodeError):
        numbers = []
    return [*(number for number in numbers if not number.startswith(("127.", "169.254."))), name]


def _free_port(host: str, ports: range) -> int:
    for port in ports:
        try:
            socket.create_server(
                (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
            ).close()
        except OSError as error:
            cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "Unknown host"
        else:
            return port
    raise InputError(f"Cannot serve on {host}:{ports[0]} ({cause}). Choose another --port or --host.")
