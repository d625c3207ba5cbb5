"""Each fit recovers what it was given."""

import numpy as np
import pytest

from models.plan import fit
from models.plan.ages import group_rates
from models.plan.orders import CLOSURES, STUDIES
from models.plan.pathogens import OVERALL_FATALITY, PATHOGENS, at_ages
from models.plan.world import Fall, growth_factor
from service.plan.estimates import world


def test_caution_is_recovered_from_a_made_up_panel():
    rng, day = np.random.default_rng(3), np.arange(-20.0, 300)
    deaths = 10 * np.exp(-(((day[:, None] - rng.uniform(30, 280, 12)) / 30) ** 2))
    recent = np.zeros_like(deaths)
    for today in range(1, len(day)):
        recent[today] = recent[today - 1] + (deaths[today - 1] - recent[today - 1]) / 20
    falls = Fall(0.6, 0, 10.5, 200, 0.2), Fall(0.08, 4.5, 25, 120, 0.01)
    logs = [-f.alarm_on(day)[:, None] - f.slope * np.log1p(recent / 0.5) for f in falls]
    found, _ = fit.fit_caution(
        day, deaths, logs[0] + rng.normal(size=12), logs[1], np.ones(12) / 12
    )
    assert [*found.transmission, *found.jobs, *found[2:]] == pytest.approx(
        [*falls[0], *falls[1], 0.5, 20], rel=1e-3
    )


@pytest.mark.parametrize("study", STUDIES)
def test_each_closure_cuts_the_reproduction_number_as_its_study_says(study):
    us, effects = world().places["USA"], world().responses[study].on_contacts
    closed = [np.exp(effect)[:, None, None] * us.contacts for effect in effects[: len(CLOSURES)]]
    left = [
        growth_factor(table, us.people) / growth_factor(us.contacts, us.people) for table in closed
    ]
    assert 1 - np.array(left) == pytest.approx(STUDIES[study].cuts, abs=1e-3)


def test_a_severity_curve_is_recovered_from_its_own_rates():
    ages, anchors = np.arange(100) + 0.5, PATHOGENS["flu-1918"].fatality
    assert fit.severity_curve(ages, 101 - ages, at_ages(anchors, ages)) == pytest.approx(anchors)


@pytest.mark.parametrize("name", PATHOGENS)
def test_the_groups_rates_give_each_pathogens_overall_fatality(name):
    rate = np.average(group_rates(PATHOGENS[name].fatality), weights=world().places["USA"].people)
    assert rate == pytest.approx(OVERALL_FATALITY[name], rel=0.06)
