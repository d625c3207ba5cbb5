"""Lockdown Lab from Python, with the names, checks and numbers of the dashboard.

    import lockdownlab
    run = lockdownlab.run("seir", orders_shift=-7, region="NY", **lockdownlab.assumed("seir"))
    run.headline, run.summary, run.ranges, run.series, run.figure("deaths_daily")

Each name is loaded when it is first used, so importing this is quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lockdownlab.neighbours import claim_packages

claim_packages()

if TYPE_CHECKING:
    from lockdownlab.catalogue import assumed, models, parameters
    from lockdownlab.comparisons import Comparison, compare
    from lockdownlab.findings import Evidence, evidence, studies
    from lockdownlab.regions import Region, fit, load_region
    from lockdownlab.runs import Run, run
    from lockdownlab.sweeps import sweep
    from service.scenario import InputError

__all__ = [
    "Comparison",
    "Evidence",
    "InputError",
    "Region",
    "Run",
    "assumed",
    "compare",
    "evidence",
    "fit",
    "load_region",
    "models",
    "parameters",
    "run",
    "studies",
    "sweep",
]
__version__: str = import_module("service.version").VERSION
_HOMES = {
    "lockdownlab.catalogue": ("assumed", "models", "parameters"),
    "lockdownlab.comparisons": ("Comparison", "compare"),
    "lockdownlab.findings": ("Evidence", "evidence", "studies"),
    "lockdownlab.regions": ("Region", "fit", "load_region"),
    "lockdownlab.runs": ("Run", "run"),
    "lockdownlab.sweeps": ("sweep",),
    "service.scenario": ("InputError",),
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(home), name)
    raise AttributeError(f"module 'lockdownlab' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
