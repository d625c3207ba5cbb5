"""The records that forecasts are tried on, each cut at the day of the forecast.

The Forecast Hub's files are for scoring only, and are kept in `checks/` beside the data folder.
The countries' deaths are the Oxford tracker's, and their populations the UN's.
"""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from data.readers import panels, weekly
from data.regions import Outbreak, Record
from data.sources import data_folder
from models.arrays import Floats
from models.seir.own.forecast import Regressions
from models.seir.own.regression import WEEKS
from models.seir.own.reports import weeks, without_revisions
from models.states import STATES
from service.own.calibrate import learn_all

DATES = [date(2020, 6, 13) + timedelta(weeks=6 * step) for step in range(16)]
LEVELS = np.array([0.025, 0.25, 0.5, 0.75, 0.975])


class Trial(NamedTuple):
    place: str
    day: date
    population: int
    deaths: Floats | None
    cases: Floats | None
    """Both by day, up to `day`."""
    truth: Floats
    """Deaths in each of the next four weeks, or cases if there are no deaths."""

    @property
    def counts(self) -> Floats:
        return next(daily for daily in (self.deaths, self.cases) if daily is not None)

    def outbreak(self) -> Outbreak:
        record = Record(
            first_day=self.day - timedelta(days=len(self.counts) - 1),
            deaths=None if self.deaths is None else self.deaths.tolist(),
            cases=None if self.cases is None else self.cases.tolist(),
        )
        return Outbreak(name=self.place, population=self.population, record=record)


def hub_trials(day: date) -> Iterator[Trial]:
    """Weekly counts as known on the day, spread over their days as an upload's would be."""
    truth = _checks("hub_truth").set_index(["fips", "week_end"]).sort_index()
    people = panels.populations(data_folder())
    codes = {name: code for code, name in STATES.items()}
    for fips, known in _known_on(day):
        later = truth.loc[fips].loc[str(day) :].iloc[1 : 1 + WEEKS]
        deaths, cases = (
            without_revisions(np.repeat(known[name].fillna(0).to_numpy(float) / 7, 7))
            for name in ("deaths", "cases")
        )
        state, outcome = later["state"].iloc[0], later["deaths"].to_numpy(float)
        size = int(people[codes[state]])
        yield Trial(state, day, size, deaths, cases if cases.any() else None, outcome)


def case_trials(day: date) -> Iterator[Trial]:
    """The same without deaths. The truth is the cases as known six weeks later."""
    if day == DATES[-1]:
        return
    for trial, (_, later) in zip(hub_trials(day), _known_on(day + timedelta(weeks=6)), strict=True):
        if trial.cases is not None:
            truth = later.loc[later["week_end"] > str(day), "cases"].to_numpy(float)[:WEEKS]
            yield trial._replace(deaths=None, truth=truth)


def country_trials(day: date) -> Iterator[Trial]:
    return (_country(totals, day) for _, totals in _countries(held_out=True).items())


def smaller_trials(day: date) -> Iterator[Trial]:
    return (_country(totals, day) for _, totals in _smaller().items())


def first_week_trials() -> Iterator[Trial]:
    """Both sets of countries, 3 and 14 days after their 20th death."""
    for _, totals in (*_countries(held_out=True).items(), *_smaller().items()):
        first = pd.DatetimeIndex(totals.index)[totals >= 20][0].date()
        yield from (_country(totals, first + timedelta(days=days)) for days in (3, 14))


@cache
def learnt_by(day: date) -> Regressions:
    """From the states' counts as known on the day, and the other countries' up to it."""
    states = [
        (weeks(trial.counts), None if trial.cases is None else weeks(trial.cases))
        for trial in hub_trials(day)
    ]
    return learn_all(states, weekly.by_week(_countries(held_out=False).loc[: str(day)]))


@cache
def hub_forecasts(model: str) -> dict[tuple[str, str], Floats]:
    """By state and date, as [week, level]."""
    table = _checks("hub_forecasts").sort_values("horizon")
    columns = [f"q{level:g}" for level in LEVELS]
    groups = table[table["model"] == f"COVIDhub-{model}"].groupby(["state", "as_of"])
    return {(str(state), str(day)): rows[columns].to_numpy(float) for (state, day), rows in groups}


def _country(totals: pd.Series, day: date) -> Trial:
    """Totals are cut first, but may hold revisions that came later."""
    truth = np.diff(totals.loc[str(day) :].to_numpy()[: 7 * WEEKS + 1 : 7])
    deaths = without_revisions(np.diff(totals.loc[: str(day)].to_numpy(), prepend=0.0))
    return Trial(str(totals.name), day, int(_people()[str(totals.name)]), deaths, None, truth)


@cache
def _people() -> pd.Series:
    table = pd.read_csv(data_folder() / "wpp_population_age.csv", index_col="country_code")
    return 1000 * table.loc[:, "0-4":"100+"].sum(axis=1).groupby(level=0).first()


@cache
def _smaller() -> pd.DataFrame:
    return weekly.smaller_countries(data_folder())


def _known_on(day: date) -> Iterator[tuple[Any, pd.DataFrame]]:
    table = _checks("hub_known_then")
    return iter(table[table["as_of"] == str(day)].groupby("fips"))


@cache
def _countries(held_out: bool) -> pd.DataFrame:
    return weekly.countries(data_folder(), held_out)


@cache
def _checks(name: str) -> pd.DataFrame:
    return pd.read_csv(data_folder().parent / "checks" / f"{name}.csv")
