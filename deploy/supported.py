"""Exits with the reason if the pinned packages have no wheels for this Python.

`make` runs it before anything is installed, so it keeps to what any Python 3 has.
"""

import platform
import sys

OLDEST, NEWEST = (3, 11), (3, 14)


def objection(version: "tuple[int, int]", system: str, machine: str) -> str:
    if system == "Darwin" and machine == "x86_64":
        return (
            "Numba has no wheels for Intel Macs. Use the container (docs/operating.md). "
            "On Apple silicon, use an arm64 Python."
        )
    if not OLDEST <= version <= NEWEST:
        return (
            "This is Python {}.{}, but Lockdown Lab needs {}.{} to {}.{}. "
            "Name another, as in: make PYTHON=python3.13"
        ).format(*(version + OLDEST + NEWEST))
    return ""


if __name__ == "__main__":
    sys.exit(objection(sys.version_info[:2], platform.system(), platform.machine()) or 0)
