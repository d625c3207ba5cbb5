"""Bounds on heavy work (optimisers, frontiers, fits), so that sliders stay quick beside it."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from flask import g, has_request_context

from service import turns

HEAVY_SECONDS = 12.0
QUEUE_SECONDS = 1.0
RETRY_SECONDS = 3

_running = threading.Lock()
_admitted = threading.Semaphore(2)
"""One runs and one may wait. Any more would take the threads that sliders need."""


class BusyError(Exception):
    """The server cannot do this now, but may a little later."""


@contextmanager
def heavy_work(seconds: float | None = None) -> Iterator[Callable[[], None]]:
    """Wrap anything that takes over about 0.1 s, and call what it yields every 20 ms or so.

    In a request, a worker does one such job at a time and gives it up at its deadline. Scripts and
    the command line are not bounded. Work that is only worth a few `seconds` does not queue.
    """
    if not has_request_context():
        yield lambda: None
        return
    if "deadline" in g:  # inside other heavy work
        yield checkpoint
        return
    with ExitStack() as held:
        with turns.stepping_aside():
            for gate, wait in ((_admitted, 0.0), (_running, 0.0 if seconds else QUEUE_SECONDS)):
                if not gate.acquire(timeout=wait):
                    raise BusyError("The server is busy with other people's searches.")
                held.callback(gate.release)
        g.deadline = time.monotonic() + (seconds or HEAVY_SECONDS)
        held.callback(g.pop, "deadline")
        yield checkpoint


def checkpoint() -> None:
    """Let other requests have their turn, and give up if this is heavy work past its deadline."""
    turns.give_way()
    if has_request_context() and time.monotonic() > g.get("deadline", math.inf):
        raise BusyError(f"The server is busy, and gave up after {HEAVY_SECONDS:g} seconds.")
