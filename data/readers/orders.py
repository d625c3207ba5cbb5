"""The dates of orders, by state and, where a county acted first, by county."""

from collections import Counter
from collections.abc import Callable
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from data.readers.panels import CODES, counties
from models.states import STATES

Window = tuple[date, date | None]
"""The day an order took effect and the day it was lifted, if that is on record."""

FIRST_ORDERS = {
    "school": "schools_first_closed",
    "home": "stayathome_first_start",
    "business": "nonessential_biz_first_closed",
}
LIFTED = {"home": "END_STHM", "business": "END_BSNS"}
MASK_COLUMNS = (("FM_ALL", "FM_END"), ("FM_ALL2", "FM_END2"))
# County business closures are left out: they are recorded on a looser definition than a
# blanket closure.
COUNTY_ORDERS = {"school": "school closure", "home": "shelter_in_place"}
# For each of six kinds of business, the columns that date its later closures.
RECLOSED = {
    "restaurants": (("CLRST2", "ENDREST2"), ("CLRST3", "END_CLRST3")),
    "bars": (("CLBAR2", "END_BRS2"), ("CLBAR3", "END_CLBAR3")),
    "gyms": (("CLGYM2", "END_CLGYM2"),),
    "cinemas": (("CLMV2", "END_CLMV2"),),
    "salons": (("CLHAIR2", "END_CLHAIR2"),),
    "shops": (),
}


class Area(NamedTuple):
    """The share of a state's people who had an order on the same days."""

    order: str
    state: str
    share: float
    windows: tuple[Window, ...]


def statewide_orders(folder: Path) -> list[Area]:
    """One area for each order and state, with no window where the state never issued it."""
    milestones = pd.read_csv(folder / "oi_policy_milestones.csv")
    recorded = _dates_on_record(folder)
    areas = []
    for order, column in FIRST_ORDERS.items():
        starts = milestones[milestones[column] == 1].groupby("statename")["date"].min()
        for state, name in STATES.items():
            windows: tuple[Window, ...] = ()
            if name in starts:
                windows = ((date.fromisoformat(starts[name]), recorded(state, LIFTED.get(order))),)
            areas.append(Area(order, state, 1.0, windows))
    for state in STATES:
        mandates = [(recorded(state, start), recorded(state, end)) for start, end in MASK_COLUMNS]
        areas.append(Area("mask", state, 1.0, tuple((s, end) for s, end in mandates if s)))
    return areas


def with_second_closures(folder: Path, statewide: list[Area]) -> list[Area]:
    """Add the statewide closures that came back. Each kind of business is a sixth of a closure."""
    recorded, areas = _dates_on_record(folder), []
    for area in statewide:
        if area.order != "business":
            areas.append(area)
            continue
        again = Counter(
            tuple(
                (start, recorded(area.state, lifted))
                for closed, lifted in columns
                if (start := recorded(area.state, closed))
            )
            for columns in RECLOSED.values()
        )
        areas += [
            area._replace(share=kinds / len(RECLOSED), windows=area.windows + windows)
            for windows, kinds in again.items()
        ]
    return areas


def business_closures(folder: Path) -> dict[str, tuple[date | None, date | None]]:
    """When each state closed non-essential businesses, in whole or in part, and began to reopen."""
    recorded = _dates_on_record(folder)
    return {state: (recorded(state, "CLBSNS"), recorded(state, "END_BSNS")) for state in STATES}


def _dates_on_record(folder: Path) -> Callable[[str, str | None], date | None]:
    policies = pd.read_excel(
        folder / "cusp_state_orders.xlsx", engine="calamine", index_col="POSTCODE"
    )

    def recorded(state: str, column: str | None) -> date | None:
        value = policies.at[state, column] if column else None
        return value.date() if isinstance(value, datetime) else None

    return recorded


def with_county_orders(folder: Path, statewide: list[Area]) -> list[Area]:
    """Split off the counties that acted before their state did. Their orders end with its."""
    table = pd.read_csv(folder / "keystone_orders.csv").dropna(subset="start_date")
    table["start"] = pd.to_datetime(table["start_date"], format="%m/%d/%Y").dt.date
    table["code"] = table["state"].map(CODES)
    # Ohio has no state rows, and its counties' dates run from March 13 to April whatever the order.
    table = table[table["code"].isin(table.loc[table["county"].isna(), "code"])]
    table = table.join(counties(folder)["share"], on="fips", how="inner")
    areas = []
    for area in statewide:
        if area.order not in COUNTY_ORDERS or not area.windows:
            areas.append(area)
            continue
        start, end = area.windows[0]
        rows = table[(table["npi"] == COUNTY_ORDERS[area.order]) & (table["code"] == area.state)]
        # The lower bound drops a mistyped year.
        early = rows[(rows["start"] < start) & (rows["start"] > start - timedelta(days=60))]
        shares = early.groupby("start")["share"].sum().round(4)
        for day, share in zip(shares.index, shares, strict=True):
            areas.append(area._replace(share=share, windows=((day, end),)))
        areas.append(area._replace(share=round(1 - float(shares.sum()), 4)))
    return areas
