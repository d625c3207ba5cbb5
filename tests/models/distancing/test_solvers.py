"""The solvers, against closed forms, scipy and brute force."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.special import lambertw

from models.distancing import equilibrium, planner, reference
from models.distancing.kernel import follow, improve, shoot
from models.distancing.parameters import DistancingParameters
from models.distancing.problem import DISCOUNT_RATE, Problem, SolveError, empty_path, evaluate
from models.distancing.simulate import Policy, respond, solve
from models.distancing.sweep import sweep

COSTLY = {"initial_infected": 1e-4, "illness_cost": 10}
MASKED = {"innovation": "treatment", "arrival": 110, "mask_start": 55, "mask_effect": 0.3}
IMPERFECT = {"arrival": 60, "vaccine_efficacy": 0.4}


def problem_of(**values):
    return Problem.of(DistancingParameters(**values))


def test_without_distancing_the_final_size_and_the_peak_are_the_textbook_ones():
    path, ratio = solve(problem_of(arrival=400)).no_distancing.path, 0.5 * 4.5
    spared = -lambertw(-ratio * np.exp(-ratio)).real / ratio
    assert path.susceptible[-1] == pytest.approx(spared, rel=1e-3)
    assert path.infected.max() == pytest.approx(1 - (1 + np.log(ratio)) / ratio, rel=1e-3)


@pytest.mark.parametrize("innovation", ["vaccine", "treatment"])
def test_the_cost_of_a_plan_is_the_papers_objective_to_second_order(innovation):
    def plan(day):
        return 0.1 + 0.1 * np.sin(day / 9)

    def rates(day, state):
        susceptible, infected = state[0], np.exp(state[1])
        contact = 0.5 * (1 - plan(day)) * susceptible
        flow = susceptible * plan(day) ** 2 / 2 + infected
        return [-contact * infected, contact - 1 / 4.5, np.exp(-DISCOUNT_RATE * day) * flow]

    problem = problem_of(innovation=innovation)
    end = solve_ivp(rates, (0, 80), [1 - 1e-8, np.log(1e-8), 0], rtol=1e-11, atol=1e-13).y[:, -1]
    exact = end[2] - np.exp(end[1] - 80 * DISCOUNT_RATE) * reference.salvage(problem)
    coarse, fine = (
        evaluate(finer.grid(), plan(finer.times)).cost / exact - 1
        for finer in (problem, problem._replace(steps_a_day=8))
    )
    assert abs(coarse) < 1e-3
    assert coarse / fine == pytest.approx(4, rel=0.1)


def test_newtons_step_saves_what_it_predicts():
    """Near an optimum that holds only if the first and second derivatives are all right."""
    problem = problem_of(arrival=100, **COSTLY)
    grid, best = problem.grid(), solve(problem).planner
    start = evaluate(grid, best.path.distancing + 1e-4 * np.cos(problem.times / 30))
    gains = np.empty((len(problem.times), 3))
    predicted = improve(grid, start.path, 0.0, gains)
    assert predicted == pytest.approx(start.cost - best.cost, rel=2e-3)
    left = follow(grid, start.path, gains, 1.0, empty_path(grid)) - best.cost
    assert abs(left) < 1e-4 * predicted


@pytest.mark.parametrize(
    "values",
    [MASKED, IMPERFECT, {"arrival": 200, **COSTLY}, {"illness_cost": 100, "initial_infected": 0.1}],
    ids=["masks", "imperfect vaccine", "two optima", "complete isolation"],
)
def test_solve_bvp_agrees_beyond_the_papers_cases(values):
    problem = problem_of(**values)
    solved = solve(problem)
    for is_planner, ours in [(False, solved.equilibrium), *((True, one) for one in solved.optima)]:
        theirs = reference.collocate(problem, is_planner, ours.path)
        assert ours.cost == pytest.approx(theirs.cost, rel=2e-3)
        assert ours.path.distancing == pytest.approx(theirs.distancing, abs=5e-3)


@pytest.mark.parametrize(
    ("values", "policy"),
    [({}, Policy(reward=20)), (MASKED, Policy(40, 70, 0.1)), (IMPERFECT, Policy(50, 90, 0.1, 5))],
)
def test_people_answer_a_policy_as_solve_bvp_says_and_nobody_gains_by_deviating(values, policy):
    problem = problem_of(**values)
    ours = respond(problem, policy)
    theirs = reference.collocate(problem, False, ours.path, policy)
    assert ours.path.distancing == pytest.approx(theirs.distancing, abs=2e-3)
    assert (ours.path.distancing >= policy.floor(problem.times)).all()
    assert reference.gain_from_deviating(problem, ours.path, policy) < 1e-6


def test_the_checks_of_optimality_tell_the_two_solutions_apart():
    problem = problem_of()
    solved = solve(problem)
    assert reference.gain_from_deviating(problem, solved.planner.path) > 0.1
    assert reference.gain_from_perturbing(problem, solved.equilibrium) > 0.01


@pytest.mark.parametrize(("arrival", "suppresses"), [(185, True), (200, False)])
def test_the_better_of_suppression_and_mitigation_is_returned(arrival, suppresses):
    problem = problem_of(arrival=arrival, **COSTLY)
    best, other = solve(problem).optima
    assert best.cost < other.cost
    assert (best.path.susceptible[-1] > 0.9) == suppresses
    assert (other.path.susceptible[-1] > 0.9) != suppresses
    assert reference.gain_from_perturbing(problem, other) < 1e-9


def test_a_narrow_suppression_optimum_is_not_leapt_over():
    problem = problem_of(
        arrival=262, beta=0.1891, gamma=0.0662, initial_infected=1.245e-8, illness_cost=1.421
    )
    assert [optimum.path.susceptible[-1] > 0.8 for optimum in solve(problem).optima] == [
        True,
        False,
    ]


def test_no_random_start_beats_the_planner_and_the_equilibrium_is_the_only_one():
    random = np.random.default_rng(1)
    for parameters in sweep(seed=1)[::6]:
        problem, policy = Problem.of(parameters), Policy.of(parameters)
        grid, floor = problem.grid(), policy.floor(problem.times)
        plan = random.random() * (problem.times < random.uniform(0, 1.5 * problem.horizon))
        rival = planner.descend(grid, evaluate(grid, plan))
        assert solve(problem).planner.cost <= rival.cost * (1 + 1e-8), parameters
        guesses = np.linspace(*equilibrium.expectations(grid, floor, policy.reward), 50)
        signs = [shoot(grid, floor, policy.reward, x, empty_path(grid)) > 0 for x in guesses]
        assert np.count_nonzero(np.diff(signs)) == 1, parameters


def test_a_step_four_times_as_fine_changes_no_cost_by_one_percent():
    for parameters in sweep()[::12]:
        problem = Problem.of(parameters)
        coarse, fine = solve(problem), solve(problem._replace(steps_a_day=16))
        assert coarse.equilibrium.cost == pytest.approx(fine.equilibrium.cost, rel=0.01)
        assert coarse.planner.cost == pytest.approx(fine.planner.cost, rel=0.01)


def test_a_useless_vaccine_changes_nothing_and_a_nearly_perfect_one_is_nearly_perfect():
    early, late = (solve(problem_of(arrival=day, vaccine_efficacy=0)) for day in (60, 300))
    assert early.equilibrium.path.distancing == pytest.approx(late.equilibrium.path.distancing)
    assert early.planner.cost == pytest.approx(late.planner.cost)
    nearly, perfect = (solve(problem_of(vaccine_efficacy=share)) for share in (0.9999, 1))
    assert nearly.equilibrium.cost == pytest.approx(perfect.equilibrium.cost, rel=1e-3)
    assert nearly.planner.cost == pytest.approx(perfect.planner.cost, rel=1e-3)


def test_masks_from_the_start_are_a_less_contagious_disease():
    masked, milder = solve(problem_of(mask_start=0, mask_effect=0.1)), solve(problem_of(beta=0.45))
    assert masked.planner.cost == pytest.approx(milder.planner.cost)


@pytest.mark.parametrize(
    ("module", "limit"), [(planner, "MAX_ITERATIONS"), (equilibrium, "MAX_SHOTS")]
)
def test_a_solver_that_stops_short_says_so(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(SolveError, match="did not converge"):
        solve(problem_of())
