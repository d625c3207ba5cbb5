"""The federal model's entry in the registry."""

from pathlib import Path

from models.federal.parameters import FederalParameters
from service.calibration import write_if_sound
from service.federal.about import ABOUT
from service.federal.charts import CHARTS, SLOW_CHARTS
from service.federal.estimates import data_version
from service.federal.headline import headline
from service.federal.presets import ASSUMED, PRESETS
from service.federal.run import run
from service.federal.uncertainty import UNCERTAINTY
from service.federal.validate import report_fit, validate
from service.model import Model, Paths
from service.report import Report
from service.result import Result


def _calibrate(output: Path | None) -> Report:
    # Imported here so that serving never loads the fitting libraries.
    from data.estimates import federal
    from data.sources import data_folder
    from service.federal.calibrate import calibrate, read_record

    return write_if_sound(calibrate(read_record(data_folder())), report_fit, output or federal.PATH)


def _validate(explain: bool) -> Report:
    report = validate()
    if explain:
        from service.federal.gap import report_gap

        report_gap(report)
    return report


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
    data_version=data_version,
    presets=lambda: PRESETS,
    headline=headline,
    charts=CHARTS | UNCERTAINTY.charts(),
    validate=_validate,
    calibrate=_calibrate,
    slow_charts=SLOW_CHARTS | UNCERTAINTY.slow_charts,
    uncertainty=UNCERTAINTY,
    paths=_paths,
    assumed=ASSUMED,
    about=ABOUT,
)
