"""`mbbc app`: the launcher."""

import gc
import os
import socket
from importlib import import_module
from pathlib import Path
from threading import Thread

import click

from mbbc_core.errors import InputError
from mbbc_core.paths import APP_ROOT

_USUAL_PORTS = range(8501, 8601)
_LOOPBACKS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


@click.command("app")
@click.argument("data", required=False)
@click.option("--port", type=click.IntRange(1, 65535), help="By default, the first free port from 8501.")
@click.option(
    "--host", default="127.0.0.1", show_default=True, help="Address to serve on. There is no login."
)
@click.option("--headless", is_flag=True, help="Do not open a browser.")
def command(data: str | None, port: int | None, host: str, headless: bool) -> None:
    """Open the explorer, on DATA (a file or a sample's name) if given."""
    if data is not None:
        _check_data(data)
        os.environ["MBBC_DATA"] = data
    port = _free_port(host, range(port, port + 1) if port else _USUAL_PORTS)
    click.echo(welcome(host, port), err=True)
    # Streamlit's own welcome would ask an outside host for this machine's public address.
    flags = [f"--server.address={host}", f"--server.port={port}", "--logger.hideWelcomeMessage=true"]
    _serve([*flags, *(["--server.headless=true"] if headless else [])])


def welcome(host: str, port: int) -> str:
    """Where to find the app. 0.0.0.0 means every address of this machine, and is none to type."""

    def link(name: str) -> str:
        return f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"

    lines = [f"MBBC Explorer is at {link(_LOOPBACKS.get(host, host))} (Ctrl+C stops it)"]
    if host in _LOOPBACKS:
        lines.append(f"Others on your network open {' or '.join(map(link, _own_addresses()))}")
    return "\n".join(lines)


def _check_data(data: str) -> None:
    if not Path(data).is_file():
        from mbbc_core.data.samples import catalogue  # here, as it imports pandas

        if data not in catalogue():
            raise InputError(
                f"There is no file or sample {data!r}. The samples are {', '.join(catalogue())}."
            )


def _serve(flags: list[str]) -> None:
    """Listen at once, and import the app while the browser starts and loads Streamlit's page."""
    gc.disable()  # imports leave little garbage, and looking for it takes a tenth of their time
    from streamlit import delta_generator
    from streamlit.runtime.pages_manager import PagesManager
    from streamlit.web.cli import main as streamlit

    # Every first request then starts in app.py, which waits for the router. A deep link would start in
    # its page's file, and two threads that enter SciPy by different modules can see them half imported.
    PagesManager.uses_pages_directory = False
    # To tell whether it runs at a prompt, Streamlit would look for the source of every imported module.
    delta_generator._use_warning_has_been_displayed = True
    Thread(target=_import_app, daemon=True).start()
    streamlit(["run", str(APP_ROOT / "app.py"), *flags])


def _import_app() -> None:
    try:
        import_module("mbbc_core.ui.router")
    finally:
        gc.freeze()
        gc.enable()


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
