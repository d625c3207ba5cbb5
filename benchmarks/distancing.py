"""The distancing model's solvers, beside the paper's method."""

import time
from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import minimize

from benchmarks.measure import Figure, median_ms
from models.arrays import Floats
from models.distancing import reference
from models.distancing.parameters import DistancingParameters
from models.distancing.problem import DISCOUNT_RATE, Problem
from models.distancing.simulate import remembered, solve
from models.distancing.sweep import sweep
from service.distancing.run import run
from service.distancing.validate import CASES

HEAD_START = 1.01
"""Shooting begins 1% from the true costates, which favours it."""


def solvers() -> Iterator[Figure]:
    times = [median_ms(partial(solve, Problem.of(case)), 50) for case in CASES.values()]
    yield Figure("distancing: both solutions, slowest paper case", max(times), "ms", at_most=20)

    problem = Problem.of(DistancingParameters(arrival=60))
    solved, ours = solve(problem), median_ms(partial(solve, problem), 50)
    theirs, errors = 0.0, []
    for planner, solution in ((False, solved.equilibrium), (True, solved.planner)):
        guess = HEAD_START * reference.collocate(problem, planner, solution.path).costates
        start = time.perf_counter()
        cost = _shoot(problem, planner, guess)
        theirs += 1000 * (time.perf_counter() - start)
        errors.append(100 * abs(cost / solution.cost - 1))
    yield Figure("distancing: shooting with scipy, vaccine on day 60", theirs / 1000, "s")
    yield Figure("distancing: its costs differ by", max(errors), "%", at_most=0.5)
    yield Figure("distancing: shooting over numba", theirs / ours, "times", at_least=20)

    times = []
    for parameters in sweep():
        remembered.cache_clear()
        start = time.perf_counter()
        run(parameters)
        times.append(1000 * (time.perf_counter() - start))
    median, most = np.percentile(times, [50, 95]).tolist()
    yield Figure("distancing: a whole run in the sweep, median", median, "ms")
    yield Figure("distancing: the same, 95th percentile", most, "ms", at_most=150)


def _shoot(problem: Problem, planner: bool, guess: Floats) -> float:
    """The cost by the paper's method: Nelder-Mead over the first costates, around RK45."""

    def rates(_: float, state: Floats) -> Floats:
        return reference.motion(problem, planner, problem.beta, 0, state)[0]

    def end(costates: Floats) -> Floats:
        first = [1 - problem.initial_infected, np.log(problem.initial_infected), *costates, 0]
        return solve_ivp(rates, (0, problem.arrival), first, rtol=1e-6, atol=1e-9).y[:, -1]

    def miss(costates: Floats) -> float:
        return float(np.sum((end(costates)[2:4] - [0, reference.salvage(problem)]) ** 2))

    _, log_infected, _, _, unspent = end(minimize(miss, guess, method="Nelder-Mead").x)
    left = -reference.salvage(problem) * np.exp(log_infected)
    return float(np.exp(-DISCOUNT_RATE * problem.arrival) * (left - unspent))
