"""A real server and a real browser on this machine, for benchmarks and tests."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import requests
from playwright.sync_api import Browser, sync_playwright

ROOT = Path(__file__).parent.parent
SERVE = (sys.executable, str(ROOT / "cli.py"), "serve", "--workers", "2")
START_SECONDS = 240
# Otherwise each window starts a second renderer for its address bar.
LEAN_CHROMIUM = [
    "--disable-gpu",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,"
    "InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI",
]


class Server(NamedTuple):
    url: str
    process: "subprocess.Popen[bytes]"
    log: Path


@contextmanager
def running_server(
    command: Sequence[str] = SERVE,
    environment: Mapping[str, str] | None = None,
    folder: Path = ROOT,
) -> Iterator[Server]:
    """Run a command that listens on `$PORT` until the block ends."""
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    variables = {**os.environ, "LOCKDOWNLAB_HOST": "127.0.0.1", "PORT": str(port)}
    variables |= environment or {}
    with running(command, lambda: _answers(url), cwd=folder, env=variables) as (process, log):
        yield Server(url, process, log)


@contextmanager
def running_redis(port: int) -> Iterator["subprocess.Popen[bytes]"]:
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with running(command, lambda: listens(port), cwd=tempfile.gettempdir()) as (process, _):
        try:
            yield process
        finally:
            process.kill()  # it may have been suspended


@contextmanager
def running(
    command: Sequence[str], is_ready: Callable[[], bool], **options: Any
) -> Iterator[tuple["subprocess.Popen[bytes]", Path]]:
    """A process, once it is ready, and the file that holds its output."""
    with tempfile.NamedTemporaryFile() as stream:
        process = subprocess.Popen(command, stdout=stream, stderr=stream, **options)
        log = Path(stream.name)
        try:
            deadline = time.monotonic() + START_SECONDS
            while not is_ready():
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"{command[0]} did not start:\n{log.read_text()}")
                time.sleep(0.05)
            yield process, log
        finally:
            process.terminate()
            process.wait(30)


def eventually(condition: Callable[[], object], seconds: float = 30) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"Still not so after {seconds:g} s.")
        time.sleep(0.02)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def find_chromium() -> str | None:
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def running_browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=LEAN_CHROMIUM)
        try:
            yield browser
        finally:
            browser.close()


def _answers(url: str) -> bool:
    try:
        return requests.get(f"{url}/healthz", timeout=5).ok
    except requests.RequestException:
        return False
