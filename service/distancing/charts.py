"""The numbers behind each chart."""

from collections.abc import Callable
from functools import lru_cache, partial

from models.distancing.parameters import ISOLATION_COST, LATEST_ARRIVAL, DistancingParameters
from models.distancing.problem import Problem, SolveError
from models.distancing.simulate import Policy, remembered, respond, solve
from service.charts import Chart, rounded
from service.distancing.run import PATHS
from service.effort import heavy_work
from service.result import Result

LABELS = {
    "no_distancing": "No distancing",
    "equilibrium": "Voluntary",
    "planner": "Best plan",
    "other_optimum": "Second plan",
    "policy": "Your policy",
}
ARRIVALS = (1, *range(10, 150, 10), *range(150, 360, 15), *range(360, 721, 30), LATEST_ARRIVAL)
REWARDS = (
    0.0,
    *(step * 10**power / 10 for power in range(4) for step in (10, 15, 20, 25, 30, 40, 50, 60, 80)),
    10_000.0,
)
"""The stops of the reward's slider, and the points of its chart."""


def _drawn(result: Result) -> list[str]:
    return [path for path in PATHS if f"{path}_infected" in result.series]


def over_time(outcome: str, decimals: int, result: Result) -> Chart:
    names = [f"{path}_{outcome}" for path in _drawn(result)]
    columns = {name: rounded(result.series[name], decimals) for name in names}
    return Chart("day", rounded(result.series["day"], 0), columns)


def costs(result: Result) -> Chart:
    """Each path's cost, in days of complete isolation for each person."""
    paths = sorted(_drawn(result), key=lambda path: -result.summary[f"{path}_cost"])
    totals, efforts = (
        [result.summary[f"{path}_{name}"] / ISOLATION_COST for path in paths]
        for name in ("cost", "distancing_cost")
    )
    illness = [total - effort for total, effort in zip(totals, efforts, strict=True)]
    parts = {"illness": illness, "distancing": efforts, "total": totals}
    columns = {f"{name}_isolation_days": rounded(values, 3) for name, values in parts.items()}
    return Chart("path", [LABELS[path] for path in paths], columns)


def by_arrival(result: Result) -> Chart:
    problem = Problem.of(DistancingParameters.restored(result.parameters))
    return _by_arrival(problem._replace(arrival=0))


def by_reward(result: Result) -> Chart:
    """Empty of values before a treatment, which has no reward."""
    parameters = DistancingParameters.restored(result.parameters)
    return reward_curve(Problem.of(parameters), Policy.of(parameters)._replace(reward=0.0))


@lru_cache(maxsize=32)
def _by_arrival(problem: Problem) -> Chart:
    paths = ("no_distancing", "equilibrium", "planner")
    columns: dict[str, list[float | None]] = {f"{path}_isolation_days": [] for path in paths}
    with heavy_work() as checkpoint:
        for day in ARRIVALS:
            checkpoint()
            try:
                solved = solve(problem._replace(arrival=day))
                found = rounded([getattr(solved, path).cost / ISOLATION_COST for path in paths], 3)
            except SolveError:
                found = [None] * len(paths)
            for column, value in zip(columns.values(), found, strict=True):
                column.append(value)
    return Chart("arrival", ARRIVALS, columns)


@lru_cache(maxsize=32)
def reward_curve(problem: Problem, lockdown: Policy) -> Chart:
    """The share of the gap to the planner that each reward closes, on top of the lockdown."""
    closed: list[float | None] = [None] * len(REWARDS)
    with heavy_work() as checkpoint:
        for index, reward in enumerate(() if problem.cures else REWARDS):
            checkpoint()
            try:
                response = respond(problem, lockdown._replace(reward=reward))
                closed[index] = round(remembered(problem).gap_closed(response), 4) + 0.0
            except SolveError:
                continue
    days = rounded([reward / ISOLATION_COST for reward in REWARDS], 0)
    return Chart("reward_isolation_days", days, {"gap_closed": closed, "reward": list(REWARDS)})


CHARTS: dict[str, Callable[[Result], Chart]] = {
    "distancing": partial(over_time, "distancing", 4),
    "infected": partial(over_time, "infected", 7),
    "deaths_total": partial(over_time, "deaths_total", 0),
    "employment": partial(over_time, "employment", -3),
    "costs": costs,
    "by_arrival": by_arrival,
    "by_reward": by_reward,
}
SLOW_CHARTS = frozenset({"by_arrival", "by_reward"})
