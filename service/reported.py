"""Reported figures to draw beside the model's, where the source files are at hand."""

import logging
from functools import cache
from pathlib import Path

from data import sources

FILES = ("oi_states.csv", "oi_covid_state_daily.csv", "bls_laus_states.xlsx")
Points = dict[str, dict[str, dict[str, float]]]
"""By series, region and ISO date."""


def reported(series: str, region: str) -> dict[str, float]:
    return _read(sources.data_folder()).get(series, {}).get(region, {})


@cache
def _read(folder: Path) -> Points:
    if not folder.is_dir():
        return {}
    try:
        sources.verify(folder, FILES)
    except sources.DataError as error:
        logging.getLogger("lockdownlab").warning("Charts will show no reported points. %s", error)
        return {}
    from data.readers import panels  # pandas is not loaded unless there is data to read

    totals = panels.epidemic_totals(folder)["deaths"].resample("W").last()
    weekly = (totals.diff() / 7).shift(-3, freq="D").dropna()
    tables = {
        "deaths_total": totals,
        "deaths_daily": weekly,
        "employment": panels.official_employment(folder),
    }
    points: Points = {}
    for series, table in tables.items():
        dated = table.assign(US=table.sum(axis=1)).rename(index=lambda day: str(day.date()))
        # A downward revision is not a negative number of deaths: that week has no point.
        points[series] = {
            str(region): {str(day): value for day, value in known.items() if value >= 0}
            for region, known in dated.items()
        }
    return points
