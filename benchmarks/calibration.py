"""How long `lockdownlab calibrate` takes, and for the studies, how much memory."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

from benchmarks.harness import ROOT
from benchmarks.measure import Figure
from service.evidence.catalogue import STUDIES

LIMITS = {"seir": 120, "econ-sir": 600, "federal": 600, "information": 900, "supply-chain": 120}


def calibrations() -> Iterator[Figure]:
    for name, limit in LIMITS.items():
        yield Figure(f"{name}: calibration", _calibrate(name)[0], "s", at_most=limit)


def studies() -> Iterator[Figure]:
    for name in STUDIES:
        seconds, peak = _calibrate(name)
        yield Figure(f"{name}: calibration", seconds, "s", at_most=300)
        yield Figure(f"{name}: its peak memory", peak, "GB resident", at_most=3)


def _calibrate(name: str) -> tuple[float, float]:
    """The seconds, and the peak in GB as the system recorded it."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as log:
        command = [sys.executable, str(ROOT / "cli.py"), "calibrate", name]
        start = time.perf_counter()
        with subprocess.Popen(
            [*command, f"--output={folder}/out.json"], stdout=log, stderr=log
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            log.seek(0)
            raise RuntimeError(f"Calibrating {name} failed:\n{log.read()}")
        unit = 1 if sys.platform == "darwin" else 1024
        return time.perf_counter() - start, usage.ru_maxrss * unit / 1e9
