"""Equation 1 of Spiegel and Tookes (2020), a row for each county and Wednesday.

    100 g(t + h) = a + b'orders(t) + sum_{k=0..6} c_k d(t - k)
                   + sum_{k=0..5} (e_k + f_k d(t)) g(t - k) + controls

g(t) is the log growth of total deaths in the week to t, and d is total deaths per 10,000.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from data.readers import closures, county_records
from data.readers.counties import county_table
from service.evidence.calibration import Step, long
from service.evidence.estimators import Regression
from service.evidence.restrictions.neighbours import matches
from service.evidence.restrictions.paper import HORIZONS, LATE, ORDERS

FILES = (
    "usafacts_county_deaths.csv",
    "usafacts_county_confirmed.csv",
    "reopening_restaurants_county.zip",
    "cusp_state_orders.xlsx",
    "medsl_county_context.csv",
    "oi_counties.csv",
    "jhu_county_deaths.csv",
)
WEDNESDAYS = pd.date_range("2020-01-22", "2020-10-07", freq="7D")
MARCH, LAST = pd.Timestamp("2020-03-01"), pd.Timestamp("2020-08-26")
ALL_SUMMER = slice(pd.Timestamp("2020-04-15"), LAST)
LAGS = 6
LARGEST = 5
HELD_FIXED = ["cinemas"]
"""It stands in for the paper's later phases of reopening."""
CONTROLS = [
    *HELD_FIXED,
    *(f"deaths_{lag}" for lag in range(LAGS + 1)),
    *(f"{name}_{lag}" for name in ("growth", "product") for lag in range(LAGS)),
    *("since_case", "log_people", *county_records.PEOPLE),
]
MATCHED_ON = ["median_hh_inc", "age65andolder_pct", "rural_pct", "log_people"]
NEIGHBOURS_ORDERS = [f"neighbour_{order}" for order in (*ORDERS, *HELD_FIXED)]


def read(folder: Path) -> pd.DataFrame:
    """The paper's sample: weeks in which a county's first death was six weeks past or more."""
    deaths = county_records.totals(folder, "deaths").reindex(WEDNESDAYS)
    places = county_table(folder).join(county_records.demography(folder))
    places = places.loc[places.index.intersection(deaths.columns)]
    places["log_people"] = np.log(places["population"])
    places["median_hh_inc"] /= 1000
    places["smaller"] = places.groupby("state")["population"].rank(ascending=False) > LARGEST
    known = places.join(county_records.centres(folder)).dropna()
    pairs = matches(known, known["state"], known[MATCHED_ON])

    orders = {
        order: panel[places["state"]].set_axis(places.index, axis=1)
        for order, panel in closures.statewide(folder, WEDNESDAYS).items()
    }
    listed = closures.restaurants(folder, WEDNESDAYS).reindex(columns=places.index)
    orders |= dated(orders, listed)
    theirs = {
        f"neighbour_{order}": orders[order][pairs].set_axis(pairs.index, axis=1)
        for order in (*ORDERS, *HELD_FIXED)
    }
    table = long(_history(deaths[places.index], places["population"]) | orders | theirs, "county")
    table = table.join(places, on="county")
    table = table[table["date"].between(MARCH, LAST) & (table[f"deaths_{LAGS}"] > 0)]
    cases = county_records.totals(folder, "confirmed") > 0
    since = (table["date"] - table["county"].map(cases.idxmax()[cases.any()])).dt.days
    return table.assign(
        since_case=np.log(since.where(since > 0)),
        since_march=np.log((table["date"] - MARCH).dt.days),
    ).dropna(subset="growth_0")


def dated(statewide: dict[str, pd.DataFrame], listed: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Restaurants' and bars' closures, and the other datings that `_checks` tries.

    The counties' list misses some reopenings: it has all Wisconsin closed into the autumn. So a
    county that it never reopens in the sample takes its state's dates. Bars are closed whenever
    restaurants are (footnote 10).
    """
    first, home, bars = statewide["first_dining"], statewide["home"], statewide["bars"]
    datings = {
        "": listed.mask(_all_summer(listed), first),
        "_county_list": listed,
        "_state_list": statewide["dining"],
        "_earlier_list": listed * first,
    }
    return {
        **{f"restaurants{name}": panel for name, panel in datings.items()},
        **{f"bars{name}": bars.mask(panel == 1, 1.0) for name, panel in datings.items()},
        "home_eased": home.mask(_all_summer(home), home * first),
    }


def _all_summer(order: pd.DataFrame) -> pd.DataFrame:
    """True throughout for each place that was under the order from April to the sample's end."""
    return order.notna() & (order.loc[ALL_SUMMER] == 1).all()


def _history(deaths: pd.DataFrame, people: pd.Series) -> dict[str, pd.DataFrame]:
    """A total that was revised to zero has no growth."""
    level, growth = 10_000 * deaths / people, deaths.where(deaths > 0).apply(np.log).diff()
    return {
        **{f"deaths_{lag}": level.shift(lag) for lag in range(LAGS + 1)},
        **{f"growth_{lag}": growth.shift(lag) for lag in range(LAGS)},
        **{f"product_{lag}": level * growth.shift(lag) for lag in range(LAGS)},
        **{f"ahead_{weeks}": 100 * growth.shift(-weeks) for weeks in HORIZONS},
    }


def facts(table: pd.DataFrame) -> dict[str, float]:
    return {
        "rows": len(table),
        "growth_mean": table["growth_0"].mean(),
        "growth_deviation": table["growth_0"].std(),
        "share_before_may": (table["date"] < "2020-05-01").mean(),
        "deaths_mean": table["deaths_0"].mean(),
        **{f"share_{order}": table[order].mean() for order in ORDERS},
    }


def plan(table: pd.DataFrame) -> Iterator[Step]:
    samples = {
        "all": (table, CONTROLS),
        "smaller": (table[table["smaller"]], CONTROLS),
        "neighbours": (table, [*CONTROLS, *NEIGHBOURS_ORDERS]),
    }
    for counties, (rows, controls) in samples.items():
        for weeks in HORIZONS:
            view, asked = f"{weeks} {counties}", (f"ahead_{weeks}", list(ORDERS))
            pooled = Regression(*asked, [*controls, "since_march"], (), ["county", "state"])
            yield Step(view, "paper", rows, pooled)
            stricter = Regression(*asked, controls, ["state", "date"], ["state"])
            yield Step(view, "stricter", rows, stricter)
            if counties == "all" and weeks in LATE:
                yield from _checks(Step(view, "paper", rows, pooled))


def _checks(main: Step) -> Iterator[Step]:
    """The paper's method, with one doubtful choice changed at a time."""
    table = main.table
    for method in ("county_list", "state_list", "earlier_list"):
        redated = {order: table[f"{order}_{method}"] for order in ("restaurants", "bars")}
        yield main._replace(method=method, table=table.assign(**redated))
    yield main._replace(method="home_eased", table=table.assign(home=table["home_eased"]))
    fewer = replace(main.regression, terms=[order for order in ORDERS if order != "reversed"])
    yield main._replace(method="no_reversed", regression=fewer)
