"""The information model's entry in the registry."""

from pathlib import Path

from models.information.parameters import InformationParameters
from service.calibration import write_if_sound
from service.information.about import ABOUT
from service.information.charts import CHARTS
from service.information.estimates import data_version
from service.information.headline import headline
from service.information.presets import ASSUMED, PRESETS
from service.information.run import run
from service.information.uncertainty import UNCERTAINTY
from service.information.validate import report_fit, validate
from service.model import Model
from service.report import Report


def _calibrate(output: Path | None) -> Report:
    # Imported here so that serving never loads the fitting libraries.
    from data.estimates import information
    from data.sources import data_folder
    from service.information.calibrate import calibrate
    from service.information.record import read_record

    return write_if_sound(
        calibrate(read_record(data_folder())), report_fit, output or information.PATH
    )


def _validate(explain: bool) -> Report:
    report = validate()
    if explain:
        from service.information.gap import report_gap

        report_gap(report)
    return report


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
    data_version=data_version,
    presets=lambda: PRESETS,
    headline=headline,
    charts=CHARTS | UNCERTAINTY.charts(),
    validate=_validate,
    calibrate=_calibrate,
    slow_charts=UNCERTAINTY.slow_charts,
    uncertainty=UNCERTAINTY,
    assumed=ASSUMED,
)
