"""Series, traits and orders by county, indexed by FIPS code. Panels have a row a day."""

from datetime import timedelta
from pathlib import Path

import pandas as pd

from data.readers.orders import COUNTY_ORDERS, Area
from data.readers.panels import CODES

NEW_YORK_CITY = [36061, 36005, 36047, 36081, 36085]
UTAH = 49
TRAITS = ["age29andunder_pct", "age65andolder_pct", "lesscollege_pct", "rural_pct"]


def distance(folder: Path) -> pd.DataFrame:
    """The median distance travelled, as a share of normal."""
    table = pd.read_csv(folder / "descartes_mobility_county.csv")
    panel = table[table["admin_level"] == 2].set_index("fips").filter(regex=r"^\d{4}-").T / 100
    return panel.set_axis(pd.to_datetime(panel.index))


def confirmed_cases(folder: Path) -> pd.DataFrame:
    """Running totals. Each borough gets New York City's, which the source does not split."""
    table = pd.read_csv(folder / "jhu_county_confirmed.csv").dropna(subset="FIPS")
    totals = table.set_index(table["FIPS"].astype(int)).filter(regex=r"^\d+/\d+/\d+$")
    # Most of Utah is reported by health district, and its counties' zeros mean nothing.
    totals = totals[(totals.index // 1000 != UTAH) | (totals.iloc[:, -1] > 0)]
    panel = totals.T.astype(float).clip(lower=0)
    for borough in NEW_YORK_CITY[1:]:
        panel[borough] = panel[NEW_YORK_CITY[0]]
    return panel.set_axis(pd.to_datetime(panel.index, format="%m/%d/%y"))


def traits(folder: Path) -> pd.DataFrame:
    """The Republican share of the 2016 vote first, then the two ages, schooling and rurality."""
    table = pd.read_csv(folder / "medsl_county_context.csv", index_col="fips")
    votes = table[["trump16", "clinton16", "otherpres16"]].sum(axis=1)
    return pd.concat([(table["trump16"] / votes).rename("vote"), table[TRAITS]], axis=1).dropna()


def order_days(folder: Path, order: str, states: pd.Series, statewide: list[Area]) -> pd.DataFrame:
    """Each county's `issued` and `lifted`: its state's, or its own if it acted first."""
    windows = {a.state: a.windows[0] for a in statewide if a.order == order and a.windows}
    days = pd.DataFrame(windows, index=["issued", "lifted"]).T.apply(pd.to_datetime)
    days = days.reindex(states).set_axis(states.index)
    if order not in COUNTY_ORDERS:
        return days
    table = pd.read_csv(folder / "keystone_orders.csv").dropna(subset="start_date")
    # Ohio has no state rows, and its counties' dates are not those of any order.
    table = table[table["state"].isin(table.loc[table["county"].isna(), "state"])]
    table = table[(table["npi"] == COUNTY_ORDERS[order]) & table["state"].isin(list(CODES))]
    start = pd.to_datetime(table["start_date"], format="%m/%d/%Y")
    # The lower bound drops a mistyped year.
    start = start[start > start.median() - timedelta(days=60)]
    own = start.groupby(table["fips"]).min().reindex(states.index)
    return days.assign(issued=pd.concat([days["issued"], own], axis=1).min(axis=1))
