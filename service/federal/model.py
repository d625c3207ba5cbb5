"""The federal model's entry in the registry."""

from models.federal.parameters import FederalParameters
from service.federal.about import ABOUT
from service.federal.charts import CHARTS, SLOW_CHARTS
from service.federal.estimates import FITTED
from service.federal.headline import headline
from service.federal.presets import ASSUMED, PRESETS
from service.federal.run import run
from service.federal.uncertainty import UNCERTAINTY
from service.model import Model, Paths
from service.result import Result


def _paths(result: Result) -> Paths:
    names = ("deaths_daily", "borrowed_employment")
    return Paths(*(result.series[side + name] for side in ("", "baseline_") for name in names))


FEDERAL = Model(
    name="federal",
    title="Federal or state action",
    description=(
        "Good for seeing where and when a mandate matters most. It assumes large effects and that "
        "nobody reacts unless ordered to, so its figures run high."
    ),
    parameters=FederalParameters,
    run=run,
    data_version=FITTED.data_version,
    presets=lambda: PRESETS,
    headline=headline,
    charts=CHARTS,
    validate=FITTED.validate,
    calibrate=FITTED.calibrate,
    slow_charts=SLOW_CHARTS,
    uncertainty=UNCERTAINTY,
    paths=_paths,
    assumed=ASSUMED,
    about=ABOUT,
)
