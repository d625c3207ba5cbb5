"""Bands, the frontier and sweeps."""

import itertools
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

from benchmarks.harness import ROOT
from benchmarks.measure import Figure, median_ms
from models.seir.parameters import SeirParameters
from service.decide.uncertainty import band
from service.seir.frontier import offers
from service.seir.quick import UNCERTAINTY


def searches() -> Iterator[Figure]:
    fresh = (SeirParameters(orders_shift=-7, mask_effect=0.4 + n / 1e4) for n in itertools.count())
    took = median_ms(lambda: band(UNCERTAINTY, next(fresh)), 9) / 1000
    yield Figure("seir: a range", took, "s", at_most=0.4)
    took = median_ms(lambda: offers(next(fresh).model_copy(update={"orders_shift": 0})), 3) / 1000
    yield Figure("seir: a frontier over the whole period", took, "s", at_most=3)


def sweep() -> Iterator[Figure]:
    small, large = _sweep(10), _sweep(100)
    yield Figure("seir: a sweep of 100,000 scenarios", large[0], "s", at_most=90)
    yield Figure("Its processes' peak memory", large[1], "MB resident")
    yield Figure(
        "The same, over that of 10,000 scenarios", large[1] / small[1], "times", at_most=1.1
    )


def _sweep(thousands: int) -> tuple[float, float]:
    axes = [
        "orders_shift=-50:49:1",
        f"orders_strength=0.01:{thousands / 100}:0.01",
        "mask_shift=1:10:1",
    ]
    with tempfile.TemporaryDirectory() as folder:
        options = [*(f"--grid={axis}" for axis in axes), f"--output={Path(folder, 'out.csv')}"]
        start, peak = time.perf_counter(), 0
        command = [sys.executable, str(ROOT / "cli.py"), "sweep", "seir", *options]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
            parent = psutil.Process(process.pid)
            while process.poll() is None:
                with suppress(psutil.NoSuchProcess):
                    peak = max(peak, sum(p.memory_info().rss for p in (parent, *parent.children())))
                time.sleep(0.25)
        if process.returncode:
            raise RuntimeError("The sweep failed.")
        return time.perf_counter() - start, peak / 1e6
