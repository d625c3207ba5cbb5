"""The shipped nginx.conf, before stand-ins for the replicas and for Docker's name server."""

import socket
import socketserver
import threading
from contextlib import ExitStack, contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import requests

from benchmarks.harness import eventually


@contextmanager
def serving(server):
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    with server:
        try:
            yield server
        finally:
            server.shutdown()


class Echo(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        if self.path != "/crash":
            self.send_response(200)
            self.end_headers()
            self.wfile.write(body or self.server.server_address[0].encode())

    def log_message(self, *_):
        pass


@contextmanager
def replica(host="127.0.0.1", port=0):
    with serving(ThreadingHTTPServer((host, port), Echo)) as server:
        yield f"{host}:{server.server_port}"


@contextmanager
def deaf():
    """With its backlog full, it drops attempts to connect, as a lost host does."""
    with socket.create_server(("127.0.0.1", 0), backlog=0) as listener:
        address = listener.getsockname()
        with socket.create_connection(address):
            yield f"127.0.0.1:{address[1]}"


def test_a_replica_that_drops_connections_is_set_aside_and_no_query_is_logged(proxy):
    with deaf() as lost, replica() as sound, proxy(lost, sound) as front:
        assert all(requests.post(f"{front.url}/seir?region=secret").ok for _ in range(20))
        log = front.log.read_text()
    assert 1 <= log.count(lost) <= 2  # one try in ten seconds, and not every second request
    assert "secret" not in log


def test_with_both_replicas_set_aside_requests_are_still_answered(proxy):
    with replica() as first, replica() as second, proxy(first, second) as front:
        assert requests.post(f"{front.url}/crash").status_code == 502
        assert requests.post(front.url).ok


def test_the_largest_upload_needs_no_file_and_a_larger_one_is_told_so(proxy):
    body = b"x" * 10_010_000
    with replica() as only, proxy(only, only) as front:
        assert requests.post(front.url, body).content == body
        assert "larger than 10 MB" in requests.post(front.url, body * 2).json()["error"]


def test_a_replica_is_followed_to_its_new_address(proxy):
    now = ["127.0.0.2"]

    class Names(socketserver.BaseRequestHandler):
        def handle(self):
            query, line = self.request
            head = query[:2] + bytes.fromhex("8180 0001 0001 0000 0000")
            record = bytes.fromhex("c00c 0001 0001 00000001 0004") + socket.inet_aton(now[0])
            line.sendto(head + query[12:] + record, self.client_address)

    with ExitStack() as stack:
        names = stack.enter_context(serving(socketserver.UDPServer(("127.0.0.1", 0), Names)))
        port = int(stack.enter_context(replica("127.0.0.2")).partition(":")[2])
        stack.enter_context(replica("127.0.0.3", port))
        resolver = f"127.0.0.1:{names.server_address[1]}"
        front = stack.enter_context(proxy(f"lab1:{port}", f"lab2:{port}", resolver))
        for now[0] in ("127.0.0.2", "127.0.0.3"):
            eventually(lambda: requests.post(front.url).text == now[0])
