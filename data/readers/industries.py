"""What each sector makes, buys and employs, where, and how goods move between states.

Sectors are the columns or the rows, in the order of `SECTORS`. Money is in millions of dollars.
"""

import gc
import warnings
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from data.readers.panels import CODES
from data.sources import DataError
from models.arrays import Floats
from models.states import STATES
from models.supply_chain.sectors import SECTORS

FILES = (
    "bea_use_2019.rda",
    "bea_make_2019.rda",
    "bea_import_2019.rda",
    "bea_state_gdp_annual.rda",
    "bea_state_gdp_quarterly.rda",
    "bea_state_jobs.rda",
    "epa_gdp_lines.csv",
    "epa_jobs_lines.csv",
    "epa_sctg_sectors.csv",
    "epa_state_trade_shares.rda",
    "cfs_state_flows_2017.csv",
    "pichler_critical_inputs.csv",
    "pichler_shocks.csv",
)
LINES = [sector.line for sector in SECTORS]
CODE = "BEA_2017_Summary_Code"
PROFESSIONS = ("5411", "5415", "5412OP")
"""They share line 1200 of the table of jobs."""
QUARTERLY_LINES = {
    3: "Farming",
    6: "Mining",
    10: "Utilities",
    11: "Construction",
    13: "Durable goods",
    25: "Other goods",
    34: "Wholesale",
    35: "Retail",
    36: "Transport",
    45: "Information",
    51: "Finance",
    56: "Real estate",
    60: "Professions",
    64: "Head offices",
    65: "Support services",
    69: "Education",
    70: "Health care",
    76: "Arts and recreation",
    79: "Hotels and restaurants",
    82: "Other services",
    84: "Federal government",
    85: "Military",
    86: "State and local government",
}
"""The 23 broad sectors of the quarterly table. Each holds the lines up to the next."""


class NationalTables(NamedTuple):
    purchases: Floats
    """Of what is made in the country, as [selling sector, buying sector]."""
    output: Floats
    value_added: Floats
    household_share: Floats
    """Of final sales."""


def national_tables(folder: Path) -> NationalTables:
    """Each commodity is credited to the industries that make it, by their market shares."""
    use, make, imported = (
        _r(folder / f"bea_{name}_2019.rda") for name in ("use", "make", "import")
    )
    sectors = _sector_of_industry(folder)
    industries, goods = sectors.index, imported.index
    makers = make.loc[industries, goods].fillna(0.0)
    sellers = sectors.T @ (makers / makers.sum().replace(0.0, 1.0))
    final = [name for name in use if name.startswith("F") and name != "F050"]  # F050 is imports
    domestic = (use.loc[goods].fillna(0.0) - imported.fillna(0.0))[[*industries, *final]]
    sales = sellers @ domestic.clip(lower=0.0)
    return NationalTables(
        purchases=(sales[industries] @ sectors).to_numpy(float),
        output=(use.loc["Total Industry Output", industries] @ sectors).to_numpy(float),
        value_added=(use.loc["Total Value Added", industries] @ sectors).to_numpy(float),
        household_share=(sales["F010"] / sales[final].sum(axis=1)).to_numpy(float),
    )


def value_added(folder: Path) -> Floats:
    """In 2019, as [sector, state]. Suppressed cells are NaN."""
    table = _r(folder / "bea_state_gdp_annual.rda")
    table = table[(table["vname"] == "gdp") & (table["year"] == 2019)].astype({"line": int})
    cells = table.pivot(index="line", columns="stabbr", values="value")
    return cells.loc[LINES, list(STATES)].to_numpy(float, na_value=np.nan).clip(min=0)


def real_gdp(folder: Path, *quarters: str) -> list[pd.DataFrame]:
    """For the quarter that begins on each date: by line (1 is the total), and state or `US`."""
    table = _r(folder / "bea_state_gdp_quarterly.rda")
    table = table[table["vname"] == "rgdp"].astype({"line": int})
    return [
        table[table["date"] == np.datetime64(quarter, "D").astype(int)]
        .pivot(index="line", columns="stabbr", values="value")
        .astype(float)
        for quarter in quarters
    ]


def jobs(folder: Path, professions: Floats) -> Floats:
    """In 2018, with proprietors, as [sector, state]. NaN where any part is suppressed.

    The line of the three professional sectors is split as `professions`, given for every sector.
    """
    table = _r(folder / "bea_state_jobs.rda").astype({"LineCode": int})
    table = table.assign(state=table["GeoName"].map(CODES)).dropna(subset="state")
    counts = table.pivot(index="LineCode", columns="state", values="2018")[list(STATES)]
    sectors = _sector_of_industry(folder)
    lines = pd.read_csv(folder / "epa_jobs_lines.csv", dtype={CODE: str})
    belongs = sectors.loc[lines[CODE]].groupby(lines["LineCode"].to_numpy()).max()
    split = sectors.loc[list(PROFESSIONS)].sum() * professions
    belongs.loc[1200] = split / split.sum()
    counts = counts.reindex(belongs.index).astype(float)
    counts = counts[counts.notna().any(axis=1)]  # some lines are no longer published
    belongs = belongs.loc[counts.index]
    return (belongs.T @ counts.fillna(0.0)).mask(belongs.T @ counts.isna() > 0).to_numpy(float)


def bought_in_state(folder: Path) -> Floats:
    """The share of a state's purchases in 2012 that came from itself, as [sector, state]."""
    tables = _r(folder / "epa_state_trade_shares.rda")
    shares = pd.DataFrame({
        CODES[str(name)]: pd.Series(
            table["SoI2SoI"].to_numpy(float), table["BEA_2012_Summary_Code"].astype(str)
        )
        for name, table in tables.items()
    })  # fmt: skip
    # Firms rent no homes: what they buy of real estate is all in the other industry.
    sectors = _sector_of_industry(folder).drop(index="HS")
    return ((sectors / sectors.sum()).T @ shares.loc[sectors.index, list(STATES)]).to_numpy(float)


def freight(folder: Path) -> dict[int, Floats]:
    """Shipments between states in 2017, as [from, to], by the index of each sector that ships."""
    table = pd.read_csv(folder / "cfs_state_flows_2017.csv", dtype={"commodity_code": str})
    table = table[table["commodity_code"].str.isdigit()]  # codes such as 01-05 are subtotals
    kinds = pd.read_csv(folder / "epa_sctg_sectors.csv", dtype={CODE: str})
    kinds = kinds[kinds["SCTG"].isin(table["commodity_code"].astype(int))]  # not crude oil
    kinds["sector"] = _sector_of_industry(folder).idxmax(axis=1).loc[kinds[CODE]].to_numpy()
    return {
        index: table[
            table["commodity_code"].astype(int).isin(kinds["SCTG"][kinds["sector"] == line])
        ]
        .pivot_table("weight", "source", "target", "sum")
        .reindex(index=list(STATES), columns=list(STATES))
        .fillna(0.0)
        .to_numpy(float)
        for index, line in enumerate(LINES)
        if line in kinds["sector"].to_numpy()
    }


def critical_inputs(folder: Path) -> Floats:
    """Analysts' ratings as [input, user]: 1 critical, 0.5 important, 0 neither.

    Where several of their industries make a sector, it is the mean of those that were rated.
    """
    ratings = pd.read_csv(folder / "pichler_critical_inputs.csv", index_col=0)
    names = [sector.survey.split() for sector in SECTORS]
    by_input = pd.DataFrame([ratings.loc[inputs].mean() for inputs in names])
    return np.nan_to_num([by_input[users].mean(axis=1) for users in names]).T


def spending_falls(folder: Path) -> Floats:
    """The share by which households cut their spending. The rise assumed for health is left out."""
    shocks = pd.read_csv(folder / "pichler_shocks.csv", index_col="industry")
    falls = (-shocks["demand.shock.household"]).clip(lower=0)
    return np.array([falls[sector.survey.split()].mean() for sector in SECTORS])


def centres(folder: Path) -> Floats:
    """Each state's centre of population, as degrees north and east."""
    columns = ["Province_State", "Lat", "Long_", "Population"]
    counties = pd.read_csv(folder / "jhu_county_deaths.csv", usecols=columns).query("Lat > 0")
    people, state = counties["Population"], counties["Province_State"].map(CODES)
    sums = counties[["Lat", "Long_"]].mul(people, axis=0).groupby(state).sum()
    return sums.div(people.groupby(state).sum(), axis=0).loc[list(STATES)].to_numpy(float)


def _sector_of_industry(folder: Path) -> pd.DataFrame:
    """1 where one of the national tables' 71 industries (rows) is part of a sector."""
    lines = pd.read_csv(folder / "epa_gdp_lines.csv", dtype={CODE: str}, index_col=CODE)
    return pd.get_dummies(lines["LineCode"], dtype=float)[LINES]


def _r(path: Path) -> Any:
    """The one object in an R file. The parser makes millions more, so the collector is paused."""
    try:
        import rdata
    except ImportError as error:
        advice = 'This needs rdata. Install it with: pip install -e ".[supply-chain]"'
        raise DataError(advice) from error

    collecting = gc.isenabled()
    gc.disable()
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # on R's classes
            (found,) = rdata.read_rda(path).values()
    finally:
        if collecting:
            gc.enable()
    if isinstance(found, pd.DataFrame):
        return found.rename(index=str, columns=str)
    return found
