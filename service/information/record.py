"""Everything that calibration reads from the public files."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import pandas as pd

from data import sources
from data.estimates.information import Window
from data.readers import mobility, orders, panels
from models.arrays import Floats
from models.counts import daily_counts
from models.information.history import DAYS
from models.information.parameters import FIRST_DAY, LAST_DAY

FILES = (
    "oi_states.csv",
    "oi_covid_state_daily.csv",
    "oi_mobility_state_daily.csv",
    "oi_policy_milestones.csv",
    "cusp_state_orders.xlsx",
    "bls_laus_states.xlsx",
)
CALENDAR = pd.date_range(FIRST_DAY, LAST_DAY)
NO_ORDER = (None, None)


@dataclass(frozen=True)
class Record:
    population: pd.Series
    totals: dict[str, pd.DataFrame]
    mobility: pd.DataFrame
    official_employment: pd.DataFrame
    orders: dict[tuple[str, str], tuple[orders.Window, ...]]

    def known_total(self, series: str, state: str) -> Floats:
        """With backlogs and revisions shared out, using nothing dated after the last day."""
        reported = self.totals[series][state].loc[: str(LAST_DAY)].to_numpy(float, copy=True)
        return daily_counts(reported).cumsum()[-DAYS:]

    def first_case(self, state: str) -> date:
        return CALENDAR[self.totals["cases"][state].loc[CALENDAR] >= 1][0].date()

    def lockdown(self, state: str) -> Window:
        """From the stay-at-home order until it was lifted or businesses began to reopen."""
        home = self.orders["home", state]
        if not home:
            return NO_ORDER
        ends = [end for _, end in (*home, *self.orders["business", state]) if end]
        return home[0][0], min(ends, default=None)

    def masks(self, state: str) -> tuple[Window, Window]:
        windows = [*self.orders["mask", state], NO_ORDER, NO_ORDER]
        return windows[0], windows[1]


def read_record(folder: Path) -> Record:
    sources.verify(folder, FILES)
    return Record(
        population=panels.populations(folder),
        totals=panels.epidemic_totals(folder),
        mobility=mobility.economic_mobility(folder).loc[CALENDAR],
        official_employment=panels.official_employment(folder),
        orders={(area.order, area.state): area.windows for area in orders.statewide_orders(folder)},
    )
