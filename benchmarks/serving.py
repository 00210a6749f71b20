"""A server and a browser on this machine, for the benchmarks and the browser tests."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

from playwright.sync_api import Browser, Playwright

_BROWSERS = (
    "chromium-headless-shell",  # the same engine without a window's parts, so it starts a page sooner
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)
_START_SECONDS = 90


def find_browser() -> str | None:
    names = [os.environ["MBBC_BROWSER"]] if "MBBC_BROWSER" in os.environ else _BROWSERS
    return next(filter(None, map(shutil.which, names)), None)


def launch_browser(playwright: Playwright) -> Browser:
    return playwright.chromium.launch(
        executable_path=find_browser(), args=["--disable-gpu", "--disable-quic"]
    )


@contextmanager
def serve(*arguments: str) -> Iterator[str]:
    """Runs `mbbc app ARGUMENTS` on a free loopback port, and gives its address."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "mbbc_core", "app", *arguments, "--headless", f"--port={port}"]
    process = subprocess.Popen(command)
    try:
        _wait_for(port, process)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.kill()
        process.wait()


@contextmanager
def serve_folder(folder: Path) -> Iterator[str]:
    """Serves static files on a free loopback port, and gives the folder's address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_QuietHandler, directory=str(folder))) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


def _wait_for(port: int, process: subprocess.Popen) -> None:
    deadline = time.monotonic() + _START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        with socket.socket() as client:
            if client.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.05)
    raise RuntimeError("The app did not start.")
