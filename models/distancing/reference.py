"""Checks that share no numerics with the solvers. Nothing here is used in serving."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.integrate import solve_bvp

from models.arrays import Floats
from models.distancing.kernel import Path
from models.distancing.problem import DISCOUNT_RATE, Problem, Solution, SolveError, evaluate
from models.distancing.simulate import Policy

NO_POLICY = Policy()
VARIABLES = 5


class Reference(NamedTuple):
    cost: float
    distancing: Floats
    """In the middle of each of the problem's steps, as is the next."""
    infected: Floats
    costates: Floats
    """Of S and I on day 0."""


def contagion(problem: Problem, day: float) -> float:
    masks = problem.mask_effect if day > problem.mask_start else 0
    vaccine = problem.vaccine_efficacy if day > problem.arrival else 0
    return problem.beta * (1 - masks) * (1 - vaccine)


def salvage(problem: Problem) -> float:
    """V_I of equations 23 and 25. V_S and V_R are zero, as the healthy earn nothing."""
    return 0.0 if problem.cures else -problem.illness_cost / (DISCOUNT_RATE + problem.gamma)


def motion(
    problem: Problem, planner: bool, beta: float, floor: float, state: Floats
) -> tuple[Floats, Floats]:
    """The rates of change of (S, ln I, lambda_S, lambda_I, cost to go), and the distancing.

    Equations 1, 2 and 16 to 18 as printed, or 37 to 41 for the planner, with lambda_R = 0.
    """
    susceptible, log_infected, value_s, value_i, cost = state
    infected = np.exp(np.minimum(log_infected, 0))
    choice = np.clip(beta * infected * (value_s - value_i), floor, 1)
    contact = (1 - choice) * beta
    spread = contact * susceptible * (value_s - value_i) if planner else 0
    rates = [
        -contact * infected * susceptible,
        contact * susceptible - problem.gamma,
        value_s * DISCOUNT_RATE + (value_s - value_i) * contact * infected + choice**2 / 2,
        value_i * (DISCOUNT_RATE + problem.gamma) + problem.illness_cost + spread,
        cost * DISCOUNT_RATE - susceptible * choice**2 / 2 - problem.illness_cost * infected,
    ]
    return np.array(rates), choice


def collocate(
    problem: Problem, planner: bool, guess: Path, policy: Policy = NO_POLICY
) -> Reference:
    """The paper's boundary value problem by scipy's solve_bvp, from a guess at S and I.

    The spans between days on which something jumps are solved side by side, each on [0, 1].
    """
    jumps = {0, problem.arrival, problem.mask_start, policy.start, policy.end, problem.horizon}
    spans = list(pairwise(sorted(day for day in jumps if day <= problem.horizon)))

    def within(span: tuple[int, int], state: Floats) -> tuple[Floats, Floats]:
        middle = sum(span) / 2
        floor = policy.strength if policy.start < middle < policy.end else 0
        return motion(problem, planner, contagion(problem, middle), floor, state)

    def rates(_: Floats, states: Floats) -> Floats:
        pieces = zip(spans, np.split(states, len(spans)), strict=True)
        return np.vstack([(span[1] - span[0]) * within(span, state)[0] for span, state in pieces])

    def conditions(starts: Floats, ends: Floats) -> Floats:
        starts, ends = starts.reshape(-1, VARIABLES), ends.reshape(-1, VARIABLES).copy()
        ends[[end == problem.arrival for _, end in spans], 2] -= policy.reward
        initial = [1 - problem.initial_infected, np.log(problem.initial_infected)]
        final = [0, salvage(problem), -salvage(problem) * np.exp(min(ends[-1, 1], 0))]
        joins = (starts[1:] - ends[:-1]).ravel()
        return np.r_[starts[0, :2] - initial, joins, ends[-1, 2:] - final]

    mesh = np.linspace(0, 1, 200)
    edges = np.linspace(0, problem.horizon, len(guess.susceptible))
    start = [
        np.interp(first + (last - first) * mesh, edges, row)
        for first, last in spans
        for row in _with_costates(problem, planner, guess)
    ]
    found = solve_bvp(rates, conditions, mesh, np.array(start), tol=1e-5, max_nodes=20_000)
    if not found.success:
        raise SolveError(f"solve_bvp failed: {found.message}")
    distancing, infected = [], []
    for index, (first, last) in enumerate(spans):
        times = problem.times[(problem.times > first) & (problem.times < last)]
        state = np.split(found.sol((times - first) / (last - first)), len(spans))[index]
        distancing.append(within((first, last), state)[1])
        infected.append(np.exp(state[1]))
    return Reference(
        float(found.y[4, 0]), np.concatenate(distancing), np.concatenate(infected), found.y[2:4, 0]
    )


def _with_costates(problem: Problem, planner: bool, guess: Path) -> Floats:
    """A guess at all five variables, by midpoint steps back along the guessed path."""
    step = 1 / problem.steps_a_day
    values = np.zeros((len(guess.susceptible), 2))
    values[-1, 1] = salvage(problem)
    for n, day in reversed(list(enumerate(problem.times))):
        choice = guess.distancing[n]
        contact = contagion(problem, day) * (1 - choice)
        risk = contact * guess.infected[n : n + 2].mean()
        spread = contact * guess.susceptible[n : n + 2].mean() if planner else 0
        slope = DISCOUNT_RATE * np.eye(2) + [[risk, -risk], [spread, problem.gamma - spread]]
        flow = np.array([choice**2 / 2, problem.illness_cost])
        halfway = values[n + 1] - step / 2 * (slope @ values[n + 1] + flow)
        values[n] = values[n + 1] - step * (slope @ halfway + flow)
    return np.vstack([guess.susceptible, np.log(guess.infected), values.T, np.zeros(len(values))])


def gain_from_deviating(problem: Problem, path: Path, policy: Policy = NO_POLICY) -> float:
    """What one person saves by their best reply to the path, as a share of an infection's cost.

    Dynamic programming over problem 6, trying 501 levels of distancing in every step.
    """
    step, leaving = 1 / problem.steps_a_day, DISCOUNT_RATE + problem.gamma
    keep = np.exp(-DISCOUNT_RATE * step)
    prevalence, floors = (path.infected[:-1] + path.infected[1:]) / 2, policy.floor(problem.times)
    levels = np.linspace(0, 1, 501)
    lasting = problem.illness_cost / leaving
    conforming = best = 0.0
    for n, day in reversed(list(enumerate(problem.times))):
        if n + 1 == problem.arrival * problem.steps_a_day:
            conforming, best = conforming - policy.reward, best - policy.reward
        ill = lasting + (-salvage(problem) - lasting) * np.exp(-leaving * (problem.horizon - day))
        choices = np.r_[path.distancing[n], np.maximum(levels, floors[n])]
        spared = np.exp(-contagion(problem, day) * (1 - choices) * prevalence[n] * step)
        now = np.sqrt(keep) * (step * choices**2 / 2 * (1 + spared) / 2 + (1 - spared) * ill)
        conforming = now[0] + keep * spared[0] * conforming
        best = (now + keep * spared * best).min()
    return float(conforming - best) / lasting


def gain_from_perturbing(problem: Problem, solution: Solution, trials: int = 200) -> float:
    """The most that any of many seeded bumps in a plan saves, as a share of its cost."""
    random, grid = np.random.default_rng(0), problem.grid()
    costs = []
    for _ in range(trials):
        centre, width = random.uniform(0, problem.horizon), problem.horizon ** random.random()
        height = random.choice([-1, 1]) * 10 ** random.uniform(-4, -0.5)
        bump = height * np.exp(-(((problem.times - centre) / width) ** 2))
        costs.append(evaluate(grid, np.clip(solution.path.distancing + bump, 0, 1)).cost)
    return 1 - min(costs) / solution.cost
