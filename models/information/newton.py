"""Least squares for a model that runs many guesses at once, and whose misfits stay large."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from models.arrays import Floats

STEP = 1e-4
DAMPINGS = np.geomspace(1e-3, 1e9, 13)
MOST_ROUNDS = 2000
ROUNDS_A_HESSIAN = 8
Residuals = Callable[[Floats], Floats]
"""From guesses as [unknown, lane] to misfits as [observation, lane]."""


class Solution(NamedTuple):
    cost: float
    guess: Floats
    converged: bool


def minimise(residuals: Residuals, start: Floats, tolerance: float) -> Solution:
    """Descend until no step cuts the sum of squares by the share `tolerance`.

    Gauss-Newton is safe far from the optimum, but crawls near it when misfits are large. So each
    round tries Newton's step too, both at every damping, and takes the best.
    """
    guess, bends = start, np.zeros((len(start), len(start)))
    for round_ in range(MOST_ROUNDS):
        nudges = STEP * np.eye(len(guess))
        found = residuals(guess[:, None] + np.hstack([np.zeros((len(guess), 1)), nudges, -nudges]))
        here, (up, down) = found[:, 0], np.hsplit(found[:, 1:] - found[:, :1], 2)
        if round_ % ROUNDS_A_HESSIAN == 1:
            bends = _bends(residuals, guess, here, here @ up, here @ down)
        slopes = (up - down) / (2 * STEP)
        gradient, gauss = slopes.T @ here, slopes.T @ slopes
        steps = np.hstack([_steps(curvature, gradient) for curvature in (gauss, gauss + bends)])
        costs = (residuals(guess[:, None] + steps) ** 2).sum(axis=0)
        best, cost = int(np.nanargmin(costs)), float(here @ here)
        if costs[best] < cost:
            guess = guess + steps[:, best]
        if cost - costs[best] <= tolerance * cost:
            return Solution(min(cost, costs[best]), guess, True)
    return Solution(costs[best], guess, False)


def _bends(residuals: Residuals, guess: Floats, here: Floats, up: Floats, down: Floats) -> Floats:
    """The sum of each misfit times its Hessian, which is what Gauss-Newton leaves out."""
    nudges, (row, column) = STEP * np.eye(len(guess)), np.triu_indices(len(guess), 1)
    both = here @ (residuals(guess[:, None] + nudges[:, row] + nudges[:, column]) - here[:, None])
    bends = np.diag(up + down)
    bends[row, column] = bends[column, row] = both - up[row] - up[column]
    return bends / STEP**2


def _steps(curvature: Floats, gradient: Floats) -> Floats:
    """As [unknown, damping]. Where the cost curves down, the step still goes downhill."""
    sizes, axes = np.linalg.eigh(curvature)
    return -axes @ ((gradient @ axes)[:, None] / (abs(sizes)[:, None] + DAMPINGS))
