from itertools import product

import pytest

from models.econ_sir import search
from models.econ_sir.simulate import Policy, Setting, costs, reported_deaths, simulate

START, DAYS = 151, 800
VACCINE = Setting(516, 0.006)


@pytest.mark.parametrize("setting", [Setting(), VACCINE, Setting(eradication=400)])
@pytest.mark.parametrize("infection_cost", [None, 60.0])
def test_the_best_rule_is_as_good_as_any_on_a_fine_grid(invent, setting, infection_cost):
    country = invent(40)

    def cost(policy):
        return sum(costs(simulate(country, setting, policy, DAYS, "US"), infection_cost))

    grid = product(range(0, 91, 6), range(20, 101, 7))
    exhaustive = min(cost(search.rule_at(stop, START)) for stop in grid)
    found = search.best_rule(country, setting, START, DAYS, infection_cost)
    assert cost(found) <= exhaustive * 1.002


def test_if_illness_costs_nothing_the_best_rule_is_no_orders(invent):
    assert search.best_rule(invent(10), VACCINE, START, DAYS, 0.0).activity == 1


def test_a_search_can_be_stopped_between_runs(invent):
    def give_up():
        raise TimeoutError

    with pytest.raises(TimeoutError):
        search.best_rule(invent(10), VACCINE, START, DAYS, None, give_up)


def test_a_point_on_the_frontier_is_what_its_policy_gives_when_run_whole(invent):
    country = invent(10)
    points = search.possibilities(search.Trials(country, VACCINE, START, START + 365, "TX"))
    for name, days in search.HORIZONS.items():
        point = points[name][40]
        totals = simulate(country, VACCINE, point.policy, START + days, "TX").totals
        deaths = reported_deaths(country, totals["symptomatic"])
        assert point.deaths == pytest.approx(deaths[START:].sum())
        assert point.output == pytest.approx(totals["output"][START:].mean())


def test_the_frontier_drops_what_is_beaten_on_both_counts():
    pairs = [(3, 0.9), (1, 0.6), (2, 0.5), (1, 0.7), (4, 0.9)]
    kept = search.frontier([search.Outcome(Policy("adaptive"), *pair) for pair in pairs])
    assert [point[1:] for point in kept] == [(1, 0.7), (3, 0.9)]
