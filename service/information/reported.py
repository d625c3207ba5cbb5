"""Reported cases and mobility to draw beside the model's, where the source files are at hand."""

import logging
from functools import cache
from pathlib import Path

from data import sources
from models.information.parameters import FIRST_DAY, LAST_DAY
from service.reported import Points

FILES = ("oi_states.csv", "oi_covid_state_daily.csv", "oi_mobility_state_daily.csv")


def reported(series: str, region: str) -> dict[str, float]:
    return _weekly_points(sources.data_folder()).get(series, {}).get(region, {})


@cache
def _weekly_points(folder: Path) -> Points:
    if not folder.is_dir():
        return {}
    try:
        sources.verify(folder, FILES)
    except sources.DataError as error:
        logging.getLogger(__name__).warning("No reported cases or mobility to show. %s", error)
        return {}
    from data.readers import mobility, panels  # pandas is not loaded unless there is data to read

    people = panels.populations(folder)
    cases, visits = panels.epidemic_totals(folder)["cases"], mobility.economic_mobility(folder)
    tables = {
        "cases_total": cases.assign(US=cases.sum(axis=1)),
        "mobility": visits.assign(US=visits @ (people / people.sum())),
    }
    points: Points = {}
    for series, table in tables.items():
        sundays = table.loc[str(FIRST_DAY) : str(LAST_DAY)].asfreq("W")
        dated = sundays.rename(index=lambda day: str(day.date()))
        points[series] = {
            str(region): dict(zip(dated.index, known, strict=True))
            for region, known in dated.items()
        }
    return points
