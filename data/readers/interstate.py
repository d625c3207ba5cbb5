"""The orders and the flows between states that Renne, Roussellet and Schwenkler collected."""

from pathlib import Path

import pandas as pd

from models.states import STATES

ORDER_FILES = {
    "home": "rrs_stay_at_home.csv",
    "mask": "rrs_mask.csv",
    "travel": "rrs_travel_ban.csv",
}
FLOW_FILES = ("rrs_commuting.csv", "rrs_travel_destinations.csv", "rrs_travel_share.csv")


def in_force(folder: Path, order: str, count_partial: bool = True) -> pd.DataFrame:
    """Whether each state had the order, by day.

    A cell that lists states is a partial travel ban: one on visitors from those states only.
    """
    table = pd.read_csv(folder / ORDER_FILES[order], encoding="utf-8-sig", dtype=str, index_col=1)
    cells = table.filter(regex=r"^\d{4}/").loc[list(STATES)].T
    cells = cells.set_axis(pd.to_datetime(cells.index))
    return cells != "0" if count_partial else cells == "1"


def commuters(folder: Path) -> pd.DataFrame:
    """Workers by the state they live in (rows) and the other state they work in (columns)."""
    table = pd.read_csv(folder / "rrs_commuting.csv", sep=";", lineterminator="\r")
    workers = table.pivot_table(
        "Workers in Commuting Flow", "StateCode_residence", "StateCode_work", aggfunc="sum"
    )
    return _between_states(workers)


def travel_rates(folder: Path) -> pd.DataFrame:
    """The share of each state's people (rows) who leave for another (columns) on a day."""
    destinations = pd.read_csv(folder / "rrs_travel_destinations.csv", index_col=0)
    destinations = destinations.rename(index=lambda name: name[-2:], columns=lambda name: name[-2:])
    share = pd.read_csv(folder / "rrs_travel_share.csv", sep=";", lineterminator="\r", index_col=0)
    return _between_states(destinations.mul(share["x"], axis=0))


def _between_states(flows: pd.DataFrame) -> pd.DataFrame:
    square = flows.reindex(index=list(STATES), columns=list(STATES)).fillna(0.0).astype(float)
    for state in STATES:
        square.loc[state, state] = 0.0
    return square
