"""A slider's move, from the server's side."""

import itertools
from collections.abc import Iterator

import psutil

from benchmarks.crowd import Answer, User
from benchmarks.harness import running_server
from benchmarks.measure import Figure, median_ms


def server() -> Iterator[Figure]:
    """Over HTTP on loopback, each request a new scenario of the whole period, as a drag asks."""
    scenarios = itertools.count()
    with running_server() as running:
        user = User(running.url)

        def move_slider() -> None:
            if not isinstance(user.drag(next(scenarios)), Answer):
                raise RuntimeError("A request failed.")

        yield Figure("Uncached slider callback", median_ms(move_slider, 1500), "ms", at_most=6)
        workers = psutil.Process(running.process.pid).children()
        memory = max(worker.memory_info().rss for worker in workers) / 1e6
        yield Figure("Largest worker, its cache full", memory, "MB resident", at_most=400)
