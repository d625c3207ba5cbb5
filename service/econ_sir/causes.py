"""Why a result has a surprising sign or size.

Where two causes could be at work, the scenario is run again without one of them.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache

import numpy as np

from models.arrays import Floats
from models.econ_sir.country import Run
from models.econ_sir.simulate import BASELINE, MILLION, calendar, reported_deaths
from service.decide.spans import SMALLEST_DEATHS, SMALLEST_JOBS
from service.econ_sir.estimates import population
from service.econ_sir.headline import SMALLEST_SHARE
from service.econ_sir.scenario import Scenario, outcome

DEEP_CUT = 0.8
HERD_IMMUNITY = 0.6
"""A little under the share that the epidemic infects if it runs its course."""
NOTICEABLE = 0.001
"""Of the activity that orders allow."""

MASKS_EMBOLDEN = (
    "Masks add deaths here only because the model's people, feeling safer, go out so much more "
    "that it outweighs them. That response is assumed, and is no evidence that masks do harm."
)
FEELS_SAFER = (
    "Deaths rise here because people also judge their risk by the nation's: as infections fall "
    "elsewhere, they go out more. That response is fitted, and is not certain."
)
CATCHES_UP = (
    "The orders only postpone deaths: they leave more people who can still be infected, and the "
    "later wave takes back the lives saved."
)
LOOSER = "Deaths rise because this policy is at times looser than the actual orders of 2020."
BROUGHT_FORWARD = (
    "Looser orders only bring deaths forward: the actual ones left more people who could still be "
    "infected, and so a later wave."
)
STAMPED_OUT = (
    "Deaths fall so far because tracing stamps the virus out once it is rare. That is assumed: no "
    "state managed it, and nothing here brings the virus back from abroad."
)
HELD_FOR_VACCINE = (
    "Deaths fall so far because the virus is held down until the vaccine comes. That assumes that "
    "every rule is obeyed until then, and that no variant spreads faster."
)
HELD_FOR_NOW = (
    "Deaths fall so far only because the count stops while the virus is held down. Most people can "
    "still be infected, and it returns when the measures end."
)
LESS_FEAR = (
    "More people are at work mainly as, with less risk of infection, fewer stay home by choice."
)
MORE_FEAR = (
    "Fewer people are at work mainly as, with more risk of infection, more stay home by choice."
)


def causes(scenario: Scenario, summary: Mapping[str, float]) -> Iterator[str]:
    ours, theirs = outcome(scenario), outcome(scenario.baseline())
    freer = ours.totals["allowed"] - theirs.totals["allowed"]
    looser = freer.max() > NOTICEABLE
    only_looser = looser and freer.min() > -NOTICEABLE and not _masked(scenario)
    deaths, jobs = summary["deaths_change"], summary["jobs_change"]
    if deaths >= SMALLEST_DEATHS:
        yield LOOSER if only_looser else _why_more_deaths(scenario, looser)
    elif deaths <= -SMALLEST_DEATHS and only_looser:
        yield BROUGHT_FORWARD
    elif -deaths > max(DEEP_CUT * summary["baseline_deaths"], SMALLEST_DEATHS):
        yield _why_so_few(scenario, summary["ever_infected"])
    if jobs >= SMALLEST_JOBS and not looser:
        yield LESS_FEAR
    elif jobs <= -SMALLEST_JOBS and only_looser:
        yield MORE_FEAR


def _masked(scenario: Scenario) -> bool:
    return scenario.setting.mask_start < scenario.days and scenario.setting.mask_effect > 0


@lru_cache(maxsize=64)
def _why_more_deaths(scenario: Scenario, looser: bool) -> str:
    baseline = outcome(scenario.baseline())

    def toll(run: Run) -> Floats:
        deaths = reported_deaths(scenario.country, run.totals["symptomatic"])
        return population(scenario.region) * np.cumsum(deaths)

    usual = toll(baseline)
    excess = toll(outcome(scenario)) - usual

    def is_halved(run: Run) -> bool:
        return bool(toll(run)[-1] - usual[-1] < excess[-1] / 2)

    unmasked = scenario._replace(setting=scenario.setting._replace(mask_effect=0.0))
    if _masked(scenario) and is_halved(outcome(unmasked)):
        return MASKS_EMBOLDEN
    was_ahead = -excess.min() > excess[-1]
    if was_ahead and excess[-1] < SMALLEST_SHARE * usual[-1]:
        return CATCHES_UP
    if looser and not was_ahead:
        return LOOSER
    country, (setting, policy, days, region) = scenario.country, scenario
    plan = calendar(country, setting, policy, days)
    apart = country.run(plan, country.at_outset(region), national_force=baseline.national_force)
    return FEELS_SAFER if is_halved(apart) else CATCHES_UP


def _why_so_few(scenario: Scenario, ever_infected: float) -> str:
    setting, totals = scenario.setting, outcome(scenario).totals
    last_unvaccinated = min(setting.vaccine_start, scenario.days - 1)
    infected = totals["asymptomatic"][last_unvaccinated] + totals["symptomatic"][last_unvaccinated]
    traced = last_unvaccinated > min(scenario.policy.start, BASELINE.start)
    if traced and MILLION * infected < setting.eradication / 10:
        return STAMPED_OUT
    offered = setting.vaccine_offered(scenario.days)[-1]
    return HELD_FOR_VACCINE if ever_infected + offered >= HERD_IMMUNITY else HELD_FOR_NOW
