"""A scenario's solutions, and each as daily series that carry on past the innovation."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.distancing.equilibrium import equilibrium
from models.distancing.parameters import DistancingParameters
from models.distancing.planner import optima
from models.distancing.problem import Problem, Solution, evaluate

POPULATION = 328_239_523
"""Of the United States in 2019 (Census Bureau)."""
WORKERS = 158_200_000
"""In February 2020 (Bureau of Labor Statistics, summed over the states)."""
NEGLIGIBLE_GAP = 0.005
"""A planner who saves less than this share of the cost leaves no gap worth closing."""


class Policy(NamedTuple):
    """The user's own lockdown and reward. People still choose the rest of their distancing."""

    start: int = 0
    end: int = 0
    strength: float = 0.0
    reward: float = 0.0

    @classmethod
    def of(cls, parameters: DistancingParameters) -> "Policy":
        """Only what takes effect, so that a policy without any equals `Policy()`."""
        reward = parameters.reward if parameters.applies("reward") else 0.0
        start = parameters.lockdown_start
        end = min(start + parameters.lockdown_length, Problem.of(parameters).horizon)
        if end > start and parameters.lockdown_strength:
            return cls(start, end, parameters.lockdown_strength, reward)
        return cls(reward=reward)

    def floor(self, times: Floats) -> Floats:
        return np.where((times > self.start) & (times < self.end), float(self.strength), 0.0)


class Solutions(NamedTuple):
    no_distancing: Solution
    equilibrium: Solution
    optima: list[Solution]
    """The planner's local optima, the best first."""

    @property
    def planner(self) -> Solution:
        return self.optima[0]

    def gap_closed(self, solution: Solution) -> float:
        """The share of the planner's saving that a solution wins, or 0 if that is negligible."""
        gap = self.equilibrium.cost - self.planner.cost
        if gap < NEGLIGIBLE_GAP * self.equilibrium.cost:
            return 0.0
        return (self.equilibrium.cost - solution.cost) / gap


def solve(problem: Problem) -> Solutions:
    """Raises SolveError rather than return anything that has not converged."""
    grid = problem.grid()
    careless, chosen = evaluate(grid, np.zeros_like(grid.contagion)), equilibrium(grid)
    return Solutions(careless, chosen, optima(problem, grid, [chosen, careless]))


remembered = lru_cache(maxsize=16)(solve)


def respond(problem: Problem, policy: Policy) -> Solution:
    """The equilibrium of people who foresee the policy."""
    return equilibrium(problem.grid(), policy.floor(problem.times), policy.reward)


def daily(parameters: DistancingParameters, solution: Solution, last_day: int) -> dict[str, Floats]:
    """Series from day 0, each day just before anything that begins on it.

    After the horizon nobody is infected or distances. The ill then recover at their usual rate
    under a vaccine, and at once under a treatment, which also saves them from dying. Deaths and
    employment are not in the paper:

        deaths = population * fatality ratio * (share whose illness has run its course)
        employment = workers * (1 - work_lost_ill * I - work_lost_distancing * d * S)
    """
    problem = Problem.of(parameters)
    steps = solution.path.distancing.reshape(problem.horizon, -1)
    susceptible = solution.path.susceptible[:: steps.shape[1]]
    infected = solution.path.infected[:: steps.shape[1]]
    # From the middles of the outermost steps to the day's edge.
    edges = np.r_[1.5 * steps[0, 0] - 0.5 * steps[0, 1], 1.5 * steps[:, -1] - 0.5 * steps[:, -2]]
    distancing = np.clip(edges, 0, 1)
    over = np.maximum.accumulate(np.maximum(1 - susceptible - infected, 0))

    later = np.arange(1, last_day - problem.horizon + 1)
    uncured = 0.0 if problem.cures else infected[-1]
    still_ill = uncured * np.exp(-problem.gamma * later)
    nobody = np.zeros(len(later))
    infected = np.r_[infected, still_ill]
    withdrawn = np.r_[distancing * susceptible, nobody]
    idle = parameters.work_lost_ill * infected + parameters.work_lost_distancing * withdrawn
    over = np.r_[over, over[-1] + (uncured - still_ill)]
    return {
        "distancing": np.r_[distancing, nobody],
        "infected": infected,
        "deaths_total": POPULATION * parameters.fatality_ratio * over,
        "employment": WORKERS * (1 - idle),
    }
