"""The econ-sir model's entry in the registry."""

from models.econ_sir.parameters import EconSirParameters
from service.econ_sir.about import ABOUT
from service.econ_sir.charts import CHARTS, SLOW_CHARTS
from service.econ_sir.estimates import FITTED
from service.econ_sir.headline import headline
from service.econ_sir.presets import ASSUMED, PRESETS
from service.econ_sir.run import run
from service.econ_sir.uncertainty import UNCERTAINTY
from service.model import Model

ECON_SIR = Model(
    name="econ-sir",
    title="Weigh a lockdown",
    description=(
        "Good for asking when a lockdown is worth it, given that people protect themselves anyway. "
        "It looks ahead from July 2020, county by county, and is not a forecast."
    ),
    parameters=EconSirParameters,
    about=ABOUT,
    run=run,
    data_version=FITTED.data_version,
    presets=lambda: PRESETS,
    headline=headline,
    charts=CHARTS,
    validate=FITTED.validate,
    calibrate=FITTED.calibrate,
    slow_charts=SLOW_CHARTS,
    uncertainty=UNCERTAINTY,
    assumed=ASSUMED,
)
