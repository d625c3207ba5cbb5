"""Cases, deaths, activity and orders for each large county, and for the rest of each state."""

from datetime import date, datetime, timedelta
from pathlib import Path

import numpy as np
import pandas as pd

from data.readers.orders import Window
from data.readers.panels import CODES, tracker
from models.counts import daily_counts
from models.states import STATES

SMALLEST_COUNTY = 50_000
NEW_YORK_CITY = 36061
OTHER_BOROUGHS = (36005, 36047, 36081, 36085)
UTAH_DISTRICT_COUNTIES = (49003, 49005, 49021, 49053, 49057)
"""Large, but reported only within health districts, so they join the rest of their state."""
JACKSON_COUNTY = 29095
"""Kansas City is reported apart, and most of its people live here."""
MOST_DISTANCE = 1.5
"""Times normal. Resorts exceed it, and in July a few cities are recorded at hundreds of times."""
ORDERS = ("school", "takeout", "home")
"""From the mildest to the strictest."""
STATE_ORDERS: dict[str, list[tuple[list[str], str | None]]] = {
    "school": [(["CLSCHOOL"], None)],
    "takeout": [(["CLREST"], "ENDREST"), (["CLRST2"], "ENDREST2")],
    "home": [(["STAYHOME", "STAYHOMENOGP"], "END_STHM")],
}
COUNTY_ORDERS = {
    "school": "school closure",
    "takeout": "closing_of_public_venues",
    "home": "shelter_in_place",
}


def county_table(folder: Path) -> pd.DataFrame:
    """Every county's state, people and area. An area has its county's FIPS code, or for the rest
    of a state the state's code times 1,000.
    """
    table = pd.read_csv(folder / "oi_counties.csv", index_col="countyfips")
    large = table["county_pop2019"] >= SMALLEST_COUNTY
    large &= ~table.index.isin(UTAH_DISTRICT_COUNTIES)
    area = table.index.to_series().where(large, 1000 * table["statefips"])
    area[list(OTHER_BOROUGHS)] = NEW_YORK_CITY
    return pd.DataFrame(
        {"state": table["stateabbrev"], "population": table["county_pop2019"], "area": area}
    )


def area_table(counties: pd.DataFrame) -> pd.DataFrame:
    areas = counties.groupby("area").agg(state=("state", "first"), population=("population", "sum"))
    return areas.assign(is_county=areas.index % 1000 != 0)


def counts(folder: Path, counties: pd.DataFrame, last: date) -> dict[str, pd.DataFrame]:
    """Daily `cases` and `deaths` by area. Those assigned to no county are shared among their
    state's areas in proportion to cases.
    """
    state_of = area_table(counties)["state"]
    rest_of_utah = counties.at[UTAH_DISTRICT_COUNTIES[0], "area"]
    panels = {}
    share = None
    for name, file in (("cases", "jhu_county_confirmed.csv"), ("deaths", "jhu_county_deaths.csv")):
        table = pd.read_csv(folder / file).copy()
        state = table["Province_State"].map(CODES)
        area = table["FIPS"].map(counties["area"])
        area[table["Admin2"] == "Kansas City"] = JACKSON_COUNTY
        area[(state == "UT") & table["FIPS"].isna()] = rest_of_utah
        totals = table.filter(regex=r"^\d+/\d+/\d+$").loc[:, : _column(last)]
        assigned = totals.groupby(area).sum().reindex(state_of.index, fill_value=0)
        if share is None:
            share = assigned.iloc[:, -1] / assigned.iloc[:, -1].groupby(state_of).transform("sum")
        unassigned = totals[area.isna()].groupby(state).sum().reindex(state_of, fill_value=0)
        whole = assigned.to_numpy() + unassigned.to_numpy() * share.to_numpy()[:, None]
        panels[name] = pd.DataFrame(
            np.column_stack([daily_counts(total) for total in whole]),
            pd.to_datetime(totals.columns, format="%m/%d/%y"),
            state_of.index,
        )
    return panels


def state_deaths(folder: Path, day: date) -> pd.Series:
    """Deaths to date, just as the source gives them."""
    column = _column(day)
    table = pd.read_csv(folder / "jhu_county_deaths.csv", usecols=["Province_State", column])
    return table[column].groupby(table["Province_State"].map(CODES)).sum()[list(STATES)]


def activity(folder: Path, counties: pd.DataFrame, days: pd.DatetimeIndex) -> pd.DataFrame:
    """Visits as a share of normal, by area.

    Visits (to shops and leisure, transit and workplaces) are public by state only. An area departs
    from its state as its distance travelled does, scaled by the slope of visits on distance among
    states in the same week.
    """
    places = ["gps_retail_and_recreation", "gps_transit_stations", "gps_workplaces"]
    panels = tracker(folder, "oi_mobility_state_daily.csv", places)
    visits = 1 + pd.concat(panels.values()).groupby(level=0).mean().reindex(days)

    table = pd.read_csv(folder / "descartes_mobility_county.csv", index_col="fips")
    distance = table[table["admin_level"] == 2].filter(regex=r"^\d{4}-").reindex(counties.index).T
    distance = distance.set_axis(pd.to_datetime(distance.index)).reindex(days) / 100
    distance = distance.mask(distance > 10 * MOST_DISTANCE).clip(upper=MOST_DISTANCE)
    distance = distance.rolling(7, center=True, min_periods=3).mean()

    def mean_by(group: str) -> pd.DataFrame:
        people = distance.notna() * counties["population"]
        total = (distance * people).T.groupby(counties[group]).sum()
        return (total / people.T.groupby(counties[group]).sum()).T

    def between_states(panel: pd.DataFrame) -> pd.DataFrame:
        return panel.sub(panel.mean(axis=1), axis=0)

    by_state, by_area = mean_by("state"), mean_by("area")
    across = between_states(by_state)
    slope = (across * between_states(visits)).sum().sum() / (across**2).sum().sum()
    states = area_table(counties)["state"]
    departure = (by_area - by_state[states].to_numpy()).fillna(0.0)
    return slope * departure + visits[states].to_numpy()


def orders(folder: Path, areas: pd.DataFrame) -> dict[int, dict[str, list[Window]]]:
    """Each area's orders: a county's own dates where they are on record, or else its state's.

    A county's order with no end on record ends with its state's. School closures never end, as
    most have no end on record and those that do end with the school year.
    """
    policies = pd.read_excel(
        folder / "cusp_state_orders.xlsx", engine="calamine", index_col="POSTCODE"
    )
    local = pd.read_csv(folder / "keystone_orders.csv")
    for column in ("start_date", "end_date"):
        days = pd.to_datetime(local[column], format="%m/%d/%Y")
        local[column] = days.where(days.dt.year == 2020)  # a few years are mistyped
    local = local.dropna(subset="start_date")
    # Ohio has no state rows, and its counties' dates run from March 13 to April whatever the order.
    local = local[local["state"] != "Ohio"]
    records = {
        (row["fips"], row["npi"]): (_day(row["start_date"]), _day(row["end_date"]))
        for row in local.to_dict("records")
    }

    def statewide(state: str, state_code: int, order: str) -> list[Window]:
        windows = []
        for starts, end in STATE_ORDERS[order]:
            if issued := [day for name in starts if (day := _day(policies.at[state, name]))]:
                windows.append((min(issued), _day(policies.at[state, end]) if end else None))
        if not windows and order == "school":  # Rhode Island's date is in the other source only
            start, _ = records[state_code, COUNTY_ORDERS[order]]
            windows = [(start, None)] if start else []
        return windows

    def own(area: int, state: str, order: str) -> list[Window]:
        windows = statewide(state, area // 1000, order)
        start, end = records.get((area, COUNTY_ORDERS[order]), (None, None))
        if start is None or (not windows and end is None):
            return windows
        state_start, state_end = windows[0] if windows else (start, end)
        lifted = None if order == "school" else end or state_end
        first = min(start, state_start)
        return [(first, lifted and max(lifted, first + timedelta(days=1))), *windows[1:]]

    return {
        area: {order: own(area, state, order) for order in ORDERS}
        for area, state in zip(areas.index.tolist(), areas["state"], strict=True)
    }


def _day(value: object) -> date | None:
    return value.date() if isinstance(value, datetime) and pd.notna(value) else None


def _column(day: date) -> str:
    return f"{day.month}/{day.day}/{day:%y}"
