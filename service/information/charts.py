"""The numbers in each chart of the information page."""

from collections.abc import Callable
from functools import partial

import numpy as np

from models.information.simulate import Effect, relative_cost
from service.charts import Chart, in_force, rounded
from service.information.reported import reported
from service.result import Result
from service.seir.charts import against_history, by_state

CAUSES = {"voluntary": "People's own caution", "lockdown": "Lockdowns"}


def with_points(name: str, decimals: int, result: Result) -> Chart:
    """For the series whose reported figures only this model reads."""
    chart = against_history(name, decimals, result)
    if points := reported(name, str(result.parameters["region"])):
        chart.columns[f"reported_{name}"] = [
            round(points[day], decimals) if day in points else None for day in chart.keys
        ]
    return chart


def lives_saved(result: Result) -> Chart:
    """Under both values of `fatality`, whichever of them the other charts show."""
    suffixes = ("", "_other_fit") if result.parameters["fatality"] == "free" else ("_other_fit", "")
    columns = {
        f"lives_saved_{fatality}_fatality": rounded(
            [result.summary[f"{cause}_lives_saved{suffix}"] for cause in CAUSES], 0
        )
        for fatality, suffix in zip(("free", "low"), suffixes, strict=True)
    }
    return Chart("cause", list(CAUSES.values()), columns)


def per_100k(count: str, result: Result) -> Chart:
    return by_state(f"{count}_per_100k", count, "population", 100_000, 1, result)


def state_costs(result: Result) -> dict[str, float]:
    """Equation 36 for each state where it is defined, from the least to the greatest."""
    lockdown, voluntary = (
        Effect(*(np.array(result.states[f"{cause}_{part}"]) for part in Effect._fields))
        for cause in ("lockdown", "voluntary")
    )
    costs = zip(relative_cost(lockdown, voluntary).tolist(), result.states["state"], strict=True)
    return {str(state): cost for cost, state in sorted(c for c in costs if np.isfinite(c[0]))}


def cost(result: Result) -> Chart:
    costs = state_costs(result)
    states = [*costs, *(state for state in result.states["state"] if state not in costs)]
    values = [float(f"{costs[state]:.3g}") if state in costs else None for state in states]
    return Chart("state", states, {"lockdown_relative_cost": values})


CHARTS: dict[str, Callable[[Result], Chart]] = {
    "deaths_total": partial(against_history, "deaths_total", 0),
    "deaths_daily": partial(against_history, "deaths_daily", 2),
    "cases_total": partial(with_points, "cases_total", 0),
    "mobility": partial(with_points, "mobility", 3),
    "employment": partial(against_history, "employment", 0),
    "in_force": in_force,
    "lives_saved": lives_saved,
    "lockdown_map": partial(per_100k, "lockdown_lives_saved"),
    "voluntary_map": partial(per_100k, "voluntary_lives_saved"),
    "deaths_map": partial(per_100k, "deaths_change"),
    "relative_cost": cost,
}
