"""Find a better plan: the rules for closing that no other beats on deaths, jobs and schooling.

Every rule can be followed without hindsight: it closes at the alarm for a set time, or by how
full the hospitals are. All their combinations are tried.
"""

from collections.abc import Mapping
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from models.arrays import Floats, Ints
from models.plan.kernel import run_epidemic
from models.plan.orders import CLOSURES
from models.plan.parameters import CLOSING, PlanParameters
from models.plan.simulate import NO_POLICY, inputs, place_of, schedule
from service.charts import Chart, rounded
from service.effort import heavy_work
from service.plan.estimates import world
from service.plan.quick import scenario_of, totals
from service.plan.stress import SURPRISES, under_surprises
from service.plan.words import in_full
from service.result import Result, Value
from service.scenario import to_query
from service.words import sentence_case

RULES: tuple[Mapping[str, Any], ...] = (
    {"mode": "none"},
    *({"mode": "trigger", "trigger": level} for level in (0.5, 0.25, 0.1, 0.03, 0.01)),
    *({"mode": "trigger", "trigger": level, "strength": 0.5} for level in (0.5, 0.25, 0.1, 0.03)),
    *({"mode": "national", "days": days} for days in (60, 180, 365)),
)
"""For each closure. None is stricter than in 2020."""
COSTS = ("deaths", "job_months_lost", "school_days_lost")
OFFERED = 60
WORTH_SAYING = 0.01
"""A plan with fewer deaths by less than this share is no better on deaths."""
BETTER = "Fewer deaths for no more lost work or school"
NO_CLOSURES = {name: NO_POLICY[name] for name in CLOSING}


class Tried(NamedTuple):
    plans: list[tuple[int, ...]]
    """Each closure's place in `RULES`."""
    costs: Floats
    """[plan, cost]."""
    days_over: Floats


def values_of(plan: tuple[int, ...]) -> dict[str, Value]:
    rules = zip(CLOSURES, plan, strict=True)
    return {f"{name}_{part}": value for name, rule in rules for part, value in RULES[rule].items()}


@lru_cache(maxsize=16)
def try_all(context: PlanParameters) -> Tried:
    """Only the orders differ between plans, so the kernel's other inputs are made once."""
    given, place = inputs(world(), context), place_of(world(), context)
    alike = [context.model_copy(update=values_of((rule,) * 3)) for rule in range(len(RULES))]
    tables = [schedule(parameters, given.society.spare_beds) for parameters in alike]
    plans, found = list(product(range(len(RULES)), repeat=len(CLOSURES))), []
    with heavy_work() as checkpoint:
        for plan in plans:
            checkpoint()
            for row, rule in enumerate(plan):
                given.orders.scheduled[row] = tables[rule][0][row]
                given.orders.rules[row] = tables[rule][1][row]
            figures = totals(place, run_epidemic(*given))
            found.append([figures[name] for name in (*COSTS, "days_over_capacity")])
    table = np.array(found)
    return Tried(plans, table[:, :-1], table[:, -1])


def unbeaten(costs: Floats) -> Ints:
    """The rows that no other matches or betters on every cost. Of equal rows, the first."""
    kept: list[int] = []
    for row in np.lexsort(costs.T[::-1]):
        if not (costs[kept] <= costs[row]).all(axis=1).any():
            kept.append(row)
    return np.array(kept, int)


def picks(costs: Floats, yours: Floats) -> dict[str, int | None]:
    """Which row answers each of the usual questions."""
    deaths, jobs, school = costs.T
    slack = 1e-9 * yours + 1e-9

    def fewest_deaths(allowed: Any) -> int | None:
        """Of those with about the fewest, the one that costs the fewest jobs."""
        if not allowed.any():
            return None
        near = allowed & (deaths <= deaths[allowed].min() * (1 + WORTH_SAYING))
        return int(np.where(near, jobs, np.inf).argmin())

    cheaper = (jobs <= yours[1] + slack[1]) & (school <= yours[2] + slack[2])
    return {
        BETTER: fewest_deaths(cheaper & (deaths < yours[0] * (1 - WORTH_SAYING))),
        "Fewest deaths": fewest_deaths(np.ones(len(costs), bool)),
        "Fewest deaths with schools open": fewest_deaths(school == 0),
        "Least lost work": int(jobs.argmin()),
    }


def chart(result: Result) -> Chart:
    """The frontier, from fewest deaths. Only a plan that answers a question is put under stress."""
    parameters = scenario_of(result)
    context = parameters.model_copy(update=NO_CLOSURES)
    tried = try_all(context.model_copy(update={"within_beds": False}))
    rows = np.arange(len(tried.plans))
    if parameters.within_beds:
        rows = rows[tried.days_over == tried.days_over.min()]
    rows = rows[unbeaten(tried.costs[rows])]
    answers = picks(tried.costs[rows], np.array([result.summary[name] for name in COSTS]))
    chosen = {index for index in answers.values() if index is not None}
    shown = sorted(_spread(tried.costs[rows], chosen))
    plans = [context.model_copy(update=values_of(tried.plans[rows[index]])) for index in shown]
    stressed = [
        under_surprises(plan) if index in chosen else {}
        for index, plan in zip(shown, plans, strict=True)
    ]
    columns: dict[str, list[Any]] = {
        **{name: rounded(tried.costs[rows[shown], at], 0) for at, name in enumerate(COSTS)},
        "days_over_capacity": rounded(tried.days_over[rows[shown]], 0),
        **{
            f"deaths_if_{name}": [
                round(runs[name]["deaths"]) if name in runs else None for runs in stressed
            ]
            for name in SURPRISES
        },
        "answers": [
            "; ".join(ask for ask, at in answers.items() if at == index) for index in shown
        ],
        "query": [to_query(plan.changes()) for plan in plans],
    }
    return Chart("plan", [sentence_case(in_full(plan)) for plan in plans], columns)


def _spread(costs: Floats, chosen: set[int]) -> set[int]:
    """`chosen`, and then whichever is farthest from those already taken."""
    points, taken = costs / np.maximum(np.ptp(costs, axis=0), 1e-9), set(chosen)
    gaps = np.linalg.norm(points[:, None] - points[sorted(taken)], axis=2).min(axis=1)
    while len(taken) < OFFERED and gaps.max() > 0.02:
        taken.add(far := int(gaps.argmax()))
        gaps = np.minimum(gaps, np.linalg.norm(points - points[far], axis=1))
    return taken
