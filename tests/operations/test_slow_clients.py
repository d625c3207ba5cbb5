"""Clients that stall, against a real server with no proxy before it."""

import signal
import socket
import time
from contextlib import ExitStack, suppress

import pytest
import requests

from benchmarks.harness import SERVE, eventually, running_server
from benchmarks.stalls import STALLS, half_an_upload, stalled
from service.own.template import template
from service.web.worker import NEXT_REQUEST_SECONDS

ONE_WORKER = [*SERVE[:-1], "1"]
UPLOAD = b"{}\n" + template()


def is_closed(line):
    line.settimeout(0.01)
    try:
        while line.recv(1 << 20):
            pass
    except TimeoutError:
        return False
    except ConnectionError:
        pass
    return True


@pytest.fixture(scope="module")
def impatient():
    with running_server(ONE_WORKER, {"LOCKDOWNLAB_STALL_SECONDS": "1"}) as server:
        yield server


def test_stalled_requests_hold_up_neither_others_nor_ctrl_c():
    # It would wait an hour for them, so nothing here is owed to their being dropped.
    with running_server(ONE_WORKER, {"LOCKDOWNLAB_STALL_SECONDS": "3600"}) as server:
        with ExitStack() as stack:
            for start in STALLS.values():
                stack.enter_context(stalled(server.url, start, 24))
            assert requests.get(f"{server.url}/healthz", timeout=30).ok
            assert requests.get(f"{server.url}/api/v1/run/seir?ranges=false", timeout=30).ok

            # Together these hold more than a worker has room for.
            stack.enter_context(stalled(server.url, half_an_upload(10_000_000), 7))
            padded = UPLOAD + (b" " * 999 + b"\n") * 9000
            eventually(lambda: requests.post(f"{server.url}/_own/read", padded, timeout=30).ok)

            server.process.send_signal(signal.SIGINT)
            assert server.process.wait(30) == 0
        log = server.log.read_text()
    assert ("SIGKILL" in log, "Traceback" in log) == (False, False)
    assert "Dropped a connection" in log  # by the worker itself, which was not killed


def test_every_kind_of_stall_is_dropped(impatient):
    with ExitStack() as stack:
        for start in STALLS.values():
            stack.enter_context(stalled(impatient.url, start, 1))
        log = impatient.log.read_text
        eventually(
            lambda: log().count("Dropped a connection") >= len(STALLS) - 1
        )  # one is answered
    assert "Traceback" not in log()


def test_a_byte_now_and_then_does_not_keep_a_connection(impatient):
    with stalled(impatient.url, half_an_upload(10_000), 1) as (line,):

        def trickle():
            time.sleep(0.3)
            with suppress(ConnectionError):
                line.sendall(b"x")
            return is_closed(line)

        eventually(trickle)


def test_a_slow_upload_finishes_though_it_outlasts_the_limit(impatient):
    def slowly():
        for start in range(0, len(UPLOAD), step := len(UPLOAD) // 25):
            time.sleep(0.1)
            yield UPLOAD[start : start + step]

    address = f"{impatient.url}/_own/read"
    assert (
        requests.post(address, slowly()).json()["record"]
        == (requests.post(address, UPLOAD).json()["record"])
    )


@pytest.mark.parametrize("framed", [bytes, lambda body: iter([body])], ids=["length", "chunks"])
def test_an_upload_that_is_too_large_is_told_so(impatient, framed):
    reply = requests.post(f"{impatient.url}/_own/read", framed(b"x" * 11_000_000))
    assert (reply.status_code, "larger than 10 MB" in reply.text) == (413, True)


def test_an_answers_head_never_travels_without_its_body(impatient):
    port = int(impatient.url.rpartition(":")[2])
    with socket.create_connection(("127.0.0.1", port), timeout=30) as line:
        for _ in range(200):
            line.sendall(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n")
            assert b'"ok"' in line.recv(65_536)


def test_one_connection_is_answered_however_its_requests_are_spaced(impatient):
    port = int(impatient.url.rpartition(":")[2])
    with socket.create_connection(("127.0.0.1", port), timeout=30) as line:
        for pause, together in [(0, 1), (0, 3), (2 * NEXT_REQUEST_SECONDS, 2), (0.01, 1)]:
            time.sleep(pause)
            line.sendall(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n" * together)
            answers = b""
            while answers.count(b'"ok"') < together:
                piece = line.recv(65_536)
                assert piece
                answers += piece
