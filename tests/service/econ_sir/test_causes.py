"""Each surprising result names a cause, and an experiment of the test's own bears the cause out."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from layouts.econ_sir import ECON_SIR_PAGE as PAGE
from layouts.shared.controls import DateSlider, NumberSlider
from models.econ_sir.kernel import NATIONAL
from models.econ_sir.parameters import POLICIES, EconSirParameters
from models.econ_sir.simulate import calendar, reported_deaths
from service.econ_sir import causes
from service.econ_sir.presets import PRESETS
from service.econ_sir.run import run
from service.econ_sir.scenario import Scenario, outcome

PLACES = ("US", "NY", "NJ", "FL", "CA", "WY")
AFTERWARDS = 1500


def slider_ends():
    for control in PAGE.main:
        if isinstance(control, NumberSlider):
            ends = (control.number.low, control.number.high)
        elif isinstance(control, DateSlider):
            ends = (control.first, control.last, *(["never"] if control.never else []))
        else:
            ends = POLICIES
        yield from ({control.name: end} for end in ends)


def scenarios():
    presets = {preset.name: preset.parameters for preset in PRESETS}
    yield from presets.items()
    starts = {"example": PAGE.example, "masks": {**presets["masks"], "end": "2022-07-15"}}
    for start, values in starts.items():
        for end in slider_ends():
            yield f"{start}, {end}", {**values, **end}
    yield "never any orders", {**presets["laissez_faire"], "policy_start": "2020-02-15"}
    yield "weak masks for a year", {**presets["masks"], "end": "2021-07-15"}
    yield "weak masks, then a vaccine", {**starts["masks"], "vaccine_start": "2021-07-15"}


SCENARIOS = dict(scenarios())


def plan_of(scenario, country):
    return calendar(country, scenario.setting, scenario.policy, scenario.days)


def totals_in(country, scenario):
    return country.run(plan_of(scenario, country), country.at_outset(scenario.region)).totals


def toll(scenario, totals=None):
    totals = totals or outcome(scenario).totals
    return reported_deaths(scenario.country, totals["symptomatic"]).cumsum()


def excess(scenario, totals=None):
    return toll(scenario, totals) - toll(scenario.baseline())


def masks_embolden(scenario):
    """If people stay as wary of each infection around them as before, masks save lives."""
    country, start = scenario.country, scenario.setting.mask_start
    before = country.run(
        plan_of(scenario._replace(days=start), country), country.at_outset(scenario.region)
    )
    before.final["infection_cost"] /= 1 - scenario.setting.mask_effect
    after = country.run(plan_of(scenario, country), before.final, start)
    ill = np.concatenate([before.totals["symptomatic"], after.totals["symptomatic"][start:]])
    return excess(scenario, {"symptomatic": ill})[-1] < 0


def feels_safer(scenario):
    """If people heed only their own county, most of the rise goes."""
    local = replace(scenario.country, common=scenario.country.common._replace(perceived_mixing=0.0))
    ours, theirs = (toll(s, totals_in(local, s))[-1] for s in (scenario, scenario.baseline()))
    return ours - theirs < excess(scenario)[-1] / 2


def catches_up(scenario):
    """A vaccine for all, on the day of the greatest lead in infections, keeps lives saved."""
    lead = (
        outcome(scenario.baseline()).totals["infections"] - outcome(scenario).totals["infections"]
    )
    day = int((np.sign(excess(scenario)[-1]) * lead.cumsum()).argmax())
    cured = scenario._replace(setting=scenario.setting._replace(vaccine_start=day, doses=1.0))
    return excess(cured)[-1] * excess(scenario)[-1] < 0


def looser(scenario):
    """With the actual orders kept until July 2020, most of the rise goes."""
    later = scenario._replace(policy=scenario.policy._replace(start=151))
    return excess(later)[-1] < excess(scenario)[-1] / 2


def stays_saved(scenario, **without):
    """Whether half of the lives saved stay so, once every order and mask is gone."""

    def final_toll(case):
        longer = case._replace(
            setting=case.setting._replace(**without), days=case.days + AFTERWARDS
        )
        plan, end = plan_of(longer, case.country), case.days
        plan.order_row[end:], plan.threshold[end:] = NATIONAL, 0
        plan.transmission[end:] = case.country.history(longer.days).transmission[end:]
        return toll(longer, case.country.run(plan, case.country.at_outset(case.region)).totals)[-1]

    return final_toll(scenario) - final_toll(scenario.baseline()) < excess(scenario)[-1] / 2


def fear_moves_jobs(scenario):
    """Orders pull the other way, and the ill and dead make up under half of the gross change."""
    ours, theirs = outcome(scenario).totals, outcome(scenario.baseline()).totals
    change = {name: (ours[name] - theirs[name]).mean() for name in ours}
    lost_if_ill = 1 - scenario.country.common.delivery
    absent = lost_if_ill * change["symptomatic"] + excess(scenario).mean()
    sign = np.sign(change["output"])
    gross = (sign * (ours["output"] - theirs["output"])).clip(0).mean()
    return sign * change["allowed"] < 1e-9 and -sign * absent < gross / 2


NO_VACCINE, NEITHER = {"doses": 0.0}, {"doses": 0.0, "eradication": 0.0}
MORE_DEATHS = {
    causes.MASKS_EMBOLDEN: masks_embolden,
    causes.FEELS_SAFER: feels_safer,
    causes.CATCHES_UP: catches_up,
    causes.LOOSER: looser,
}
FAR_FEWER = {
    causes.STAMPED_OUT: lambda s: stays_saved(s, **NO_VACCINE) and not stays_saved(s, **NEITHER),
    causes.HELD_FOR_VACCINE: lambda s: stays_saved(s) and not stays_saved(s, **NO_VACCINE),
    causes.HELD_FOR_NOW: lambda s: not stays_saved(s),
}


def surprises(parameters, summary):
    """For each, the notes that could explain it and their experiments."""
    deaths, jobs = summary["deaths_change"], summary["jobs_change"]
    early = str(parameters.policy_start) < "2020-07-15"
    lifted = early and parameters.policy == "laissez_faire" and parameters.mask_start == "never"
    if deaths >= 5:
        yield MORE_DEATHS
    if deaths <= -5 and lifted:
        yield {causes.BROUGHT_FORWARD: catches_up}
    if -deaths > max(0.8 * summary["baseline_deaths"], 5):
        yield FAR_FEWER
    if jobs >= 50 and not early:
        yield {causes.LESS_FEAR: fear_moves_jobs}
    if jobs <= -50 and lifted:
        yield {causes.MORE_FEAR: fear_moves_jobs}


@cache
def explained(name):
    found = set()
    for place in PLACES:
        parameters = EconSirParameters(**SCENARIOS[name], region=place)
        result = run(parameters)
        for experiments in surprises(parameters, result.summary):
            (note,) = experiments.keys() & set(result.notes)
            assert experiments[note](Scenario.behind(result)), (place, note)
            found.add(note)
    return found


@pytest.mark.parametrize("name", SCENARIOS)
def test_each_surprise_has_a_note_that_names_its_true_cause(name):
    explained(name)


def test_the_scenarios_meet_every_cause():
    met = set().union(*map(explained, SCENARIOS))
    assert met >= {*MORE_DEATHS, *FAR_FEWER, causes.LESS_FEAR, causes.BROUGHT_FORWARD}
