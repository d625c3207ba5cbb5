"""A room full of users, memory over a long day, and starting up."""

import itertools
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import psutil

from benchmarks.crowd import Answer, User, dragging
from benchmarks.harness import ROOT, free_port, running_redis, running_server
from benchmarks.measure import Figure, median_ms

SECONDS, SEARCHERS = 30, 4
SCENARIOS, SETTLED_AFTER = 20_000, 4000
SEARCH = "/api/v1/chart/seir/frontier.csv?mask_effect={}"


def load() -> Iterator[Figure]:
    yield from _crowd("50 users", 50, 0, 250)
    yield from _crowd("20 users and 4 who search", 20, SEARCHERS, 500)


def _crowd(label: str, users: int, searchers: int, limit_ms: float) -> Iterator[Figure]:
    port, stop, searches = free_port(), threading.Event(), itertools.count()
    statuses = []

    def search(url: str) -> None:
        while not stop.is_set():
            statuses.append(User(url).send(SEARCH.format(0.3 + next(searches) / 1e5))[0])
            stop.wait(0.5)

    shared = {"LOCKDOWNLAB_REDIS_URL": f"redis://127.0.0.1:{port}"}
    with (
        running_redis(port),
        running_server(environment=shared) as server,
        ThreadPoolExecutor(SEARCHERS) as pool,
        dragging(server.url, users) as crowd,
    ):
        pool.map(search, [server.url] * searchers)
        time.sleep(SECONDS)
        stop.set()
    slow = 1000 * float(np.quantile([answer.seconds for answer in crowd.answers], 0.95))
    errors = len(crowd.failures) + sum(status not in (200, 503) for status in statuses)
    yield Figure(f"{label}: 95% of answers within", slow, "ms", at_most=limit_ms)
    yield Figure(f"{label}: answers", len(crowd.answers) / SECONDS, "a second")
    yield Figure(f"{label}: errors", errors, "requests", at_most=0)
    with running_server() as quiet:
        yield Figure(f"{label}: unlike alone", crowd.wrong(quiet.url), "answers", at_most=0)
    if searchers:
        yield Figure(f"{label}: searches finished", statuses.count(200), "searches", at_least=1)


def memory() -> Iterator[Figure]:
    with running_server() as server, ThreadPoolExecutor(4) as pool:
        workers = psutil.Process(server.process.pid).children

        def largest_after(scenarios: range) -> float:
            outcomes = pool.map(lambda scenario: User(server.url).drag(scenario), scenarios)
            if not all(isinstance(outcome, Answer) for outcome in outcomes):
                raise RuntimeError("A request failed.")
            return float(max(worker.memory_info().rss for worker in workers()) / 1e6)

        settled = largest_after(range(SETTLED_AFTER))
        last = largest_after(range(SETTLED_AFTER, SCENARIOS))
    yield Figure("Largest worker after 20,000 scenarios", last, "MB resident", at_most=400)
    yield Figure("Its growth after the first 4,000", last - settled, "MB", at_most=10)


def start() -> Iterator[Figure]:
    asking = [sys.executable, str(ROOT / "cli.py"), "--help"]
    took = median_ms(lambda: subprocess.run(asking, check=True, capture_output=True), 9) / 1000
    yield Figure("`lockdownlab --help`", took, "s", at_most=0.3)
    with tempfile.TemporaryDirectory() as kernels:
        for kind, limit in (("cold", 30), ("warm", 5)):
            began = time.perf_counter()
            with running_server(environment={"NUMBA_CACHE_DIR": kernels}):
                yield Figure(f"Ready after a {kind} start", time.perf_counter() - began, "s", limit)
