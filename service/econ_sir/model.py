"""The econ-sir model's entry in the registry."""

from pathlib import Path

from models.econ_sir.parameters import EconSirParameters
from service.calibration import write_if_sound
from service.econ_sir.about import ABOUT
from service.econ_sir.charts import CHARTS, SLOW_CHARTS
from service.econ_sir.estimates import data_version
from service.econ_sir.headline import headline
from service.econ_sir.presets import ASSUMED, PRESETS
from service.econ_sir.run import run
from service.econ_sir.uncertainty import UNCERTAINTY
from service.econ_sir.validate import report_fit, validate
from service.model import Model
from service.report import Report


def _calibrate(output: Path | None) -> Report:
    # Imported here so that serving never loads the fitting libraries.
    from data.estimates import econ_sir
    from data.sources import data_folder
    from service.econ_sir.calibrate import calibrate, read_record

    return write_if_sound(
        calibrate(read_record(data_folder())), report_fit, output or econ_sir.PATH
    )


def _validate(explain: bool) -> Report:
    report = validate()
    if explain:
        from service.econ_sir.gap import report_gap

        report_gap(report)
    return report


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
    data_version=data_version,
    presets=lambda: PRESETS,
    headline=headline,
    charts={**CHARTS, **UNCERTAINTY.charts()},
    validate=_validate,
    calibrate=_calibrate,
    slow_charts=SLOW_CHARTS | UNCERTAINTY.slow_charts,
    uncertainty=UNCERTAINTY,
    assumed=ASSUMED,
)
