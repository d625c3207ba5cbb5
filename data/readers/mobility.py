"""Visits to the places where people work, shop and travel."""

from pathlib import Path

import pandas as pd

from data.readers.panels import tracker

PLACES = [
    "gps_workplaces",
    "gps_grocery_and_pharmacy",
    "gps_retail_and_recreation",
    "gps_transit_stations",
]


def economic_mobility(folder: Path) -> pd.DataFrame:
    """The mean of four of Google's series as centred 7-day means, where 1 is January 2020."""
    visits = tracker(folder, "oi_mobility_state_daily.csv", PLACES)
    return 1 + pd.concat(visits.values()).groupby(level=0).mean()
