"""The numbers in each chart of the econ-sir page."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np

from models.econ_sir import search
from models.econ_sir.minimal import Minimal
from models.econ_sir.parameters import POLICIES, SAMPLE_END, EconSirParameters
from models.econ_sir.simulate import costs, counted_infection_cost
from service.charts import Chart, rounded
from service.econ_sir import scenario as remembered
from service.econ_sir.estimates import country, population, workers
from service.econ_sir.scenario import Scenario
from service.reported import reported
from service.result import Result

MEASURES = ("activity_barred", "mask_coverage", "vaccine_coverage")
EVER_INFECTED = np.arange(1, 950, 2) / 1000


def against_baseline(name: str, decimals: int, result: Result) -> Chart:
    """Reported points stop where the fit does: after that the scenarios are not history."""
    dates = result.series["date"]
    columns = {key: rounded(result.series[key], decimals) for key in (name, f"baseline_{name}")}
    points, last = reported(name, str(result.parameters["region"])), str(SAMPLE_END)
    if fitted := {day: round(value, decimals) for day, value in points.items() if day <= last}:
        columns[f"reported_{name}"] = list(map(fitted.get, map(str, dates)))
    return Chart("date", dates, columns)


def in_force(result: Result) -> Chart:
    columns = {name: rounded(result.series[name], 2) for name in MEASURES}
    return Chart("date", result.series["date"], columns)


def across_counties(name: str, result: Result) -> Chart:
    """The place as a whole, the baseline, and each decile of its counties."""
    scenario = Scenario.behind(result)
    spread = remembered.county_spread(scenario)
    series, scale, column = name, 1.0, name
    if name == "deaths":
        series, scale = "deaths_daily", 1e6 / population(scenario.region)
        column = "deaths_per_million"
    elif name == "employment":
        scale, column = 1 / workers(scenario.region), "employment_share"
    columns = {
        prefix + column: rounded(scale * np.array(result.series[prefix + series])[spread.days], 3)
        for prefix in ("", "baseline_")
    }
    for tenth, values in enumerate(spread.deciles[name], 1):
        columns[f"county_percentile_{10 * tenth}"] = rounded(values, 3)
    return Chart("date", [result.series["date"][day] for day in spread.days], columns)


def costs_by_policy(result: Result) -> Chart:
    parameters = EconSirParameters.restored(result.parameters)
    infection_cost = counted_infection_cost(country(parameters.fit), parameters)
    runs = [remembered.outcome(Scenario.of(parameters, kind)) for kind in POLICIES]
    illness, output = np.transpose([costs(run, infection_cost) for run in runs])
    columns = {"illness_cost": rounded(illness, 1), "output_cost": rounded(output, 1)}
    return Chart("policy", list(POLICIES), columns)


def frontier(horizon: str, result: Result) -> Chart:
    """A row for each number of deaths. Of rules that share one, that with most output is kept."""
    setting, policy, _, region = Scenario.behind(result)
    no_orders, *rules = remembered.possibilities(setting, policy.start, region)[horizon]
    own = search.outcomes(remembered.frontier_trials(setting, policy.start, region), policy)
    efficient = search.frontier([no_orders, *rules])

    def deaths(point: search.Outcome) -> int:
        return round(point.deaths * population(region))

    rows: dict[int, dict[str, float]] = {}
    for point in sorted([no_orders, *rules], key=lambda point: point.output):
        rows[deaths(point)] = {
            "frontier_output" if point in efficient else "other_rule_output": round(
                point.output, 4
            ),
            "lockdown_activity": point.policy.activity,
            "lockdown_trigger": point.policy.trigger,
        }
    for name, point in (("no_orders_output", no_orders), ("scenario_output", own[horizon])):
        rows.setdefault(deaths(point), {})[name] = round(point.output, 4)
    keys = sorted(rows)
    names = ("frontier_output", "other_rule_output", "no_orders_output", "scenario_output",
             "lockdown_activity", "lockdown_trigger")  # fmt: skip
    return Chart("deaths", keys, {name: [rows[key].get(name) for key in keys] for name in names})


def phase_diagram(result: Result) -> Chart:
    cost = float(result.parameters["example_cost"])
    columns = {"plain_infected": _infected(0.0), "cautious_infected": _infected(cost)}
    if cost >= 1:  # with less, the turning line is all but upright at herd immunity
        turning = rounded(Minimal(cost).nullcline(1 - EVER_INFECTED), 5)
        columns["turning_infected"] = [level or None for level in turning]
    return Chart("ever_infected", EVER_INFECTED.tolist(), columns)


@lru_cache(maxsize=64)
def _infected(cost: float) -> list[Any]:
    """The share infected now against the share ever infected, up to where the epidemic ends."""
    susceptible, infected = Minimal(cost).path()
    along = rounded(np.interp(EVER_INFECTED, 1 - susceptible, infected), 5)
    reached = int(np.searchsorted(EVER_INFECTED, 1 - susceptible[-1])) + 1
    return along[:reached] + [None] * (len(along) - reached)


CHARTS: dict[str, Callable[[Result], Chart]] = {
    "deaths_daily": partial(against_baseline, "deaths_daily", 1),
    "deaths_total": partial(against_baseline, "deaths_total", 0),
    "employment": partial(against_baseline, "employment", 0),
    "in_force": in_force,
    "costs": costs_by_policy,
    **{f"frontier_{horizon}": partial(frontier, horizon) for horizon in search.HORIZONS},
    **{
        f"county_{name}": partial(across_counties, name)
        for name in ("deaths", "employment", "output", "activity")
    },
    "phase": phase_diagram,
}
SLOW_CHARTS = frozenset({"costs", *(f"frontier_{horizon}" for horizon in search.HORIZONS)})
