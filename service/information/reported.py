"""Reported cases and mobility to draw beside the model's, where the source files are at hand."""

from pathlib import Path

from models.information.parameters import FIRST_DAY, LAST_DAY
from service.reported import Tables, points_from


def _sundays(folder: Path) -> Tables:
    from data.readers import mobility, panels  # pandas is not loaded unless there is data to read

    people = panels.populations(folder)
    cases, visits = panels.epidemic_totals(folder)["cases"], mobility.economic_mobility(folder)
    tables = {
        "cases_total": cases.assign(US=cases.sum(axis=1)),
        "mobility": visits.assign(US=visits @ (people / people.sum())),
    }
    period = slice(str(FIRST_DAY), str(LAST_DAY))
    return {series: table.loc[period].asfreq("W") for series, table in tables.items()}


reported = points_from(
    ("oi_states.csv", "oi_covid_state_daily.csv", "oi_mobility_state_daily.csv"), _sundays
)
