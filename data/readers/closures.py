"""Which kinds of business were closed, and which other orders were in force, on each day."""

import zipfile
from datetime import datetime
from pathlib import Path

import pandas as pd

from data.readers.orders import MASK_COLUMNS, RECLOSED
from models.states import STATES

SPELLS: dict[str, tuple[tuple[str, str], ...]] = {
    "home": (("STAYHOME", "END_STHM"), ("STAYHOMENOGP", "END_STHM")),
    "masks": MASK_COLUMNS,
    "staff_masks": (("FM_EMP", "FM_END"),),
    "business": (("CLBSNS", "END_BSNS"),),
    "dining": (("CLREST", "ENDREST"), *RECLOSED["restaurants"]),
    "first_dining": (("CLREST", "ENDREST"),),
    "bars": (("CLOSEBAR", "END_BRS"), *RECLOSED["bars"]),
    "gyms": (("CLGYM", "ENDGYM"), *RECLOSED["gyms"]),
    "cinemas": (("CLMOVIE", "END_MOV"), *RECLOSED["cinemas"]),
    "salons": (("CLBSNS", "END_HAIR"), *RECLOSED["salons"]),
    "reversed": (("BCLBAR2", "END_BRS2"), *(s for spells in RECLOSED.values() for s in spells)),
}
"""The columns that date each order's starts and ends. Salons have no first date of their own."""


def statewide(folder: Path, days: pd.DatetimeIndex) -> dict[str, pd.DataFrame]:
    """For each order, days by states: 1 if it was in force."""
    policies = pd.read_excel(
        folder / "cusp_state_orders.xlsx", engine="calamine", index_col="POSTCODE"
    ).loc[list(STATES)]

    def reached(column: str) -> pd.DataFrame:
        flags = {
            state: days >= pd.Timestamp(day) if isinstance(day, datetime) else False
            for state, day in policies[column].items()
        }
        return pd.DataFrame(flags, index=days)

    return {
        order: pd.concat([reached(start) & ~reached(end) for start, end in spells])
        .groupby(level=0)
        .max()
        .astype(float)
        for order, spells in SPELLS.items()
    }


def restaurants(folder: Path, days: pd.DatetimeIndex) -> pd.DataFrame:
    """Days by counties: 1 if no one could be seated, indoors or out, on the Friday before."""
    with zipfile.ZipFile(folder / "reopening_restaurants_county.zip") as archive:
        table = pd.read_csv(archive.open("restaurant_panel_weekly.csv"))
    friday = pd.to_datetime(table["date"], format="%d%b%Y")
    county = 1000 * table["statefips"] + table["countyfips"]  # the whole code has blanks
    closed = (table[["indoorcap", "outdoorcap"]] == 0).all(axis=1).astype(float)
    return closed.groupby([friday, county]).mean().unstack().reindex(days, method="ffill")
