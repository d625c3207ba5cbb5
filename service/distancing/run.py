"""One scenario, as a result."""

import numpy as np

from models.arrays import Floats
from models.distancing.parameters import DistancingParameters
from models.distancing.problem import Problem, SolveError, distancing_cost
from models.distancing.simulate import WORKERS, Policy, daily, remembered, respond
from service.distancing.notes import notes
from service.result import Result
from service.scenario import FORMAT_VERSION, InputError
from service.version import VERSION

DATA_VERSION = "none"
SOURCES = [
    "Makris and Toxvaerd (2020), Great Expectations: Social Distancing in Anticipation of "
    "Pharmaceutical Innovations",
    "US Census Bureau (population)",
    "US Bureau of Labor Statistics (employment)",
]
PATHS = ("no_distancing", "equilibrium", "planner", "other_optimum", "policy")
LAST_DAYS = (90, 120, 150, 180, 240, 300, 365, 450, 550, 650, 800, 950, 1150, 1250)
"""The series end on the first of these that shows everything, so that the axis moves seldom."""
DECIMALS = {"distancing": 6, "infected": 12, "deaths_total": 2, "employment": 0}

_COST = "a person, discounted, where a day of complete isolation costs 0.5"
_PATH_UNITS = {
    "distancing": "share of contacts given up by those who can still be infected",
    "infected": "share of people",
    "deaths_total": "persons, illustrative",
    "employment": "persons, illustrative",
    "cost": f"cost of illness and distancing {_COST}",
    "distancing_cost": f"cost of distancing alone {_COST}",
    "peak": "share of people infected at once",
    "ever_infected": "share of people",
    "deaths": "persons, illustrative",
    "jobs_change": "persons against no epidemic, mean until infection ends, illustrative",
}
UNITS = {
    "day": "days from the start",
    **{f"{path}_{name}": unit for path in PATHS for name, unit in _PATH_UNITS.items()},
    "cost_gap": f"the equilibrium's cost less the planner's {_COST}",
    "policy_shortfall": f"the policy's cost less the planner's {_COST}",
    "policy_gap_closed": "share of cost_gap that the policy saves; 0 if the gap is negligible",
    "planner_optima": "local optima found",
}


def run(parameters: DistancingParameters) -> Result:
    """The summary always has every name. Without a policy or a second optimum, their figures are
    the equilibrium's and the planner's, and their series are left out.
    """
    problem, policy = Problem.of(parameters), Policy.of(parameters)
    try:
        solved = remembered(problem)
        solutions = {
            "no_distancing": solved.no_distancing,
            "equilibrium": solved.equilibrium,
            "planner": solved.planner,
            **({"other_optimum": solved.optima[1]} if len(solved.optima) > 1 else {}),
            **({"policy": respond(problem, policy)} if policy != Policy() else {}),
        }
    except SolveError as error:
        message = f"This scenario has no answer to show: {error}. Try slightly different values."
        raise InputError(message) from error

    whole = {name: daily(parameters, item, LAST_DAYS[-1]) for name, item in solutions.items()}
    last_day = _last_day(problem, list(whole.values()))
    series = {
        f"{path}_{name}": np.round(values[: last_day + 1], DECIMALS[name])
        for path, outcomes in whole.items()
        for name, values in outcomes.items()
    }
    summary: dict[str, float] = {}
    grid = problem.grid()
    for path in PATHS:
        source = path if path in solutions else "equilibrium" if path == "policy" else "planner"
        solution, at_work = solutions[source], whole[source]["employment"][: problem.horizon + 1]
        summary |= {
            f"{path}_cost": solution.cost,
            f"{path}_distancing_cost": distancing_cost(grid, solution.path),
            f"{path}_peak": series[f"{source}_infected"].max(),
            f"{path}_ever_infected": 1 - solution.path.susceptible[-1],
            f"{path}_deaths": series[f"{source}_deaths_total"][-1],
            f"{path}_jobs_change": float(np.trapezoid(at_work - WORKERS)) / problem.horizon,
        }
    summary |= {
        "cost_gap": solved.equilibrium.cost - solved.planner.cost,
        "policy_shortfall": summary["policy_cost"] - solved.planner.cost,
        "policy_gap_closed": solved.gap_closed(solutions.get("policy", solved.equilibrium)),
        "planner_optima": len(solved.optima),
    }
    # Built without validation, which would copy every series.
    return Result.model_construct(
        model="distancing",
        parameters=parameters.model_dump(mode="json"),
        summary={name: float(value) for name, value in summary.items()},
        series={
            "day": np.arange(last_day + 1.0).tolist(),
            **{name: values.tolist() for name, values in series.items()},
        },
        states={},
        units=UNITS,
        notes=notes(parameters, summary, series),
        sources=SOURCES,
        versions={"model": VERSION, "data": DATA_VERSION, "scenario": FORMAT_VERSION},
    )


def _last_day(problem: Problem, paths: list[dict[str, Floats]]) -> int:
    """Past the arrival, any distancing, and all but one in 1,000 of each path's days of illness."""
    needed = problem.arrival + 10
    for path in paths:
        illness = np.cumsum(path["infected"])
        eventful = (illness < 0.999 * illness[-1]) | (path["distancing"] > 0.001)
        needed = max(needed, int(np.flatnonzero(eventful).max(initial=0)) + 5)
    return next(day for day in LAST_DAYS if day >= needed)
