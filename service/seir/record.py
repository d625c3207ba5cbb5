"""Everything that calibration reads from the public files."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
from tqdm import tqdm

from data import sources
from data.readers import orders, panels
from data.readers.orders import Area

FILES = (
    "oi_states.csv",
    "oi_counties.csv",
    "oi_covid_state_daily.csv",
    "dex_state_daily.csv",
    "descartes_mobility_county.csv",
    "oi_mobility_state_daily.csv",
    "oi_employment_state_weekly.csv",
    "oi_employment_state_daily.csv",
    "oi_claims_state_weekly.csv",
    "bls_laus_states.xlsx",
    "owid_vaccinations_state.csv",
    "oi_policy_milestones.csv",
    "cusp_state_orders.xlsx",
)


@dataclass(frozen=True)
class Record:
    population: pd.Series
    counties: pd.DataFrame
    totals: dict[str, pd.DataFrame]
    contact_proxies: list[pd.DataFrame]
    employment_proxies: list[pd.DataFrame]
    official_employment: pd.DataFrame
    first_doses: pd.DataFrame
    orders: list[Area]
    all_orders: list[Area] = field(default_factory=list)


def read_record(folder: Path, quiet: bool = False) -> Record:
    sources.verify(folder, FILES)
    readers: dict[str, Callable[[Path], Any]] = {
        "population": panels.populations,
        "counties": panels.counties,
        "totals": panels.epidemic_totals,
        "contact_proxies": panels.contact_proxies,
        "employment_proxies": panels.employment_proxies,
        "official_employment": panels.official_employment,
        "first_doses": panels.first_doses,
        "orders": orders.statewide_orders,
        "all_orders": lambda path: orders.with_second_closures(path, orders.statewide_orders(path)),
    }
    steps = tqdm(readers.items(), "Reading sources", unit="table", disable=quiet)
    return Record(**{name: read(folder) for name, read in steps})
