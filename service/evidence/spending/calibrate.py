"""Equation 2 of Golec and others (2020), on US counties by week and on states by day.

    spending(i, t) = a(i) + c(t) + b cases(i, t) + d'orders(i, t)

Spending is in points of January's, cases in tens a day per 100,000, and an order is the share of
the week that it was in force. All are means of seven days.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from data.readers import closures, county_records, panels
from data.readers.counties import county_table
from service.evidence.calibration import Step, long
from service.evidence.estimators import Regression
from service.evidence.spending.paper import CATEGORIES

FILES = (
    "oi_spending_county_weekly.csv",
    "oi_spending_state_daily.csv",
    "usafacts_county_confirmed.csv",
    "oi_covid_state_daily.csv",
    "cusp_state_orders.xlsx",
    "oi_counties.csv",
    "oi_states.csv",
)
DAYS = pd.date_range("2020-01-10", "2020-07-09")
"""The middles of the weeks that end from January 13 to July 12, where the county file stops."""
PER_PEOPLE = 10_000
"""One case a day among these is ten per 100,000."""
LARGE_COUNTY = 100_000
ORDERS = ["home", "business", "dining"]
APRIL = ["april_outbreaks", "april_orders"]
REGIONS = {
    "Northeast": "CT MA ME NH NJ NY PA RI VT",
    "Midwest": "IA IL IN KS MI MN MO ND NE OH SD WI",
    "South": "AL AR DC DE FL GA KY LA MD MS NC OK SC TN TX VA WV",
    "West": "AK AZ CA CO HI ID MT NM NV OR UT WA WY",
}
"""The Census Bureau's."""


class Record(NamedTuple):
    counties: pd.DataFrame
    states: pd.DataFrame


def read(folder: Path) -> Record:
    return Record(_counties(folder), _states(folder))


def _counties(folder: Path) -> pd.DataFrame:
    spending, places = 100 * county_records.spending(folder), county_table(folder)
    totals = county_records.totals(folder, "confirmed").reindex(columns=places.index)
    totals = totals.reindex(pd.date_range("2020-01-01", totals.index[-1]), fill_value=0.0)
    daily = (totals.diff(7) / 7).clip(lower=0).reindex(spending.index)
    people = places["population"]
    others = daily.T.groupby(places["state"]).transform("sum").T - daily
    other_people = (people.groupby(places["state"]).transform("sum") - people).replace(0, np.nan)
    rates = {"county": daily / people, "rest_of_state": others / other_people}
    table = long({"spending": spending} | {k: PER_PEOPLE * v for k, v in rates.items()}, "place")
    table = table.join(places, on="place")
    return table.assign(
        large_county=table["county"].where(table["population"] >= LARGE_COUNTY),
        gap=table["rest_of_state"] - table["county"],
        state_week=table.groupby(["state", "date"]).ngroup(),
    )


def _states(folder: Path) -> pd.DataFrame:
    columns = {name: column for name, (column, _) in CATEGORIES.items()}
    spending = panels.tracker(folder, "oi_spending_state_daily.csv", list(columns.values()))
    people = panels.populations(folder)
    totals = panels.epidemic_totals(folder)["cases"]
    cases = PER_PEOPLE * totals.diff().clip(lower=0).reindex(DAYS).fillna(0.0) / people
    orders = closures.statewide(folder, pd.date_range("2020-01-01", "2020-12-31"))
    table = long(
        {"state_cases": cases}
        | {name: 100 * spending[column] for name, column in columns.items()}
        | {name: orders[name].rolling(7, center=True).mean() for name in ORDERS},
        "state",
    )
    region = table["state"].map({s: name for name, of in REGIONS.items() for s in of.split()})
    return table.assign(
        population=table["state"].map(people), region_day=table.groupby([region, "date"]).ngroup()
    )


def facts(record: Record) -> dict[str, float]:
    """April's means, over states weighted by people."""
    april = record.states[record.states["date"].dt.month == 4]
    return {
        f"april_{name}": np.average(april[name], weights=april["population"])
        for name in (*CATEGORIES, "state_cases", *ORDERS)
    }


def plan(record: Record) -> Iterator[Step]:
    counties, states = record
    local = Regression("spending", ["county"], (), ["place", "date"], ["place", "state"])
    for term in ("county", "large_county"):
        alone = replace(local, terms=[term])
        yield Step("all", "paper", counties, alone)
        within = replace(alone, effects=["place", "state_week"], clusters=["state"])
        yield Step("all", "stricter", counties, within)
    shares = in_aprils(states, facts(record))
    for name in CATEGORIES:
        for method, time in (("paper", "date"), ("stricter", "region_day")):
            wide = Regression(name, ["state_cases", *ORDERS], (), ["state", time], ["state"])
            yield Step(name, method, states, wide)
            yield Step(name, method, shares, replace(wide, terms=APRIL, controls=ORDERS[1:]))
    yield Step("all", "without_time", counties, replace(local, effects=["place"]))
    yield Step("all", "two_stage", two_stage(counties), replace(local, effects=()))
    yield Step("all", "with_gap", counties, replace(local, terms=["county", "gap"]))
    yield Step("all", "by_people", counties, replace(local, weights="population"))


def in_aprils(states: pd.DataFrame, means: Mapping[str, float]) -> pd.DataFrame:
    """The same regressors, recombined so that a coefficient is a part of April's change, and has
    its own error. For orders x_k with April's means m_k, and z = x_0 / m_0,

        sum_k d_k x_k = (sum_k d_k m_k) z + sum_{k>0} d_k (x_k - m_k z)
    """
    first, *others = ORDERS
    orders = states[first] / means[f"april_{first}"]
    return states.assign(
        april_outbreaks=states["state_cases"] / means["april_state_cases"],
        april_orders=orders,
        **{name: states[name] - means[f"april_{name}"] * orders for name in others},
    )


def two_stage(counties: pd.DataFrame) -> pd.DataFrame:
    """Equation 3, after Pesaran: what is left of each place's spending and cases once they are
    regressed, place by place, on a constant and on the means of both over all places.
    """
    names = ["spending", "county"]
    table = counties.dropna(subset=names).reset_index(drop=True)
    values = table[names].to_numpy(copy=True)
    common = np.c_[np.ones(len(table)), table.groupby("date")[names].transform("mean")]
    for rows in table.groupby("place").indices.values():
        values[rows] -= common[rows] @ np.linalg.lstsq(common[rows], values[rows])[0]
    return table.assign(spending=values[:, 0], county=values[:, 1])
