"""Why the model's effects on deaths exceed the paper's: change one thing at a time, and refit.

Nothing here feeds the estimates.
"""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from tqdm import tqdm

from data import sources
from data.readers.orders import with_county_orders
from models.arrays import Floats
from models.counts import daily_counts
from models.seir.disease import Disease
from models.seir.effects import CLOSURES
from models.seir.history import History
from models.seir.parameters import STUDY_END
from service.report import Report
from service.seir import estimates
from service.seir.calibrate import CALENDAR, calibrate, order_dates, order_paths
from service.seir.record import Record, read_record
from service.seir.validate import NATIONAL_ROWS, changes

PRINTED_LAG = Disease(death_lag=26)
"""The paper's printed equation for D dates deaths tau_F + 1 / gamma = 19 + 7 days on."""
CASE_WEEKS = 27
"""The paper's data end in August 2020."""


def report_gap(report: Report) -> None:
    folder = sources.data_folder()
    sources.verify(folder, ["keystone_orders.csv"])
    record = read_record(folder)
    shipped = estimates.history()
    variants: dict[str, Callable[[], Floats]] = {
        "As shipped": lambda: _outcomes(shipped),
        "Effects scaled with orders lifted": lambda: _outcomes(_rescaled(shipped, True)),
        "Counties that acted first": lambda: _outcomes(_with_counties(record, folder)),
        "Orders issued a day before effect": lambda: _outcomes(_issued_earlier(shipped)),
        "Fear of statewide cases": lambda: _outcomes(
            replace(shipped, local_share=np.ones_like(shipped.local_share))
        ),
        "Infections from cases": lambda: _from_cases(record, Disease(), False),
        "The same, and the paper's fatality rule": lambda: _from_cases(record, Disease(), True),
        "Deaths after 26 days, not 22": lambda: _outcomes(_refitted(record, PRINTED_LAG)),
        "Deaths after 19 days": lambda: _outcomes(_refitted(record, Disease(death_lag=19))),
    }
    paper = np.array([(row.deaths, row.jobs) for row in NATIONAL_ROWS])
    rows = []
    for label, outcomes in tqdm(variants.items(), "Trying variants", unit="variant"):
        ours = outcomes()
        gaps = [f"{gap:+.0%}" for gap in ours[:, 0] / paper[:, 0] - 1]
        rows.append([label, *gaps, f"{abs(ours - paper)[:, 1].max():.2f}"])
    report.heading("seir: the gap in deaths under other readings of the paper")
    short = ["No orders", "Slower", "Faster", "Home", "+ schools", "+ businesses"]
    report.table(["Variant", *short, "Worst jobs gap"], rows)


def _outcomes(history: History) -> Floats:
    return np.array([changes(history, row.preset) for row in NATIONAL_ROWS])


def _rescaled(history: History, count_lifting: bool = False) -> History:
    contact_paths, employment_paths = order_paths(history, count_lifting)
    return replace(history, contact_paths=contact_paths, employment_paths=employment_paths)


def _refitted(record: Record, disease: Disease) -> History:
    return calibrate(record, disease, quiet=True).history(disease)


def _with_counties(record: Record, folder: Path) -> History:
    areas = with_county_orders(folder, record.orders)
    fitted = estimates.estimates().model_copy(deep=True)
    for state, region in fitted.regions.items():
        region.orders = order_dates(areas, state)
    return _rescaled(fitted.history())


def _issued_earlier(history: History) -> History:
    closures = (history.orders.order < len(CLOSURES))[:, None]
    orders = replace(history.orders, start=history.orders.start - closures)
    return _rescaled(replace(history, orders=orders))


def _from_cases(record: Record, disease: Disease, fatality_rule: bool) -> Floats:
    """Fit transmission to the infections that cases imply, as the paper does.

    Those infections at the headline fatality ratio miss each state's deaths. Scaling them to the
    deaths gives its effective ratio; the paper's rule averages the two (section VI.A).
    """
    deaths = _daily(record.totals["deaths"])
    implied = _deaths_implied_by_cases(record, deaths, disease)
    spring = slice(None, str(STUDY_END))
    effective = deaths.loc[spring].sum() / implied.loc[spring].sum()
    implied *= (1 + effective) / 2 if fatality_rule else effective
    target = pd.concat([implied.iloc[: 7 * CASE_WEEKS], deaths.iloc[7 * CASE_WEEKS :]])
    totals = record.totals | {"deaths": target.cumsum()}
    return _outcomes(_refitted(replace(record, totals=totals), disease))


def _deaths_implied_by_cases(
    record: Record, deaths: pd.DataFrame, disease: Disease
) -> pd.DataFrame:
    """Section IV: ln(confirmation rate) = week's effect + theta * share of tests positive."""
    lag = disease.death_lag - disease.report_lag
    cases, tests = _daily(record.totals["cases"]), _daily(record.totals["tests"])
    fatality = pd.Series(estimates.history().setting.fatality).set_axis(
        CALENDAR[: estimates.history().days]
    )
    fatality = fatality.reindex(CALENDAR).shift(disease.report_lag).bfill().ffill()

    def smooth(panel: pd.DataFrame) -> pd.DataFrame:
        return panel.rolling(14, center=True, min_periods=1).mean()

    rate = smooth(cases) / smooth(deaths.shift(-lag).div(fatality, axis=0))
    positive = (smooth(cases) / smooth(tests)).clip(0, 1).to_numpy()
    log_rate = np.log(rate.where((rate > 0) & (rate < np.inf)).to_numpy())
    week = np.broadcast_to(np.arange(len(CALENDAR))[:, None] // 7, log_rate.shape)
    used = np.isfinite(log_rate + positive) & (week < CASE_WEEKS)
    weeks = np.unique(week[used])
    design = np.column_stack([positive[used], week[used][:, None] == weeks])
    theta, *by_week = np.linalg.lstsq(design, log_rate[used])[0]
    trend = np.interp(np.arange(len(CALENDAR)), 7 * weeks + 3, by_week)
    infections = cases / np.exp(trend[:, None] + theta * np.nan_to_num(positive))
    implied: pd.DataFrame = infections.mul(fatality, axis=0).shift(lag).fillna(0.0)
    return implied


def _daily(totals: pd.DataFrame) -> pd.DataFrame:
    totals = totals.reindex(CALENDAR).fillna(0.0)
    return pd.DataFrame(
        {state: daily_counts(totals[state].to_numpy()) for state in totals}, CALENDAR
    )
