import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from models.federal.country import DEATH, RECOVERY
from models.federal.kernel import Drive, Policy, run_epidemic


def drive(country, first_infected, rate, shocks=0.0):
    ones = np.ones_like(rate)
    return Drive(
        np.array(first_infected, float), rate / country.population, shocks * ones, ones, ones
    )


def no_orders(days, regions):
    return Policy(np.zeros((3, days, regions)), np.zeros((3, regions)))


@given(seed=st.integers(0, 10_000), regions=st.integers(1, 9))
def test_the_kernel_follows_equation_13_and_loses_nobody(small_country, seed, regions):
    random, country, days = np.random.default_rng(seed), small_country(regions, seed), 60
    in_force = (random.random((3, days // 5, regions)) < 0.4).repeat(5, axis=1).astype(float)
    cut, rate = random.random((3, regions)), random.uniform(0, 3, (days, regions))
    shocks, i = random.normal(size=rate.shape), random.uniform(1, 99, regions)
    found = run_epidemic(country, Policy(in_force, cut), drive(country, i, rate, shocks))

    s = country.population - i
    for day in range(days):
        np.testing.assert_allclose(found.infected[day], i, rtol=1e-8)
        home, mask, travel = 1 - in_force[:, day] * cut
        flows = (country.commuting + country.travel @ np.diag(travel)) @ np.diag(home)
        omega = flows.T - np.diag(flows.sum(axis=1))
        new = home * mask * rate[day] * (i + omega @ i) * (s + omega @ s) / country.population
        new = np.clip(new + shocks[day] * np.sqrt(i), 0, s)
        s, i = s - new, i + new - (RECOVERY + DEATH) * i
    assert min(panel.min() for panel in found) >= 0
    gone = (RECOVERY + DEATH) * found.infected[:-1].sum(axis=0)
    np.testing.assert_allclose(
        found.susceptible[-1] + found.infected[-1] + gone, country.population
    )


def test_one_region_reaches_the_final_size_of_kermack_and_mckendrick(small_country):
    country, days, reproduction = small_country(1), 1500, 1.5
    rate = np.full((days, 1), reproduction * (RECOVERY + DEATH))
    found = run_epidemic(country, no_orders(days, 1), drive(country, [10], rate))
    infected = brentq(lambda share: 1 - share - np.exp(-reproduction * share), 0.1, 1)
    fatality = DEATH / (DEATH + RECOVERY)
    assert found.deaths.sum() == pytest.approx(fatality * infected * country.population[0], 0.005)


def test_a_total_ban_keeps_the_virus_out_unless_people_commute(small_country):
    linked, days = small_country(2), 50
    ban = no_orders(days, 2)
    ban.in_force[2, :, 1] = ban.cut[2] = 1
    outbreak = drive(linked, [100, 0], np.full((days, 2), 0.3))
    island = linked._replace(commuting=np.zeros((2, 2)))
    assert run_epidemic(island, ban, outbreak).infected[-1, 1] == 0
    assert run_epidemic(island, no_orders(days, 2), outbreak).infected[-1, 1] > 1000
    assert run_epidemic(linked, ban, outbreak).infected[-1, 1] > 1000
