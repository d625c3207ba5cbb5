"""A scenario as the solvers see it, and what they return."""

from typing import NamedTuple, Self

import numpy as np

from models.arrays import Floats
from models.distancing.kernel import Grid, Path, follow
from models.distancing.parameters import DistancingParameters

DISCOUNT_RATE = 0.05 / 365
STEPS_A_DAY = 4
LAST_DAY = 1095
"""The day on which a perfect vaccine follows an imperfect one, so that the problem ends."""
_NO_GAINS = np.empty((0, 3))


class SolveError(ArithmeticError):
    """A solver stopped short of its answer."""


class Problem(NamedTuple):
    """All that the planner's optimum depends on."""

    cures: bool
    arrival: int
    beta: float
    gamma: float
    initial_infected: float
    illness_cost: float
    mask_start: int
    mask_effect: float
    vaccine_efficacy: float
    steps_a_day: int = STEPS_A_DAY

    @classmethod
    def of(cls, parameters: DistancingParameters) -> Self:
        cures = parameters.innovation == "treatment"
        return cls(
            cures,
            parameters.arrival,
            parameters.beta,
            parameters.gamma,
            parameters.initial_infected,
            parameters.illness_cost,
            parameters.mask_start if parameters.mask_effect else 0,
            parameters.mask_effect,
            1.0 if cures else parameters.vaccine_efficacy,
        )

    @property
    def horizon(self) -> int:
        """The day after which nobody is infected, and so nobody distances."""
        return self.arrival if self.vaccine_efficacy == 1 else LAST_DAY

    @property
    def times(self) -> Floats:
        """The middle of each step, in days."""
        return (np.arange(self.horizon * self.steps_a_day) + 0.5) / self.steps_a_day

    def harm(self, times: Floats) -> Floats:
        """What an infection costs the person who catches it, from equations 18, 23 and 25:

        cost / (rho + gamma), times 1 - exp(-(rho + gamma)(T - t)) if a treatment comes at T.
        """
        rate = DISCOUNT_RATE + self.gamma
        uncured = -np.expm1(-rate * (self.arrival - times)) if self.cures else np.ones_like(times)
        return self.illness_cost / rate * uncured

    def grid(self) -> Grid:
        """An imperfect vaccine multiplies beta by its failure rate (section 3), as masks do."""
        times = self.times
        masked = np.where(times > self.mask_start, 1 - self.mask_effect, 1.0)
        vaccinated = np.where(times > self.arrival, 1 - self.vaccine_efficacy, 1.0)
        return Grid(
            contagion=self.beta * masked * vaccinated,
            harm=self.harm(times),
            discount=np.exp(-DISCOUNT_RATE * times),
            step=1 / self.steps_a_day,
            recovery=float(self.gamma),
            discount_rate=DISCOUNT_RATE,
            initial_infected=float(self.initial_infected),
            initial_harm=float(self.harm(np.zeros(1))[0]),
            arrival_step=self.arrival * self.steps_a_day,
        )


class Solution(NamedTuple):
    path: Path
    cost: float
    """The negative of objective 26, for each person."""


def empty_path(grid: Grid) -> Path:
    steps = len(grid.contagion)
    return Path(np.empty(steps), np.empty(steps + 1), np.empty(steps + 1))


def evaluate(grid: Grid, distancing: Floats) -> Solution:
    """The epidemic and its cost if everyone distances by so much in each step."""
    path = empty_path(grid)
    path.distancing[:] = distancing
    return Solution(path, follow(grid, path, _NO_GAINS, 0.0, path))


def distancing_cost(grid: Grid, path: Path) -> float:
    """The part of a path's cost that is not illness."""
    at_risk = (path.susceptible[:-1] + path.susceptible[1:]) / 2
    return float(grid.step * np.sum(grid.discount * at_risk * path.distancing**2) / 2)
