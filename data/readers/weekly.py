"""The weekly counts that forecasts are learnt from. Weeks end on Saturdays."""

import hashlib
from pathlib import Path

import pandas as pd

from data.readers import panels
from models.arrays import Floats
from models.states import STATES

FILES = ("oi_covid_state_daily.csv", "oi_states.csv", "oxcgrt_deaths.csv")
HELD_OUT, FEWEST_DEATHS = 30, 2000
LAST_DAY = "2022-04-30"


def states(folder: Path) -> list[tuple[Floats, Floats]]:
    """Deaths and cases, from seven-day means per 100,000, which keep more digits than counts."""
    columns = ["new_death_rate", "new_case_rate"]
    rates, people = panels.tracker(folder, FILES[0], columns), panels.populations(folder)
    deaths, cases = (7e-5 * people * saturdays(rates[name]).fillna(0) for name in columns)
    return [(deaths[code].to_numpy(), cases[code].to_numpy()) for code in STATES]


def countries(folder: Path, held_out: bool) -> pd.DataFrame:
    """Running totals by day, of the countries with 2,000 deaths or more.

    The US is left out, and Kosovo, which the UN's populations lack. The 30 whose codes have the
    lowest SHA-256 are held out, to be scored and never learnt from.
    """
    totals = _totals(folder)
    codes = [code for code in totals if totals[code].iloc[-1] >= FEWEST_DEATHS]
    codes.sort(key=lambda code: hashlib.sha256(str(code).encode()).digest())
    return totals[codes[:HELD_OUT] if held_out else codes[HELD_OUT:]]


def smaller_countries(folder: Path) -> pd.DataFrame:
    """The 30 with the most deaths under 2,000. They too are only for scoring."""
    totals = _totals(folder)
    last = totals.iloc[-1]
    return totals.loc[:, last[last < FEWEST_DEATHS].nlargest(HELD_OUT).index]


def by_week(totals: pd.DataFrame) -> list[Floats]:
    return list(saturdays(totals).diff().fillna(0).to_numpy().T)


def saturdays(daily: pd.DataFrame) -> pd.DataFrame:
    return daily[pd.DatetimeIndex(daily.index).day_of_week == 5]


def _totals(folder: Path) -> pd.DataFrame:
    table = pd.read_csv(folder / FILES[2], index_col="country_code")
    totals = table.iloc[:, 2:].T.astype(float).drop(columns=["USA", "RKS"])
    totals.index = pd.to_datetime(totals.index, format="%d%b%Y")
    return totals.loc[:LAST_DAY].ffill().fillna(0)
