"""The distancing that costs society least (section 2 of the paper).

The problem is not convex. Holding the virus down until help comes (suppression) and letting it
pass more slowly (mitigation) can each be better than anything near them, so both are tried.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from models.distancing.kernel import Grid, follow, improve
from models.distancing.problem import Problem, Solution, SolveError, empty_path, evaluate

MAX_ITERATIONS = 500
TOLERANCE = 1e-10
"""The share of the cost that a further Newton step may still promise to save."""
LEAST_DAMPING = 1e-3
STRIDES = (1.0, 0.5, 0.2, 0.05)
SAME_PLAN = 0.02
"""Plans whose distancing never differs by more than this are one optimum."""
HELD_PREVALENCES = np.geomspace(1e-7, 1, 15)


def optima(problem: Problem, grid: Grid, rivals: Sequence[Solution]) -> list[Solution]:
    """The distinct local optima, the best first. It costs no more than any of the `rivals`."""
    starts = [*rivals, *_holding_plans(problem, grid)]
    found: list[Solution] = []
    for solution in sorted((descend(grid, start) for start in starts), key=lambda end: end.cost):
        gaps = (np.abs(solution.path.distancing - other.path.distancing).max() for other in found)
        if all(gap > SAME_PLAN for gap in gaps):
            found.append(solution)
    return found


def descend(grid: Grid, start: Solution) -> Solution:
    """Damped Newton steps from a plan to a local optimum, each of which lowers the cost.

    It ends only where the undamped problem is convex, so never on a saddle.
    """
    (plan, cost), trial = evaluate(grid, start.path.distancing), empty_path(grid)
    gains = np.empty((len(grid.contagion), 3))
    damping = 0.0
    for _ in range(MAX_ITERATIONS):
        saving = improve(grid, plan, damping, gains)
        if 0 <= saving <= TOLERANCE * cost:
            if damping == 0:
                return Solution(plan, cost)
            damping = 0.0
            continue
        for stride in STRIDES if saving > 0 else ():
            trial_cost = follow(grid, plan, gains, stride, trial)
            if cost - trial_cost > 0.05 * stride * saving:
                plan, trial, cost = trial, plan, trial_cost
                if stride == 1:
                    damping = damping / 4 if damping > LEAST_DAMPING else 0.0
                break
        else:
            damping = max(5 * damping, 10 * LEAST_DAMPING)
    raise SolveError("the planner's optimum did not converge")


def _holding_plans(problem: Problem, grid: Grid) -> Iterator[Solution]:
    """Plans that keep infections rare until masks come, until the innovation, and to the end.

    Each is eased for as long as that lowers its cost, which leaves it close to its own optimum.
    From further off, a Newton step can leap over that and land near another.
    """
    ends = {problem.arrival, problem.horizon}
    if 0 < problem.mask_start < problem.horizon:
        ends.add(problem.mask_start)
    for end in sorted(ends):
        # Distancing in proportion to beta is the cheapest way to cut growth by a given amount.
        shape = np.where(problem.times < end, grid.contagion, 0.0)
        growth = grid.step * np.sum(shape[problem.times < end] - grid.recovery)
        excess = growth - np.log(HELD_PREVALENCES / grid.initial_infected)
        levels = np.unique(np.maximum(excess, 0))[::-1] / (grid.step * shape @ shape)
        plans = (evaluate(grid, np.minimum(level * shape, 1)) for level in levels)
        best = next(plans)
        for plan in plans:
            if plan.cost > best.cost:
                break
            best = plan
        yield best
