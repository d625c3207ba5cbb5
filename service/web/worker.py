"""gunicorn's threaded worker, made to share connections evenly and to outlast slow clients.

A connection stays with the worker that accepted it, and left to race, one worker took a whole
room's. Each request has a thread to wait for its client on, but only `threads` compute at once.
"""

import gc
import mmap
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from gunicorn.workers.gthread import ThreadWorker

from service import memory
from service.settings import stall_seconds
from service.web.intake import Intake
from service.web.lines import Line

STOPPING_STALL_SECONDS = 4
MOST_WORKERS = 256
HEAD_START_SECONDS = 0.01
SILENT_SECONDS = 120
NEXT_REQUEST_SECONDS = 0.15

_connections = memoryview(mmap.mmap(-1, 4 * MOST_WORKERS)).cast("i")
"""Each worker's count, in memory that forking shares."""


class FairWorker(ThreadWorker):  # type: ignore[misc]
    place = 0
    wsgi: Any

    def load_wsgi(self) -> None:
        super().load_wsgi()
        self.wsgi = Intake(self.wsgi, self.cfg.threads)

    def init_process(self) -> None:
        self.patience = stall_seconds()
        super().init_process()

    def get_thread_pool(self) -> ThreadPoolExecutor:
        return ThreadPoolExecutor(self.cfg.worker_connections)

    def enqueue_req(self, conn: Any) -> None:
        if not conn.initialized and not isinstance(conn.sock, Line):
            conn.sock = Line(fileno=conn.sock.detach())
            conn.sock.patience = lambda: self.patience
            conn.data_ready = True  # the line does the waiting
        super().enqueue_req(conn)

    def handle(self, conn: Any) -> Any:
        keep_open = super().handle(conn)
        while keep_open is True and self.alive and _asks_again(conn):
            keep_open = super().handle(conn)
        # Here, as gunicorn would linger on its main thread and hold up every other connection.
        if not keep_open and isinstance(conn.sock, Line):
            conn.sock.linger()
        return keep_open

    def handle_exit(self, *signalled: Any) -> None:
        self.patience = min(self.patience, STOPPING_STALL_SECONDS)
        super().handle_exit(*signalled)

    def handle_quit(self, *signalled: Any) -> None:
        self.patience = 0
        super().handle_quit(*signalled)

    def notify(self) -> None:
        _connections[self.place] = self.nr_conns
        super().notify()

    def accept(self, listener: Any) -> None:
        if self.nr_conns > min(_connections[: self.cfg.workers]):
            time.sleep(HEAD_START_SECONDS)
        super().accept(listener)


def _asks_again(conn: Any) -> bool:
    """A drag's next request is soon here, and passing it through the main thread would slow it."""
    if not isinstance(conn.sock, Line) or conn.parser.unreader.buf.getvalue():
        return False
    return conn.sock.speaks_within(NEXT_REQUEST_SECONDS)


def before_fork(arbiter: Any, worker: FairWorker) -> None:
    taken = {other.place for other in arbiter.WORKERS.values()}
    worker.place = min(set(range(MOST_WORKERS)) - taken)
    # Browsers open connections before they need them, and each would hold a thread for seconds.
    for listener in arbiter.LISTENERS:
        if hasattr(socket, "TCP_DEFER_ACCEPT") and listener.family != socket.AF_UNIX:
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_DEFER_ACCEPT, SILENT_SECONDS)
    # What start-up made lives for ever: collecting it would only pause workers and copy pages.
    gc.freeze()
    memory.give_back()
