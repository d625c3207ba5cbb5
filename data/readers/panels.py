"""Daily and monthly series by state."""

from pathlib import Path

import numpy as np
import pandas as pd

from models.states import STATES

CODES = {name: code for code, name in STATES.items()}


def populations(folder: Path) -> pd.Series:
    table = pd.read_csv(folder / "oi_states.csv", index_col="stateabbrev")
    return table["state_pop2019"].loc[list(STATES)]


def counties(folder: Path) -> pd.DataFrame:
    """Each county's state, and its share of that state's people, by FIPS code."""
    table = pd.read_csv(folder / "oi_counties.csv", index_col="countyfips")
    people = table["county_pop2019"]
    share = people / people.groupby(table["stateabbrev"]).transform("sum")
    return pd.DataFrame({"state": table["stateabbrev"], "share": share}).dropna()


def epidemic_totals(folder: Path) -> dict[str, pd.DataFrame]:
    """Running totals of reported `deaths`, `cases` and `tests`, as centred 7-day means."""
    columns = {"deaths": "death_count", "cases": "case_count", "tests": "test_count"}
    panels = tracker(folder, "oi_covid_state_daily.csv", list(columns.values()))
    return {name: panels[column].ffill().fillna(0.0) for name, column in columns.items()}


def contact_proxies(folder: Path) -> list[pd.DataFrame]:
    """Log measures that move with contacts. The first is the device exposure index."""
    exposure = pd.read_csv(
        folder / "dex_state_daily.csv", usecols=["state", "date", "dex_a"], parse_dates=["date"]
    ).pivot(index="date", columns="state", values="dex_a")
    travel = pd.read_csv(folder / "descartes_mobility_county.csv")
    travel = travel[travel["admin_level"] == 1].set_index("fips").filter(regex=r"^\d{4}-").T
    distance = travel.set_axis(pd.to_datetime(travel.index)).rename(columns=state_codes(folder))
    places = ["gps_away_from_home", "gps_retail_and_recreation", "gps_transit_stations"]
    visits = tracker(folder, "oi_mobility_state_daily.csv", places)
    return [
        _weekly_mean(exposure).apply(np.log),
        # Left unlogged: in cities the median distance falls almost to zero.
        _weekly_mean(distance) / 100,
        *(panel.apply(np.log1p) for panel in visits.values()),
    ]


def employment_proxies(folder: Path) -> list[pd.DataFrame]:
    """Measures that move with employment. The first is weekly payroll employment.

    Visits to workplaces are left out: they count holidays and working from home as lost jobs.
    """
    panels = [
        tracker(folder, file, [column])[column]
        for file, column in (
            ("oi_employment_state_weekly.csv", "emp"),
            ("oi_employment_state_daily.csv", "emp_combined"),
            ("oi_claims_state_weekly.csv", "contclaims_rate_regular"),
        )
    ]
    return [*(panel.apply(np.log1p) for panel in panels[:2]), panels[2] / 100]


def official_employment(folder: Path) -> pd.DataFrame:
    """Persons employed, dated on the 12th of each month as the survey's reference week is."""
    table = pd.read_excel(folder / "bls_laus_states.xlsx", engine="calamine")
    # By name: Los Angeles County shares its code with North Carolina.
    table = table[table["State"].isin(list(CODES)) & (table["Year"].astype(int) >= 2020)]
    dates = pd.to_datetime(table[["Year", "Month"]].astype(int).assign(Day=12))
    panel = table.assign(date=dates).pivot(index="date", columns="State", values="Total employment")
    return panel.rename(columns=CODES)[list(STATES)].astype(float)


def first_doses(folder: Path) -> pd.DataFrame:
    """Persons with at least one dose, on the days that have a record."""
    table = pd.read_csv(folder / "owid_vaccinations_state.csv", parse_dates=["date"])
    table["state"] = table["location"].replace("New York State", "New York").map(CODES)
    table = table.dropna(subset="state")
    return table.pivot(index="date", columns="state", values="people_vaccinated")[list(STATES)]


def state_codes(folder: Path) -> dict[int, str]:
    table = pd.read_csv(folder / "oi_states.csv")
    return dict(zip(table["statefips"], table["stateabbrev"], strict=True))


def tracker(folder: Path, file: str, columns: list[str]) -> dict[str, pd.DataFrame]:
    """Read an Economic Tracker file. Its figures describe the week that ends on their date."""
    wanted = {"year", "month", "day", "day_endofweek", "statefips", *columns}
    table = pd.read_csv(folder / file, na_values=".", usecols=lambda name: name in wanted)
    table = table.rename(columns={"day_endofweek": "day"})
    table["date"] = pd.to_datetime(table[["year", "month", "day"]]) - pd.Timedelta(days=3)
    table["state"] = table["statefips"].map(state_codes(folder))
    table = table.dropna(subset="state")
    return {
        column: _every_day(table.pivot(index="date", columns="state", values=column))
        for column in columns
    }


def _every_day(panel: pd.DataFrame) -> pd.DataFrame:
    return panel.reindex(columns=list(STATES)).asfreq("D").interpolate(limit_area="inside")


def _weekly_mean(panel: pd.DataFrame) -> pd.DataFrame:
    return _every_day(panel.astype(float)).rolling(7, center=True).mean()
