"""Reported figures to draw beside a model's, where the source files are at hand."""

import logging
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from data import sources

if TYPE_CHECKING:
    import pandas as pd

Tables = Mapping[str, "pd.DataFrame"]
"""By series: a row a date, and a column a region."""


def points_from(
    files: Sequence[str], read: Callable[[Path], Tables]
) -> Callable[[str, str], dict[str, float]]:
    """A function from a series and a region to its points by ISO date; none without `files`."""

    @cache
    def everything(folder: Path) -> dict[tuple[str, str], dict[str, float]]:
        if not folder.is_dir():
            return {}
        try:
            sources.verify(folder, files)
        except sources.DataError as error:
            logging.getLogger("lockdownlab").warning("Some charts will have no dots. %s", error)
            return {}
        points = {}
        for series, table in read(folder).items():
            days = [str(day.date()) for day in table.index]
            for region, values in table.items():
                # A downward revision is not a negative number of deaths: that week has no point.
                pairs = zip(days, values.tolist(), strict=True)
                points[series, str(region)] = {day: value for day, value in pairs if value >= 0}
        return points

    return lambda series, region: everything(sources.data_folder()).get((series, region), {})


def _deaths_and_jobs(folder: Path) -> Tables:
    from data.readers import panels  # pandas is not loaded unless there is data to read

    totals = panels.epidemic_totals(folder)["deaths"].resample("W").last()
    tables = {
        "deaths_total": totals,
        "deaths_daily": (totals.diff() / 7).shift(-3, freq="D").dropna(),
        "employment": panels.official_employment(folder),
    }
    return {series: table.assign(US=table.sum(axis=1)) for series, table in tables.items()}


reported = points_from(
    ("oi_states.csv", "oi_covid_state_daily.csv", "bls_laus_states.xlsx"), _deaths_and_jobs
)
