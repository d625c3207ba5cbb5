"""Real servers, started as operators start them."""

import os
import socket
import subprocess
import sys
import time
import tomllib
from contextlib import ExitStack

import psutil
import pytest
import requests

from benchmarks.harness import ROOT, SERVE, eventually, running_server
from service.reported import reported

AS_ON_WINDOWS = (
    "from app import create_app; from service import serving, settings;"
    "serving.serve_with_waitress(create_app().server, settings.address(), print)"
)


@pytest.mark.parametrize(
    "words", [("-m", "gunicorn", "app:server"), ("-c", AS_ON_WINDOWS)], ids=["gunicorn", "waitress"]
)
def test_it_serves_with_no_public_files(words, client, tmp_path):
    path = "/api/v1/run/seir?orders_shift=-7"
    with running_server((sys.executable, *words), {"LOCKDOWNLAB_DATA": str(tmp_path)}) as server:
        assert requests.get(server.url + path).json() == client.get(path).json
        assert "Lockdown Lab</title>" in requests.get(server.url).text


def test_a_taken_port_and_a_bad_setting_are_named(command, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = command("serve", "--host", "127.0.0.1", "--port", taken.getsockname()[1])
    assert (outcome.exit_code, "Cannot listen on" in outcome.stderr) == (2, True)
    monkeypatch.setenv("PORT", "eighty")
    assert "PORT is 'eighty'" in command("serve").stderr


def test_the_requirements_files_hold_the_projects_pins():
    def pins(lines):
        return {line.partition(";")[0].strip() for line in lines}

    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for name, wanted in (
        ("requirements.txt", project["dependencies"]),
        ("requirements-dev.txt", project["optional-dependencies"]["dev"]),
    ):
        assert pins(wanted) <= pins((ROOT / name).read_text().splitlines())


def test_a_request_under_way_is_answered_before_the_server_stops():
    body = b'{"query": "", "edits": [], "charts": []}'
    head = b"POST /_answer/seir HTTP/1.1\r\nHost: lab\r\nExpect: 100-continue\r\nContent-Length: %d"
    with running_server([*SERVE[:-1], "1"]) as server:
        with socket.create_connection(("127.0.0.1", int(server.url.rpartition(":")[2]))) as line:
            line.sendall(head % len(body) + b"\r\n\r\n")
            assert b"100 Continue" in line.recv(1000)
            server.process.terminate()
            eventually(lambda: "Handling signal: term" in server.log.read_text())
            time.sleep(0.5)  # for it to be passed on to the worker
            line.sendall(body)
            assert line.recv(100).startswith(b"HTTP/1.1 200")
        assert server.process.wait(30) == 0


def test_connections_are_shared_among_workers_and_silent_ones_hold_no_thread():
    with running_server() as server, ExitStack() as stack:
        workers = psutil.Process(server.process.pid).children
        eventually(lambda: len(workers()) == 2)
        address = ("127.0.0.1", int(server.url.rpartition(":")[2]))

        def held():
            return [
                sum(line.status == "ESTABLISHED" for line in worker.net_connections())
                for worker in workers()
            ]

        lines = [stack.enter_context(socket.create_connection(address)) for _ in range(20)]
        assert requests.get(f"{server.url}/healthz").ok
        assert sum(held()) <= 1
        for line in lines:
            line.sendall(b"GET /healthz HTTP/1.1\r\n")  # never finished, so the count is steady
        eventually(lambda: sum(held()) == 20)
        assert min(held()) >= 5


@pytest.mark.parametrize("entry", ["app", "cli"])
def test_entry_points_limit_threads_before_numpy_loads(entry):
    script = f"import {entry}, psutil; print(psutil.Process().num_threads())"
    unset = {name: value for name, value in os.environ.items() if "NUM_THREADS" not in name}
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, env=unset) == b"1\n"


@pytest.mark.skipif(sys.platform != "linux", reason="Only there is a process safely copied.")
def test_a_server_has_the_reported_dots_without_carrying_pandas(data_folder):
    script = """
import sys, app
from service.reported import reported
app.create_app()
print(len(reported("deaths_total", "US")), "pandas" in sys.modules)
"""
    said = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert said.split()[-2:] == [str(len(reported("deaths_total", "US"))), "False"]
    assert reported("deaths_total", "US")["2020-05-31"] == pytest.approx(107_000, rel=0.05)
