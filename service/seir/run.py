"""One scenario, as a result."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from data.estimates import effects
from models.arrays import Floats
from models.seir import aggregate
from models.seir.effects import ORDERS
from models.seir.history import History
from models.seir.parameters import STUDY_START, SeirParameters
from models.seir.simulate import Baseline, World, baseline, simulate
from service.credit import publishers
from service.fitted import with_lists
from service.result import Result
from service.seir import estimates
from service.seir.causes import causes, reversal
from service.seir.notes import negligible_deaths, notes
from service.words import iso_dates

sources = estimates.FITTED.sources

OUTCOME_UNITS = {
    "deaths_daily": "persons a day",
    "deaths_total": "persons",
    "employment": "persons",
    "infections_daily": "persons a day",
    "cases_total": "persons",
    "reproduction": "infections per infection",
    **{f"{name}_coverage": "share of people under the order" for name in ORDERS},
    "vaccine_coverage": "share of people with a first dose",
}
UNITS = {
    **OUTCOME_UNITS,
    **{f"baseline_{name}": unit for name, unit in OUTCOME_UNITS.items()},
    **{
        f"{outcome}_{driver}": f"change in {outcome}, as a share of February 2020"
        for outcome in ("contacts", "jobs")
        for driver in aggregate.DRIVERS
    },
    "deaths": "persons",
    "baseline_deaths": "persons",
    "deaths_change": "persons",
    "deaths_change_other_fear": "persons, with the other setting of fear",
    "jobs_change": "persons, mean from 2020-03-01",
    "baseline_jobs_change": "persons against February 2020, mean from 2020-03-01",
    "population": "persons",
    "baseline_jobs": "persons, mean from 2020-03-01",
}


class _Series(dict[str, Any]):
    """Works out the `rest` only if a chart on screen asks for one of them."""

    def __init__(self, rest: Callable[[], dict[str, Floats]], **series: Any) -> None:
        super().__init__(series)
        self._rest = rest

    def __missing__(self, name: str) -> Floats:
        self.update(rest := self._rest())
        return rest[name]


def run(parameters: SeirParameters, history: History | None = None) -> Result:
    return with_lists(_run(parameters, history or estimates.history(parameters.fit), True))


def sketch(parameters: SeirParameters) -> Result:
    """Without the three further runs that say how fragile the answer is, and why it turns."""
    return _run(parameters, estimates.history(parameters.fit), False)


def _run(parameters: SeirParameters, history: History, explain: bool) -> Result:
    actual, scenario = baseline(history, parameters), simulate(history, parameters)
    members = aggregate.membership(history, parameters.region)
    shown = slice(history.day(parameters.end) + 1)

    whole_period = {
        **aggregate.outcomes(history, scenario, members),
        **_baseline_series(history, actual, parameters.region),
    }
    series = {name: values[shown] for name, values in whole_period.items()}
    baseline_deaths, baseline_jobs = _baseline_by_state(history, actual, shown.stop)
    deaths, jobs = _by_state(history, scenario, shown.stop)
    states = {
        "population": history.setting.population,
        "deaths": deaths,
        "deaths_change": deaths - baseline_deaths,
        "baseline_jobs": baseline_jobs,
        "jobs_change": jobs - baseline_jobs,
    }
    summary = {
        "deaths": series["deaths_total"][-1],
        "deaths_change": series["deaths_total"][-1] - series["baseline_deaths_total"][-1],
        "jobs_change": states["jobs_change"] @ members,
        "baseline_deaths": series["baseline_deaths_total"][-1],
        "baseline_jobs_change": (baseline_jobs - history.workers) @ members,
    }

    def drivers() -> dict[str, Floats]:
        parts = aggregate.drivers(history, scenario, members)
        return {name: values[shown] for name, values in parts.items()}

    change = series["deaths_total"] - series["baseline_deaths_total"]
    turn = reversal(change, negligible_deaths(summary))
    if explain:
        series |= drivers()
        other_fear = "total" if parameters.fear == "recent" else "recent"
        other = simulate(history, parameters.model_copy(update={"fear": other_fear})).epidemic
        summary["deaths_change_other_fear"] = (
            _total(other.deaths[shown]) - baseline_deaths
        ) @ members
        turn = turn and turn._replace(causes=causes(history, parameters, scenario, change, turn))
    return estimates.FITTED.sketch(
        parameters,
        summary=summary,
        series=_Series(drivers, date=iso_dates(history.first_day, history.days)[shown], **series),
        states={"state": list(history.regions), **states},
        units=UNITS,
        notes=notes(parameters, summary, series, turn),
        credits=publishers(effects.installed().sources)
        if parameters.effects == "estimated"
        else (),
    )


def _by_state(history: History, world: World, days: int) -> tuple[Floats, Floats]:
    """Deaths in all, and mean employment from the study's start."""
    employment = world.employment[history.day(STUDY_START) : days]
    return _total(world.epidemic.deaths[:days]), _total(employment) / len(employment)


_baseline_by_state = lru_cache(maxsize=8)(_by_state)


def _total(by_day: Floats) -> Floats:
    """Several times quicker than `sum(axis=0)` on rows this short."""
    return np.ones(len(by_day)) @ by_day


@lru_cache(maxsize=8)
def _baseline_series(history: History, actual: Baseline, region: str) -> dict[str, Floats]:
    outcomes = aggregate.outcomes(history, actual, aggregate.membership(history, region))
    return {f"baseline_{name}": values for name, values in outcomes.items()}
