"""How long `lockdownlab calibrate` takes."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

from benchmarks.harness import ROOT
from benchmarks.measure import Figure

LIMITS = {"seir": 120, "econ-sir": 600, "federal": 600, "information": 900}


def calibrations() -> Iterator[Figure]:
    for name, limit in LIMITS.items():
        with tempfile.TemporaryDirectory() as folder:
            command = [sys.executable, str(ROOT / "cli.py"), "calibrate", name]
            start = time.perf_counter()
            subprocess.run(
                [*command, f"--output={folder}/out.json"], check=True, capture_output=True
            )
            yield Figure(f"{name}: calibration", time.perf_counter() - start, "s", at_most=limit)
