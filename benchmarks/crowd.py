"""Many users dragging at once, on loopback. Benchmarks time it, and tests break things under it."""

import gzip
import hashlib
import http.client
import itertools
import json
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

FIRST_CHARTS = ["deaths_daily", "employment", "in_force"]
FRAME_SECONDS = 0.1
"""A browser sends its next request when it has the last reply, and at most this often."""
HEADERS = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}


class Answer(NamedTuple):
    scenario: int
    seconds: float
    digest: bytes


class User:
    """One connection. It is far lighter than `requests`, and shares its cores with the server."""

    def __init__(self, url: str) -> None:
        self.connection = http.client.HTTPConnection(url.removeprefix("http://"), timeout=30)
        self.held: list[str] = []

    def send(self, path: str, body: object = None) -> tuple[int, bytes]:
        try:
            content = None if body is None else json.dumps(body)
            self.connection.request("POST" if content else "GET", path, content, HEADERS)
            response = self.connection.getresponse()
            reply = response.read()
        except (OSError, http.client.HTTPException):
            self.connection.close()
            return 0, b""
        packed = response.getheader("Content-Encoding")
        return response.status, gzip.decompress(reply) if packed else reply

    def drag(self, scenario: int) -> Answer | int:
        """The answer for the scenario of that number, or else the status (0 if there was none).

        Every user holds the parts of the opening page, so that their answers can be compared.
        """
        if not self.held:
            status, reply = self._ask([])
            if status != 200:
                return status
            self.held = [part["digest"] for part in json.loads(reply)["parts"].values()]
        edits = [["orders_strength", 0.5 + scenario / 1e6], ["orders_shift", scenario % 29 - 14]]
        start = time.perf_counter()
        status, reply = self._ask(edits)
        answer = Answer(scenario, time.perf_counter() - start, hashlib.sha256(reply).digest())
        return answer if status == 200 else status

    def _ask(self, edits: object) -> tuple[int, bytes]:
        question = {"query": "", "edits": edits, "charts": FIRST_CHARTS, "held": self.held}
        return self.send("/_answer/seir", question)


@dataclass
class Crowd:
    answers: list[Answer] = field(default_factory=list)
    failures: list[int] = field(default_factory=list)

    def wrong(self, quiet_url: str) -> int:
        """How many answers differ from those that another server gives to one user alone."""
        user = User(quiet_url)
        alone = (user.drag(answer.scenario) for answer in self.answers)
        return sum(
            not isinstance(right, Answer) or right.digest != answer.digest
            for answer, right in zip(self.answers, alone, strict=True)
        )


@contextmanager
def dragging(url: str, users: int) -> Iterator[Crowd]:
    """Users who drag until the block ends. No two requests are for the same scenario."""
    crowd, scenarios, stop = Crowd(), itertools.count(), threading.Event()

    def drag() -> None:
        user = User(url)
        while not stop.is_set():
            frame_ends = time.monotonic() + FRAME_SECONDS
            outcome = user.drag(next(scenarios))
            if isinstance(outcome, Answer):
                crowd.answers.append(outcome)
            else:
                crowd.failures.append(outcome)
            stop.wait(frame_ends - time.monotonic())

    threads = [threading.Thread(target=drag) for _ in range(users)]
    for thread in threads:
        thread.start()
    try:
        yield crowd
    finally:
        stop.set()
        for thread in threads:
            thread.join()
