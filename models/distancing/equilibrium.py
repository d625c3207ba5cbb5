"""What people choose for themselves, foreseeing the epidemic that their choices make.

The value of being infected has a closed form, so the whole equilibrium hangs on one number: what a
susceptible person expects the epidemic to cost. That lies between minus the reward and the cost of
an infection, so a root is always bracketed.
"""

from collections.abc import Callable

import numpy as np

from models.arrays import Floats
from models.distancing.kernel import Grid, shoot
from models.distancing.problem import Solution, SolveError, empty_path, evaluate

MAX_SHOTS = 100
TOLERANCE = 1e-13
"""Of the range of expectations. Tight, as an error is borne by the few who are left uninfected."""


def equilibrium(grid: Grid, floor: Floats | None = None, reward: float = 0.0) -> Solution:
    """`floor` is the distancing that a lockdown demands in each step. The reward is a transfer,
    and so no part of the cost.
    """
    least = np.zeros_like(grid.contagion) if floor is None else floor
    path = empty_path(grid)

    def surplus(expected: float) -> float:
        return shoot(grid, least, float(reward), expected, path)

    low, high = expectations(grid, least, reward)
    surplus(_root(surplus, low, high))
    return evaluate(grid, path.distancing)


def expectations(grid: Grid, floor: Floats, reward: float) -> tuple[float, float]:
    """Less and more than anyone can expect to bear. A lockdown adds to the worst case."""
    most = grid.initial_harm + grid.step * float(floor @ floor) / 2
    margin = 0.01 * (most + reward)
    return -reward - margin, most + margin


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    """The Illinois method, for a function that is negative at `low` and positive at `high`."""
    kept, at_kept, latest, at_latest = low, function(low), high, function(high)
    tolerance = TOLERANCE * (high - low)
    for _ in range(MAX_SHOTS if at_kept < 0 < at_latest else 0):
        point = latest - at_latest * (latest - kept) / (at_latest - at_kept)
        value = function(point)
        if abs(value) <= tolerance:
            return point
        if (value > 0) == (at_latest > 0):
            at_kept /= 2
        else:
            kept, at_kept = latest, at_latest
        latest, at_latest = point, value
    raise SolveError("the equilibrium did not converge")
