"""Everything that calibration reads from the public files."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from data.readers import panels, world
from data.sources import verify
from models.arrays import Floats
from models.plan.orders import ORDERS
from service.plan.chosen import COUNTED_UNTIL, FIRST_DAY, LAST_DAY, PASSED_OVER, QUOTAS

FILES = (*world.FILES, "oi_states.csv", "oi_covid_state_daily.csv", "bls_laus_states.xlsx")
CALENDAR = pd.date_range(FIRST_DAY, LAST_DAY)
WORK_YEAR = 2019
"""The last normal year, and the nearest to the populations."""


@dataclass(frozen=True)
class Record:
    ages: pd.DataFrame
    state_ages: pd.DataFrame
    contacts: dict[str, Floats]
    workers: pd.Series
    beds: pd.DataFrame
    state_beds: pd.DataFrame
    pathogens: pd.DataFrame
    replayed: list[str]
    deaths: pd.DataFrame
    orders: dict[str, pd.DataFrame]
    us_reported: dict[str, float]


def read_record(folder: Path) -> Record:
    verify(folder, FILES)
    countries = world.countries(folder)
    ages = world.five_year_ages(countries)
    force, jobless = (
        world.indicator(folder, name, WORK_YEAR)["Value"]
        for name in ("labour_force", "unemployment")
    )
    largest = ages.sum(axis=1).drop(list(PASSED_OVER)).sort_values(ascending=False).index
    income = countries.loc[largest, "income_group"]
    dozen = [code for group, most in QUOTAS.items() for code in largest[income == group][:most]]
    column = "hospitalized_count"
    patients = panels.tracker(folder, "oi_covid_state_daily.csv", [column])[column].sum(axis=1)
    employed = panels.official_employment(folder).sum(axis=1)
    return Record(
        ages=ages,
        state_ages=world.state_ages(folder),
        contacts=world.contacts(folder, ages),
        workers=(force * (1 - jobless / 100)).dropna(),
        beds=world.indicator(folder, "beds"),
        state_beds=world.state_beds(folder),
        pathogens=world.pathogens(folder),
        replayed=["USA", *dozen],
        deaths=world.tracked(folder, "deaths").ffill().fillna(0).loc[CALENDAR],
        orders={name: world.order_strength(folder, name).loc[CALENDAR] for name in ORDERS},
        us_reported={
            "peak_hospital": round(patients.loc[CALENDAR].max()),
            "old_share": round(world.old_share_of_us_deaths(folder, COUNTED_UNTIL.year), 3),
            "jobs_trough": round(employed.min() / employed["2020-02-12"] - 1, 4),
        },
    )
