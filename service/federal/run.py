"""One scenario, as a result."""

from functools import lru_cache

import numpy as np

from models.arrays import Floats
from models.federal.country import DEATH, ORDERS
from models.federal.history import History
from models.federal.kernel import Epidemic
from models.federal.parameters import FederalParameters
from models.federal.simulate import Plan, planned, reproduction, simulate
from models.seir.parameters import STUDY_START
from service.federal import estimates, jobs
from service.federal.notes import notes
from service.result import Result
from service.words import iso_dates

sources = estimates.FITTED.sources
BAND_DEVIATIONS = 2

OUTCOME_UNITS = {
    "deaths_daily": "persons a day",
    "deaths_total": "persons",
    "infections_daily": "persons a day",
    "reproduction": "infections per infection",
    **{f"{name}_coverage": "share of people under the order" for name in ORDERS},
    "borrowed_employment": "persons, from the seir model",
}
UNITS = {
    **OUTCOME_UNITS,
    **{f"baseline_{name}": unit for name, unit in OUTCOME_UNITS.items()},
    **{
        f"{name}_{side}": f"{OUTCOME_UNITS[name]}, {side}est with half, assumed or double effects"
        for name in ("deaths_daily", "deaths_total")
        for side in ("low", "high")
    },
    "baseline_reproduction_low": "infections per infection, less two standard deviations",
    "baseline_reproduction_high": "infections per infection, plus two standard deviations",
    "deaths": "persons",
    "baseline_deaths": "persons",
    "deaths_change": "persons",
    "deaths_change_weak": "persons, if orders have half the effect",
    "deaths_change_strong": "persons, if orders have double the effect",
    "borrowed_jobs_change": "persons, mean from 2020-03-01, from the seir model",
    "population": "persons",
}


def run(parameters: FederalParameters, history: History | None = None) -> Result:
    history = history or estimates.history()
    outcome, region = simulate(history, parameters), parameters.region
    members, last = history.members(region), history.day(parameters.end)
    shown = slice(last + 1)
    actual = _baseline_series(history, region)
    numbers = reproduction(history, outcome.plan, parameters.effects, outcome.central)

    jobs_change = np.zeros(history.days)
    if (by_state := jobs.employment_change(parameters)) is not None:
        jobs_change = by_state @ (members * history.members(parameters.acting))
    daily = DEATH * np.array([epidemic.infected @ members for epidemic in outcome[1:]])
    total = daily.cumsum(axis=1)
    whole_period = {
        **_outcomes(history, outcome.plan, outcome.central, numbers, members),
        "borrowed_employment": actual["baseline_borrowed_employment"] + jobs_change,
        **actual,
        "deaths_daily_low": daily.min(axis=0),
        "deaths_daily_high": daily.max(axis=0),
        "deaths_total_low": total.min(axis=0),
        "deaths_total_high": total.max(axis=0),
    }
    series = {name: values[shown] for name, values in whole_period.items()}
    deaths, weak, strong = total[:, last].tolist()
    baseline_deaths = float(series["baseline_deaths_total"][-1])
    summary = {
        "deaths": deaths,
        "deaths_change": deaths - baseline_deaths,
        "baseline_deaths": baseline_deaths,
        "deaths_change_weak": weak - baseline_deaths,
        "deaths_change_strong": strong - baseline_deaths,
        "borrowed_jobs_change": float(jobs_change[history.day(STUDY_START) : shown.stop].mean()),
    }
    ours, theirs = (
        DEATH * epidemic.infected[shown].sum(axis=0)
        for epidemic in (outcome.central, history.baseline)
    )
    return estimates.FITTED.result(
        parameters,
        summary=summary,
        series={"date": iso_dates(history.first_day, history.days)[shown]} | series,
        states={
            "state": list(history.regions),
            "population": history.country.population,
            "deaths": ours,
            "baseline_deaths": theirs,
            "deaths_change": (ours - theirs),
            "reproduction": numbers[last],
            **{name: panel[last] for name, panel in _past_reproduction(history).items()},
        },
        units=UNITS,
        notes=notes(parameters, summary, series),
    )


def _outcomes(
    history: History, plan: Plan, epidemic: Epidemic, numbers: Floats, members: Floats
) -> dict[str, Floats]:
    """A place's reproduction number is the mean over its infected people."""
    infected, people = epidemic.infected @ members, history.country.population * members
    coverage = (plan.in_force @ people / people.sum()).clip(0, 1)
    return {
        "deaths_daily": DEATH * infected,
        "deaths_total": (DEATH * infected).cumsum(),
        "infections_daily": epidemic.infections @ members,
        "reproduction": (numbers * epidemic.infected) @ members / infected,
        **{f"{name}_coverage": share for name, share in zip(ORDERS, coverage, strict=True)},
    }


def _band(number: Floats, error: Floats) -> dict[str, Floats]:
    return {
        "reproduction": number,
        "reproduction_low": np.maximum(number - BAND_DEVIATIONS * error, 0),
        "reproduction_high": number + BAND_DEVIATIONS * error,
    }


@lru_cache(maxsize=1)
def _past_reproduction(history: History) -> dict[str, Floats]:
    numbers = history.reproduction_per_susceptible * history.baseline.susceptible
    errors = np.column_stack([history.reproduction_error[state] for state in history.regions])
    return {f"baseline_{name}": panel for name, panel in _band(numbers, errors).items()}


@lru_cache(maxsize=8)
def _baseline_series(history: History, region: str) -> dict[str, Floats]:
    members, plan = history.members(region), planned(history, FederalParameters())
    numbers = _past_reproduction(history)["baseline_reproduction"]
    outcomes = _outcomes(history, plan, history.baseline, numbers, members)
    outcomes["borrowed_employment"] = jobs.actual_employment() @ members
    outcomes |= _band(outcomes["reproduction"], history.reproduction_error[region])
    return {f"baseline_{name}": values for name, values in outcomes.items()}
