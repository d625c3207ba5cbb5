"""The largest tables that the limits allow, and small files that unpack to a great deal."""

import time
from collections.abc import Callable, Iterator
from itertools import islice, product
from pathlib import Path
from string import ascii_letters, digits

import psutil
import requests

from benchmarks.crowd import User
from benchmarks.harness import SERVE, Server, running_server
from benchmarks.measure import Figure
from benchmarks.workbooks import PLAIN, honest, workbook

FILLS_THE_CACHE = 2000
ONE_WORKER = [*SERVE[:-1], "1"]


def _different(width: int, rows: int, letters: str, length: int) -> bytes:
    words = map("".join, product(letters, repeat=length))
    return "".join(f"2031-03-01,{','.join(islice(words, width))}\n" for _ in range(rows)).encode()


def _numbers(rows: int, width: int) -> bytes:
    cells = (f"<c><v>{number}</v></c>" for number in range(rows * width))
    return workbook("".join(f"<row>{''.join(islice(cells, width))}</row>" for _ in range(rows)))


REFUSED: dict[str, Callable[[], bytes]] = {
    "a row of 7 million empty cells": lambda: workbook(f"<row>{'<c/>' * 7_000_000}</row>"),
    "60,000 styles": lambda: workbook("", styles=PLAIN * 60_000),
    "a line of 10 million commas": lambda: b"," * 10_000_000,
}
LARGEST: dict[str, Callable[[], bytes]] = {
    "3 million short cells": lambda: (b"12," * 13 + b"12\n") * 199_000,
    "2 million different cells": lambda: _different(199, 9900, ascii_letters + digits, 4),
    "200,000 rows of different cells": lambda: _different(7, 200_000, ascii_letters, 4),
    "different Cyrillic cells": lambda: _different(
        199, 7000, "".join(map(chr, range(0x400, 0x480))), 3
    ),
    "ligatures that spell out": lambda: _different(3, 99_000, "\ufdfa\ufdfb\u33af\u3316", 9),
    "a workbook of different numbers": lambda: _numbers(7000, 200),
    "a workbook of different texts": lambda: workbook(
        "", "".join(f"<si><t>{number}</t></si>" for number in range(1_300_000))
    ),
}


class Worker:
    """A server's only worker. On Linux, which keeps a process's peak memory."""

    def __init__(self, server: Server) -> None:
        self.url = server.url
        (self.process,) = psutil.Process(server.process.pid).children()

    def read(self, content: bytes, choices: bytes = b"{}") -> tuple[int, float, float]:
        """The status, the seconds and the peak in MB."""
        status = Path(f"/proc/{self.process.pid}/status")
        status.with_name("clear_refs").write_text("5")
        began = time.perf_counter()
        reply = requests.post(f"{self.url}/_own/read", choices + b"\n" + content, timeout=300)
        peak = int(status.read_text().partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
        return reply.status_code, time.perf_counter() - began, peak


def uploads() -> Iterator[Figure]:
    with running_server(ONE_WORKER) as server:
        worker = Worker(server)
        for name, make in REFUSED.items():
            before = worker.process.memory_info().rss / 1e6
            code, seconds, peak = worker.read(make())
            if code != 400:
                raise RuntimeError(f"The answer to {name} was {code}.")
            yield Figure(f"Refusing {name}", seconds, "s", at_most=1)
            yield Figure(f"Refusing {name}", peak - before, "MB more", at_most=100)
        content, spent = honest(), sum(worker.process.cpu_times()[:2])
        code, seconds, _ = worker.read(content, b'{"choices": {"region": "Region 7"}}')
        spent = sum(worker.process.cpu_times()[:2]) - spent
        if code != 200:
            raise RuntimeError(f"The answer to an honest workbook was {code}.")
        yield Figure("Reading a workbook of 200,000 rows", seconds, "s", at_most=3)
        yield Figure("The same in CPU time", spent, "s", at_most=3)


def memory() -> Iterator[Figure]:
    with running_server(ONE_WORKER) as server:
        worker = Worker(server)
        for step in range(FILLS_THE_CACHE):
            User(server.url).send(f"/api/v1/run/seir?ranges=false&orders_strength={step / 1e4}")
        for name, make in LARGEST.items():
            code, _, peak = worker.read(make())
            if code not in (200, 400):  # one that was cut short has not shown its peak
                raise RuntimeError(f"The answer to {name} was {code}.")
            yield Figure(f"Worker's peak on {name}", peak, "MB", at_most=550)
