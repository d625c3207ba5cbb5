"""One scenario, as a result."""

from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache

import numpy as np

from models.arrays import Floats
from models.econ_sir.common import as_reported
from models.econ_sir.country import outflow
from models.econ_sir.parameters import FIRST_DAY, LAST_DAY, EconSirParameters, day_number
from models.econ_sir.simulate import costs, counted_infection_cost, reported_deaths
from service.econ_sir import estimates
from service.econ_sir.notes import notes
from service.econ_sir.scenario import Scenario, outcome
from service.result import Result
from service.words import iso_dates

sources = estimates.FITTED.sources
COST = "days of normal output a person"
COMPARED = {
    "deaths_daily": "persons a day, on the day of the report",
    "deaths_total": "persons, as reported",
    "activity": "share of normal",
    "output": "share of normal",
    "employment": "persons",
    "deaths": "persons, from 2020-02-15",
    "output_loss": "share of normal output, mean from 2020-02-15",
    "welfare": f"{COST}: output less the cost of illness, from 2020-02-15",
    "illness_cost": COST,
    "output_cost": COST,
    "ever_infected": "share of people",
}
UNITS = {
    **COMPARED,
    **{f"baseline_{name}": unit for name, unit in COMPARED.items()},
    "deaths_change": "persons",
    "jobs_change": "persons, mean from 2020-02-15",
    "output_change": "share of normal output, mean from 2020-02-15",
    "welfare_change": COST,
    "rule_activity": "share of normal activity that the best rule allows at its strictest",
    "rule_trigger": "infected per million at which the best rule is strictest",
    "infections_daily": "persons a day",
    "cases_daily": "persons a day, as reported",
    "activity_barred": "share of normal activity that orders forbid",
    "mask_coverage": "share of people under the mandate",
    "vaccine_coverage": "share of people offered a vaccine",
}
DECIMALS = {"deaths_daily": 3, "deaths_total": 3, "activity": 5, "output": 5, "employment": 0}
"""Five years of unrounded days would more than double the size of a result."""


def run(parameters: EconSirParameters) -> Result:
    scenario = Scenario.of(parameters)
    baseline = scenario.baseline()
    with ThreadPoolExecutor(1) as beside:  # kernels release the GIL, so a free core halves the wait
        pending = beside.submit(compared_series, baseline)
        compared_series(scenario)
        pending.result()
    ours, theirs = both_series(scenario, parameters.job_effect)
    summary = summarise(scenario, parameters)
    if parameters.policy == "optimal":
        summary["rule_activity"] = scenario.policy.activity
        summary["rule_trigger"] = scenario.policy.trigger
    series = {
        **ours,
        **{f"baseline_{name}": values for name, values in theirs.items()},
        **_further_series(scenario),
    }
    return estimates.FITTED.result(
        parameters,
        summary=summary,
        series={"date": iso_dates(FIRST_DAY, day_number(LAST_DAY) + 1)[: scenario.days], **series},
        states={},
        units=UNITS,
        notes=notes(parameters, summary, series),
    )


def summarise(scenario: Scenario, parameters: EconSirParameters) -> dict[str, float]:
    baseline, cost = scenario.baseline(), counted_infection_cost(scenario.country, parameters)
    ours, theirs = _summary(scenario, cost), _summary(baseline, cost)
    jobs = np.subtract(
        *(each["employment"] for each in both_series(scenario, parameters.job_effect))
    )
    return {
        **ours,
        **{f"baseline_{name}": value for name, value in theirs.items()},
        "deaths_change": ours["deaths"] - theirs["deaths"],
        "jobs_change": float(jobs.mean()),
        "output_change": theirs["output_loss"] - ours["output_loss"],
        "welfare_change": ours["welfare"] - theirs["welfare"],
    }


def both_series(scenario: Scenario, job_effect: float) -> list[dict[str, Floats]]:
    """The scenario's and its baseline's, with `job_effect` times the fitted loss of jobs."""
    normal = estimates.workers(scenario.region)
    return [
        series | {"employment": (normal + job_effect * (series["employment"] - normal)).round()}
        for series in map(compared_series, (scenario, scenario.baseline()))
    ]


@lru_cache(maxsize=8)
def compared_series(scenario: Scenario) -> dict[str, Floats]:
    totals, country = outcome(scenario).totals, scenario.country
    deaths = estimates.population(scenario.region) * reported_deaths(country, totals["symptomatic"])
    series = {
        "deaths_daily": deaths,
        "deaths_total": deaths.cumsum(),
        "activity": totals["activity"],
        "output": totals["output"],
        "employment": estimates.workers(scenario.region)
        * country.jobs.employment(totals["output"]),
    }
    return {name: values.round(DECIMALS[name]) for name, values in series.items()}


def _further_series(scenario: Scenario) -> dict[str, Floats]:
    totals, common, days = outcome(scenario).totals, scenario.country.common, scenario.days
    people = estimates.population(scenario.region)
    cases = as_reported(outflow(totals["asymptomatic"], common.onset) * common.reporting(days))
    return {
        "infections_daily": (people * totals["infections"]).round(1),
        "cases_daily": (people * cases).round(1),
        "activity_barred": (1 - totals["allowed"]).clip(0, 1).round(4),
        "mask_coverage": (np.arange(days) >= scenario.setting.mask_start).astype(float),
        "vaccine_coverage": scenario.setting.vaccine_offered(days).round(4),
    }


def _summary(scenario: Scenario, infection_cost: float | None) -> dict[str, float]:
    cost = costs(outcome(scenario), infection_cost)
    return {
        "deaths": float(compared_series(scenario)["deaths_total"][-1]),
        "output_loss": cost.output / scenario.days,
        "welfare": scenario.days - sum(cost),
        "illness_cost": cost.illness,
        "output_cost": cost.output,
        "ever_infected": float(outcome(scenario).totals["infections"].sum()),
    }
