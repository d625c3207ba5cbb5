"""Reported figures to draw beside a model's, where the source files are at hand."""

import logging
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from data import sources

if TYPE_CHECKING:
    import pandas as pd

Tables = Mapping[str, "pd.DataFrame"]
"""By series: a row a date, and a column a region."""

Points = dict[tuple[str, str], dict[str, float]]
"""By series and region, then by ISO date."""


class _Source:
    def __init__(self, files: Sequence[str], read: Callable[[Path], Tables]) -> None:
        self._files, self._read = files, read
        self.by_folder: dict[Path, Points] = {}

    def points(self) -> Points:
        folder = sources.data_folder()
        if folder not in self.by_folder:
            self.by_folder[folder] = self._from(folder)
        return self.by_folder[folder]

    def _from(self, folder: Path) -> Points:
        if not folder.is_dir():
            return {}
        try:
            sources.verify(folder, self._files)
        except sources.DataError as error:
            logging.getLogger("lockdownlab").warning("Some charts will have no dots. %s", error)
            return {}
        points = {}
        for series, table in self._read(folder).items():
            days = [str(day.date()) for day in table.index]
            for region, values in table.items():
                # A downward revision is not a negative number of deaths: that week has no point.
                pairs = zip(days, values.tolist(), strict=True)
                points[series, str(region)] = {day: value for day, value in pairs if value >= 0}
        return points


_SOURCES: list[_Source] = []


def points_from(
    files: Sequence[str], read: Callable[[Path], Tables]
) -> Callable[[str, str], dict[str, float]]:
    """A function from a series and a region to its points by ISO date; none without `files`."""
    _SOURCES.append(source := _Source(files, read))
    return lambda series, region: source.points().get((series, region), {})


def read_all() -> list[Points]:
    return [source.points() for source in _SOURCES]


def keep(read: list[Points]) -> None:
    """Take what `read_all` gave in another process."""
    for source, points in zip(_SOURCES, read, strict=False):
        source.by_folder[sources.data_folder()] = points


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
