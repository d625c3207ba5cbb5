"""The seir model's entry in the registry."""

from pathlib import Path

from models.seir.parameters import SeirParameters
from service.calibration import write_if_sound
from service.model import Model
from service.report import Report
from service.seir import frontier
from service.seir.about import ABOUT
from service.seir.charts import CHARTS
from service.seir.estimates import data_version
from service.seir.headline import headline
from service.seir.presets import ASSUMED, presets
from service.seir.quick import UNCERTAINTY, summarise
from service.seir.run import run
from service.seir.validate import report_fit, validate


def _calibrate(output: Path | None) -> Report:
    # Imported here so that serving never loads the fitting libraries.
    from data.estimates import seir
    from data.sources import data_folder
    from service.seir.calibrate import calibrate, with_other_fits
    from service.seir.record import read_record

    record = read_record(data_folder())
    return write_if_sound(
        with_other_fits(record, calibrate(record)), report_fit, output or seir.PATH
    )


def _validate(explain: bool) -> Report:
    report = validate()
    if explain:
        from service.seir.gap import report_gap

        report_gap(report)
    return report


SEIR = Model(
    name="seir",
    title="Replay the epidemic",
    description=(
        "Good for comparing the timing and mix of closures in spring 2020, and a rougher guide to "
        "masks and vaccines after that. It replays the past, and is not a forecast."
    ),
    parameters=SeirParameters,
    run=run,
    data_version=data_version,
    presets=presets,
    headline=headline,
    charts={**CHARTS, **UNCERTAINTY.charts(), "frontier": frontier.chart},
    slow_charts=UNCERTAINTY.slow_charts | {"frontier"},
    uncertainty=UNCERTAINTY,
    summarise=summarise,
    assumed=ASSUMED,
    about=ABOUT,
    validate=_validate,
    calibrate=_calibrate,
)
