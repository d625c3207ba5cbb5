"""How many cores a process may use, which in a container is fewer than the machine has."""

import math
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


def cores(root: Path = Path("/")) -> int:
    allowed = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return min([allowed, *(math.ceil(quota) for quota in _quotas(root) if quota > 0)])


def _quotas(root: Path) -> Iterator[float]:
    """Those of the process's control group and of each above it, in cgroup v2 and v1."""
    try:
        memberships = (root / "proc/self/cgroup").read_text().splitlines()
    except OSError:
        return
    for membership in memberships:
        _, controllers, name = membership.split(":", 2)
        if controllers and "cpu" not in controllers.split(","):
            continue
        files = ("cpu.cfs_quota_us", "cpu.cfs_period_us") if controllers else ("cpu.max",)
        mount, group = root / "sys/fs/cgroup" / ("cpu" if controllers else ""), Path(name[1:])
        for folder in (group, *group.parents):
            with suppress(OSError, ValueError):  # no such group here, or a quota of "max"
                quota, period = " ".join((mount / folder / f).read_text() for f in files).split()
                yield int(quota) / int(period)
