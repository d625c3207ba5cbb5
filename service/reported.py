"""Reported figures to draw beside a model's, where the source files are at hand."""

import logging
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from data import sources
from service.memory import without_keeping_pandas

if TYPE_CHECKING:
    import pandas as pd

Tables = Mapping[str, "pd.DataFrame"]
"""By series: a row a date, and a column a region."""

Points = dict[tuple[str, str], dict[str, float]]
"""By series and region, then by ISO date."""


def points_from(
    files: Sequence[str], read: Callable[[Path], Tables]
) -> Callable[[str, str], dict[str, float]]:
    """A function from a series and a region to its points by ISO date; none without `files`."""

    @cache
    def everything(folder: Path) -> Points:
        if not folder.is_dir():
            return {}
        try:
            sources.verify(folder, files)
        except sources.DataError as error:
            logging.getLogger("lockdownlab").warning("Some charts will have no dots. %s", error)
            return {}
        return without_keeping_pandas(partial(_points, read, folder))

    return lambda series, region: everything(sources.data_folder()).get((series, region), {})


def _points(read: Callable[[Path], Tables], folder: Path) -> Points:
    points = {}
    for series, table in read(folder).items():
        days = [str(day.date()) for day in table.index]
        for region, values in table.items():
            # A downward revision is not a negative number of deaths: that week has no point.
            pairs = zip(days, values.tolist(), strict=True)
            points[series, str(region)] = {day: value for day, value in pairs if value >= 0}
    return points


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
