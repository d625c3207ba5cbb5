"""gunicorn's threaded worker, made to share connections evenly.

A connection stays with the worker that accepted it, and left to race, one worker took a whole
room's.
"""

import gc
import mmap
import socket
import time
from typing import Any

from gunicorn.workers.gthread import ThreadWorker

MOST_WORKERS = 256
HEAD_START_SECONDS = 0.01
SILENT_SECONDS = 120

_connections = memoryview(mmap.mmap(-1, 4 * MOST_WORKERS)).cast("i")
"""Each worker's count, in memory that forking shares."""


class FairWorker(ThreadWorker):  # type: ignore[misc]
    place = 0

    def notify(self) -> None:
        _connections[self.place] = self.nr_conns
        super().notify()

    def accept(self, listener: Any) -> None:
        if self.nr_conns > min(_connections[: self.cfg.workers]):
            time.sleep(HEAD_START_SECONDS)
        super().accept(listener)


def before_fork(arbiter: Any, worker: FairWorker) -> None:
    taken = {other.place for other in arbiter.WORKERS.values()}
    worker.place = min(set(range(MOST_WORKERS)) - taken)
    # Browsers open connections before they need them, and each would hold a thread for seconds.
    for listener in arbiter.LISTENERS:
        if hasattr(socket, "TCP_DEFER_ACCEPT") and listener.family != socket.AF_UNIX:
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_DEFER_ACCEPT, SILENT_SECONDS)
    # What start-up made lives for ever: collecting it would only pause workers and copy pages.
    gc.freeze()
