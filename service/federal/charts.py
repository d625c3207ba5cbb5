"""The numbers in each chart of the federal page."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import lru_cache, partial

import numpy as np

from models.arrays import Floats
from models.federal.country import DEATH
from models.federal.parameters import EARLIEST, FIRST_DAY, LAST_DAY, FederalParameters
from models.federal.simulate import planned, replay
from service import masks
from service.charts import Chart, in_force, rounded
from service.federal.estimates import history
from service.moved import moved
from service.result import Result
from service.seir.charts import against_history, by_state

_SPRING = (date(2020, 3, 3) + timedelta(weeks=week) for week in range(6))
_SUMMER = (date(2020, month, day) for month in (5, 6, 7) for day in (1, 15))
_LATE = (date(2020, 8, 1), date(2020, 9, 1), LAST_DAY)
MASK_DATES = [FIRST_DAY, *_SPRING, EARLIEST["mask"], *_SUMMER, *_LATE]
"""Closer together in spring, where the curve bends. Both ends of Figure 3 are among them."""


def with_band(name: str, band: str, decimals: int, result: Result) -> Chart:
    chart = against_history(name, decimals, result)
    edges = {key: rounded(result.series[key], decimals) for key in (f"{band}_low", f"{band}_high")}
    return Chart(chart.axis, chart.keys, chart.columns | edges)


def borrowed_jobs(result: Result) -> Chart:
    ours, theirs = (result.series[f"{side}borrowed_employment"] for side in ("", "baseline_"))
    change = rounded(np.subtract(ours, theirs), 0)
    return Chart("date", result.series["date"], {"borrowed_employment_change": change})


def reproduction_by_state(result: Result) -> Chart:
    """On the last day counted, highest first."""
    names = ("reproduction", *(f"baseline_reproduction{edge}" for edge in ("", "_low", "_high")))
    order = np.argsort(result.states["baseline_reproduction"])[::-1]
    columns = {name: rounded(np.take(result.states[name], order), 2) for name in names}
    return Chart("state", [result.states["state"][index] for index in order], columns)


def mask_dates(result: Result) -> Chart:
    """The paper's Figure 3: a mandate from each date, with every other order as it was."""
    parameters = FederalParameters.restored(result.parameters)
    saved = _saved_by_masks(parameters.mask_effect, parameters.acting, parameters.region)
    saved = saved[..., history().day(parameters.end)]
    columns = {
        "lives_saved": rounded(saved[:, 0], 0),
        "lives_saved_low": rounded(saved.min(axis=1), 0),
        "lives_saved_high": rounded(saved.max(axis=1), 0),
    }
    return Chart("mask_start", list(map(str, MASK_DATES)), columns)


@lru_cache(maxsize=16)
def _saved_by_masks(mask_effect: float, acting: str, region: str) -> Floats:
    """Lives saved to date, as [start, the given effect and then the others in the range, day]."""
    past, members, infected = history(), history().members(region), []
    for start in MASK_DATES:
        mandate = FederalParameters(
            acting=acting,
            mask_mode="actual_and_national",
            mask_start=start,
            mask_effect=mask_effect,
        )
        plan = planned(past, mandate)
        readings = (mandate.model_copy(update=item.values) for item in masks.doubt().readings)
        epidemics = (replay(past, plan, each.effects) for each in (mandate, *readings))
        infected.append([epidemic.infected @ members for epidemic in epidemics])
    return DEATH * (past.baseline.infected @ members - np.array(infected)).cumsum(axis=-1)


across_models = moved("service.questions:across_models")
COMPARISONS = {f"compare_{name}": name for name in ("masks", "home", "no_orders")}
"""No page draws these: they are kept for programs that ask for them."""
CHARTS: dict[str, Callable[[Result], Chart]] = {
    "deaths_daily": partial(with_band, "deaths_daily", "deaths_daily", 2),
    "deaths_total": partial(with_band, "deaths_total", "deaths_total", 0),
    "mask_dates": mask_dates,
    "in_force": in_force,
    "deaths_map": partial(
        by_state, "deaths_change_per_100k", "deaths_change", "population", 100_000, 1
    ),
    "reproduction": partial(with_band, "reproduction", "baseline_reproduction", 2),
    "reproduction_by_state": reproduction_by_state,
    "borrowed_jobs": borrowed_jobs,
    **{name: partial(across_models, question) for name, question in COMPARISONS.items()},
}
SLOW_CHARTS = frozenset(COMPARISONS)
