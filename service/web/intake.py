"""A request takes one of a worker's few places only once all of it has arrived."""

import errno
import io
import threading
from collections.abc import Iterable, Iterator
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wrappers import Response
from werkzeug.wsgi import ClosingIterator

from data.uploads.limits import MAX_BYTES
from service import memory
from service.effort import RETRY_SECONDS
from service.web.guards import MAX_BODY_BYTES
from service.web.lines import Line
from service.web.places import Places

LARGEST_BYTES = MAX_BYTES + MAX_BODY_BYTES
ROOM_BYTES = 3 * LARGEST_BYTES
"""For all the uploads that a worker holds. They are never written to disk."""
PIECE_BYTES = 65_536
SILENT_SECONDS = 0.5


def _with_its_head(body: Iterable[bytes], line: Line) -> Iterator[bytes]:
    """A proxy that has read an answer's head cannot ask another replica if the worker then dies."""
    for piece in body:
        with line.as_one_write():
            yield piece


class Intake:
    def __init__(self, application: WSGIApplication, places: int) -> None:
        self._application = application
        self._places = Places(places)
        self._held: dict[Line, int] = {}
        self._changed = threading.Condition()

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        line = environ["gunicorn.socket"]
        try:
            if not self._receive(environ, line):
                busy = b'{"error": "The server is busy with other people\'s uploads."}'
                headers = {"Retry-After": str(RETRY_SECONDS)}
                return Response(busy, 503, headers, "application/json")(environ, start_response)
            with self._places:
                body = self._application(environ, start_response)
            if not isinstance(line, Line) or isinstance(body, environ["wsgi.file_wrapper"]):
                return body
            return ClosingIterator(_with_its_head(body, line), getattr(body, "close", None))
        finally:
            environ["wsgi.input"] = io.BytesIO()  # a slow reader would keep the body alive
            self._release(line)

    def _receive(self, environ: WSGIEnvironment, line: Line) -> bool:
        """Whether there was room. What is too large is left to the application to refuse."""
        source, body = environ["wsgi.input"], io.BytesIO()
        environ["wsgi.input"] = body
        declared = int(environ.get("CONTENT_LENGTH") or 0)
        if declared > LARGEST_BYTES:
            return True
        size, kept = 0, True
        while size <= LARGEST_BYTES and (piece := source.read(PIECE_BYTES)):
            size += len(piece)
            if kept and size > MAX_BODY_BYTES and not self._make_room(line, size):
                kept = False
                body.truncate(0)
                self._release(line)
            if kept:
                body.write(piece)
        if size < declared:
            raise ConnectionResetError(errno.ECONNRESET, "The client left.")
        if environ.pop("HTTP_TRANSFER_ENCODING", None):
            environ["CONTENT_LENGTH"] = str(size)
        body.seek(0)
        return kept

    def _make_room(self, line: Line, size: int) -> bool:
        """When room is short, an upload that has stalled gives way to one that is moving."""

        def fits() -> bool:
            others = [other for other in self._held if other is not line]
            for other in sorted(others, key=lambda other: -getattr(other, "behind", 0.0)):
                if sum(self._held.values()) - self._held.get(line, 0) + size <= ROOM_BYTES:
                    break
                if getattr(other, "behind", 0.0) < SILENT_SECONDS:  # with TLS it is no Line
                    return False
                other.drop()
                del self._held[other]
            return True

        with self._changed:
            if found := self._changed.wait_for(fits, 2 * SILENT_SECONDS):
                self._held[line] = size
            return found

    def _release(self, line: Line) -> None:
        with self._changed:
            if large := self._held.pop(line, 0):
                self._changed.notify_all()
        if large:
            memory.give_back()
