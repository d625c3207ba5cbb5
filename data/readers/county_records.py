"""Counts, places and people of every county, by FIPS code. Panels have a row a day."""

from pathlib import Path

import numpy as np
import pandas as pd

PEOPLE = [
    *("black_pct", "hispanic_pct", "nonwhite_pct", "age65andolder_pct"),
    *("median_hh_inc", "lesscollege_pct", "rural_pct"),
]


def totals(folder: Path, kind: str) -> pd.DataFrame:
    """USAFacts' running totals of `deaths` or `confirmed`, without those placed in no county."""
    file = folder / f"usafacts_county_{kind}.csv"
    table = pd.read_csv(file, encoding="utf-8-sig", index_col="countyFIPS")
    panel = table[table.index >= 1000].filter(regex=r"^\d+/\d+/\d+$").T.astype(float)
    return panel.set_axis(pd.to_datetime(panel.index, format="mixed"))


def demography(folder: Path) -> pd.DataFrame:
    """The source has no Alaska."""
    return pd.read_csv(folder / "medsl_county_context.csv", index_col="fips")[PEOPLE]


def centres(folder: Path) -> pd.DataFrame:
    """Each county's `latitude` and `longitude`, in radians."""
    table = pd.read_csv(folder / "jhu_county_deaths.csv", usecols=["FIPS", "Lat", "Long_"]).dropna()
    table = table[table["Lat"] != 0]
    degrees = table[["Lat", "Long_"]].to_numpy()
    return pd.DataFrame(np.radians(degrees), table["FIPS"].astype(int), ["latitude", "longitude"])


def spending(folder: Path) -> pd.DataFrame:
    """Residents' card spending against January's, as a fraction, in the week to each Sunday."""
    table = pd.read_csv(folder / "oi_spending_county_weekly.csv", na_values=".")
    sunday = pd.to_datetime(
        table.rename(columns={"day_endofweek": "day"})[["year", "month", "day"]]
    )
    return table.assign(date=sunday).pivot(index="date", columns="countyfips", values="spend_all")
