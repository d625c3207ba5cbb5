"""Bounds on heavy work (optimisers, frontiers, fits), so that sliders stay quick beside it."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from flask import has_request_context

HEAVY_SECONDS = 12.0
QUEUE_SECONDS = 1.0
RETRY_SECONDS = 3

_slot = threading.RLock()


class BusyError(Exception):
    """The server cannot do this now, but may a little later."""


@contextmanager
def heavy_work() -> Iterator[Callable[[], None]]:
    """Wrap anything that takes over about 0.1 s, and call what it yields every 20 ms or so.

    In a request, a worker does one such job at a time and gives it up at its deadline. Scripts and
    the command line are not bounded.
    """
    if not has_request_context():
        yield lambda: None
        return
    if not _slot.acquire(timeout=QUEUE_SECONDS):
        raise BusyError("The server is busy with other searches.")
    deadline = time.monotonic() + HEAVY_SECONDS

    def checkpoint() -> None:
        if time.monotonic() > deadline:
            raise BusyError(f"The server is busy, and gave up after {HEAVY_SECONDS:g} seconds.")

    try:
        yield checkpoint
    finally:
        _slot.release()
