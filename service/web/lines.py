"""A client's connection, which is dropped if it stalls."""

import errno
import logging
import select
import socket
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

SLOWEST_BYTES_A_SECOND = 20
GLANCE_SECONDS = 0.25
LINGER_SECONDS = 2.0
Outcome = TypeVar("Outcome")

log = logging.getLogger("lockdownlab")


class Line(socket.socket):
    """Waiting uses up its patience, and each byte that moves restores a little.

    So a silent client is dropped, and one that sends a byte now and then, but not a slow one.
    """

    patience: Callable[[], float]
    """The most seconds that it may be behind. This shrinks when the server stops."""
    behind = 0.0
    dropped = False
    _gathered: list[bytes] | None = None

    @contextmanager
    def as_one_write(self) -> Iterator[None]:
        """Send together all that is written in the block."""
        gathered: list[bytes] = []
        self._gathered = gathered
        try:
            yield
        finally:
            self._gathered = None
        self.sendall(b"".join(gathered))

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        data = self._wait(lambda: socket.socket.recv(self, size, flags))
        self._moved(len(data))
        return data

    def sendall(self, data: Any, flags: int = 0, /) -> None:
        if self._gathered is not None:
            self._gathered.append(data)
            return
        rest = memoryview(data)
        while rest:
            sent = self._wait(lambda rest=rest: self.send(rest, flags))  # type: ignore[misc]
            self._moved(sent)
            rest = rest[sent:]

    def speaks_within(self, seconds: float) -> bool:
        """Whether the client sends more, or leaves. This costs it no patience."""
        poller = select.poll()
        poller.register(self, select.POLLIN)
        return bool(poller.poll(1000 * seconds))

    def drop(self) -> None:
        self.dropped = True
        with suppress(OSError):
            self.shutdown(socket.SHUT_RDWR)

    def linger(self) -> None:
        """Let the client read the last answer: closing with its bytes unread would reset it."""
        deadline = time.monotonic() + min(LINGER_SECONDS, self.patience())
        with suppress(OSError):
            self.shutdown(socket.SHUT_WR)
            while (left := deadline - time.monotonic()) > 0:
                self.settimeout(left)
                if not socket.socket.recv(self, 65_536):
                    break
        self.drop()

    def _moved(self, size: int) -> None:
        self.behind = max(self.behind - size / SLOWEST_BYTES_A_SECOND, 0.0)

    def _wait(self, attempt: Callable[[], Outcome]) -> Outcome:
        self.settimeout(GLANCE_SECONDS)
        while not self.dropped:
            began = time.monotonic()
            try:
                with suppress(TimeoutError):
                    return attempt()
            finally:
                self.behind += time.monotonic() - began
                if self.behind > self.patience() + GLANCE_SECONDS:
                    log.info("Dropped a connection that had stalled.")
                    self.drop()
        raise ConnectionResetError(errno.ECONNRESET, "The client stalled.")
