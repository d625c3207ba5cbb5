"""Clients that stop in the middle of a request, and what they cost the others."""

import signal
import socket
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import requests

from benchmarks.harness import running_server
from benchmarks.measure import Figure
from layouts.shared.templates import PLOTLY_SCRIPT

POST = b"POST /_own/read HTTP/1.1\r\nHost: lab\r\n"


def half_an_upload(size: int) -> bytes:
    return POST + b"Content-Length: %d\r\n\r\n" % size + b"x" * (size // 2)


STALLS = {
    "in the headers": POST,
    "in the body": half_an_upload(2000),
    "in a chunk": POST + b"Transfer-Encoding: chunked\r\n\r\nff\r\nxx",
    "in reading": b"GET /%s HTTP/1.1\r\nHost: lab\r\n\r\n" % PLOTLY_SCRIPT.encode() * 3,
    "in closing": b"GET /healthz HTTP/1.1\r\nHost: lab\r\nConnection: close\r\n\r\n",
}


@contextmanager
def stalled(url: str, start: bytes, count: int) -> Iterator[list[socket.socket]]:
    """Connections that send `start`, and then neither send, read nor close."""
    address = ("127.0.0.1", int(url.rpartition(":")[2]))
    with ExitStack() as stack:
        lines = [stack.enter_context(socket.create_connection(address, 30)) for _ in range(count)]
        for line in lines:
            line.sendall(start)
        yield lines


def stalls() -> Iterator[Figure]:
    with running_server() as server:
        for name, start in STALLS.items():
            with stalled(server.url, start, 24):
                waits = []
                for _ in range(20):
                    began = time.perf_counter()
                    requests.get(f"{server.url}/healthz", timeout=60).raise_for_status()
                    waits.append(time.perf_counter() - began)
                    time.sleep(0.1)
            yield Figure(f"Slowest answer beside 24 stalled {name}", max(waits), "s", at_most=2)
        with stalled(server.url, STALLS["in the body"], 24):
            time.sleep(1)
            began = time.perf_counter()
            server.process.send_signal(signal.SIGINT)
            server.process.wait()
            yield Figure("Ctrl-C beside 24 stalled", time.perf_counter() - began, "s", at_most=2)
