"""The information model's entry in the registry."""

from models.information.parameters import InformationParameters
from service.information.about import ABOUT
from service.information.charts import CHARTS
from service.information.estimates import FITTED
from service.information.headline import headline
from service.information.presets import ASSUMED, PRESETS
from service.information.run import run
from service.information.uncertainty import UNCERTAINTY
from service.model import Model

INFORMATION = Model(
    name="information",
    title="Lockdown or caution",
    description=(
        "Good for asking whether lockdowns or people's own caution did more in each state up to "
        "June 2020, and what more testing might have done. Trust its comparisons above its counts."
    ),
    parameters=InformationParameters,
    about=ABOUT,
    run=run,
    data_version=FITTED.data_version,
    presets=lambda: PRESETS,
    headline=headline,
    charts=CHARTS,
    validate=FITTED.validate,
    calibrate=FITTED.calibrate,
    uncertainty=UNCERTAINTY,
    assumed=ASSUMED,
)
