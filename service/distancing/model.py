"""The distancing model's entry in the registry."""

import numpy as np

from models.distancing.parameters import DistancingParameters
from service.distancing.about import ABOUT
from service.distancing.charts import CHARTS, SLOW_CHARTS
from service.distancing.headline import headline
from service.distancing.presets import PRESETS
from service.distancing.run import DATA_VERSION, run
from service.model import Model, Paths
from service.report import Report
from service.result import Result


def _validate(explain: bool) -> Report:
    # Imported here so that serving never loads scipy's solvers.
    from service.distancing.validate import validate

    return validate()


def _paths(result: Result) -> Paths:
    """The user's policy, against people left to themselves."""
    ours = "policy" if "policy_employment" in result.series else "equilibrium"

    def pair(path: str) -> tuple[object, object]:
        total = np.array(result.series[f"{path}_deaths_total"])
        return np.diff(total, prepend=0.0), result.series[f"{path}_employment"]

    return Paths(*pair(ours), *pair("equilibrium"))


DISTANCING = Model(
    name="distancing",
    title="Waiting for a vaccine",
    description=(
        "Good for seeing when people left to themselves distance too little or too late, with a "
        "vaccine or treatment on its way. It is a thought experiment, fitted to no data."
    ),
    parameters=DistancingParameters,
    about=ABOUT,
    run=run,
    data_version=lambda: DATA_VERSION,
    presets=lambda: PRESETS,
    headline=headline,
    charts=CHARTS,
    validate=_validate,
    slow_charts=SLOW_CHARTS,
    paths=_paths,
)
