"""The distancing model's entry in the registry."""

from models.distancing.parameters import DistancingParameters
from service.distancing.charts import CHARTS, SLOW_CHARTS
from service.distancing.headline import headline
from service.distancing.presets import PRESETS
from service.distancing.run import DATA_VERSION, run
from service.model import Model
from service.report import Report


def _validate(explain: bool) -> Report:
    # Imported here so that serving never loads scipy's solvers.
    from service.distancing.validate import validate

    return validate()


DISTANCING = Model(
    name="distancing",
    title="Waiting for a vaccine",
    description=(
        "Good for seeing when people left to themselves distance too little or too late, with a "
        "vaccine or treatment on its way. It is a thought experiment, fitted to no data."
    ),
    parameters=DistancingParameters,
    run=run,
    data_version=lambda: DATA_VERSION,
    presets=lambda: PRESETS,
    headline=headline,
    charts=CHARTS,
    validate=_validate,
    slow_charts=SLOW_CHARTS,
)
