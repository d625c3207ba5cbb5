"""Downloads, from a server that the test runs."""

import hashlib
import ssl
import subprocess
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from data import download
from data.sources import SOURCES, DataError, Source, verify

CONTENT = b"day,count\n1,2\n" * 1000


@pytest.fixture
def publisher(monkeypatch):
    """Gives the replies that are queued, and after them the file."""
    monkeypatch.setattr(download, "RETRY_SECONDS", 0)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self.path)
            status, body = server.queue.pop(0) if server.queue else (200, CONTENT)
            self.send_response(status)
            self.send_header("Content-Length", max(len(body), len(CONTENT)))
            self.end_headers()
            self.wfile.write(body)

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.queue, server.asked = [], []
    server.url = f"http://127.0.0.1:{server.server_port}"
    digest = hashlib.sha256(CONTENT).hexdigest()
    server.source = Source("a.csv", "Tests", "none", f"{server.url}/a", len(CONTENT), digest)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    yield server
    server.shutdown()
    server.server_close()


def test_a_file_is_fetched_once_and_again_if_it_is_damaged(publisher, tmp_path):
    assert download.download([publisher.source], tmp_path) == 1
    assert download.download([publisher.source], tmp_path) == 0
    (tmp_path / "a.csv").write_bytes(CONTENT[::-1])
    assert download.download([publisher.source], tmp_path) == 1
    assert (tmp_path / "a.csv").read_bytes() == CONTENT


def test_an_overloaded_server_and_a_broken_transfer_are_tried_again(publisher, tmp_path):
    publisher.queue += [(503, b""), (200, CONTENT[:100])]
    download.download([publisher.source], tmp_path)
    assert (tmp_path / "a.csv").read_bytes() == CONTENT


@pytest.mark.parametrize(
    ("replies", "reason"),
    [
        ([(404, b"")], "status 404"),
        ([(200, CONTENT[::-1])] * 3, "checksum"),
        ([(200, CONTENT * 2)], "larger than"),
    ],
)
def test_a_failure_is_named_leaves_nothing_and_stops_no_other(publisher, tmp_path, replies, reason):
    publisher.queue += replies
    with pytest.raises(DataError, match=rf"a\.csv from .*{reason}"):
        download.download([publisher.source, replace(publisher.source, file="b.csv")], tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["b.csv"]


def test_the_command_uses_a_mirror_and_shows_progress(publisher, tmp_path, monkeypatch, command):
    monkeypatch.setattr("data.sources.SOURCES", {"a.csv": publisher.source})
    monkeypatch.setenv("LOCKDOWNLAB_DATA", str(tmp_path / "new"))
    outcome = command("data", "download", "--mirror", f"{publisher.url}/copies/")
    assert publisher.asked == ["/copies/a.csv"]
    assert "100%" in outcome.stderr
    assert (tmp_path / "new" / "a.csv").read_bytes() == CONTENT


def test_missing_files_are_named_with_the_remedy(tmp_path):
    with pytest.raises(DataError, match=r"oi_states\.csv.*lockdownlab data download"):
        verify(tmp_path, SOURCES)


@pytest.mark.parametrize(
    "mirror",
    [
        "http://me:hunter2@{}/",
        "http://me:hunter2/x@{}",
        "http://me:hunter2\u4e2d@{}",
        "http://hunter2@{}",
        "me:hunter2@{}",
        "http://{}/?token=hunter2",
    ],
)
def test_a_mirrors_password_is_never_shown(publisher, tmp_path, mirror):
    publisher.queue += [(401, b"")]
    host = publisher.url.removeprefix("http://")
    with pytest.raises(DataError, match=host) as raised:
        download.download([publisher.source], tmp_path, mirror.format(host))
    assert "hunter2" not in str(raised.value)
    assert raised.value.__context__ is None


def test_an_untrusted_certificate_is_named_with_a_remedy_that_works(
    publisher, tmp_path, installed, monkeypatch
):
    pem = tmp_path / "own.pem"
    words = "req -x509 -newkey rsa:2048 -nodes -subj /CN=lab -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([installed("openssl"), *words.split(), "-keyout", pem, "-out", pem], check=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(pem)
    publisher.socket = context.wrap_socket(publisher.socket, server_side=True)
    mirror = publisher.url.replace("http", "https")
    with pytest.raises(DataError, match=r"not trusted \(self.signed.*REQUESTS_CA_BUNDLE"):
        download.download([publisher.source], tmp_path, mirror)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(pem))
    assert download.download([publisher.source], tmp_path, mirror) == 1
