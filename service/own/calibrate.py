"""`lockdownlab calibrate forecast`: learn the regressions from states and countries."""

from collections.abc import Sequence
from pathlib import Path

from data.estimates.forecast import PATH, ForecastEstimates
from data.readers import weekly
from data.sources import SOURCES, data_folder, verify
from models.arrays import Floats
from models.seir.own.forecast import MEDIAN, Regressions
from models.seir.own.regression import learn
from service.calibration import write_if_sound
from service.report import Report
from service.version import VERSION


def learn_all(
    states: Sequence[tuple[Floats, Floats | None]], countries: Sequence[Floats]
) -> Regressions:
    """From the states' weekly deaths and cases, and the countries' weekly deaths."""
    alone = learn((deaths, None) for deaths in (*(deaths for deaths, _ in states), *countries))
    both = [(deaths, cases) for deaths, cases in states if cases is not None]
    if not both:
        return Regressions(alone, alone, alone)
    return Regressions(alone, learn(both), learn((cases, None) for _, cases in both))


def calibrate_forecast(output: Path | None) -> Report:
    folder = data_folder()
    verify(folder, weekly.FILES)
    countries = weekly.by_week(weekly.countries(folder, held_out=False))
    estimates = ForecastEstimates(
        code_version=VERSION,
        sources={name: SOURCES[name].sha256 for name in weekly.FILES},
        regressions={
            name: {part: rows.round(5).tolist() for part, rows in regression._asdict().items()}
            for name, regression in learn_all(weekly.states(folder), countries)._asdict().items()
        },
    )
    return write_if_sound(estimates, _report, output or PATH)


def _report(report: Report, estimates: ForecastEstimates) -> None:
    report.heading("The regressions behind forecasts")
    checks = [
        report.check(
            all(row[0] < row[MEDIAN] == 0 < row[-1] for row in parts["errors"]),
            f"{name.replace('_', ' ')}: past errors lie on both sides of each median",
        )
        for name, parts in estimates.regressions.items()
    ]
    report.paragraph("\n".join(checks))
