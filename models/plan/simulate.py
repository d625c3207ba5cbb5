"""From parameters to the kernel's inputs."""

import math
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.parameters import NEVER
from models.plan import kernel
from models.plan.ages import group_rates
from models.plan.kernel import Campaign, Care, Course, Disease, Orders, Society
from models.plan.orders import ORDERS, in_use
from models.plan.parameters import OWN_PATHOGEN, OWN_PLACE, POLICY, USUAL, Own, PlanParameters
from models.plan.pathogens import PATHOGENS, Pathogen
from models.plan.world import Caution, Place, World, growth_factor

PROTECTION_DELAY = 14
RANKS = {
    "oldest": np.array([7, 6, 5, 4, 3, 2, 1, 0]),
    "workers": np.array([5, 4, 0, 0, 0, 3, 2, 1]),
    "everyone": np.zeros(8, np.int64),
}
NO_POLICY = {name: PlanParameters.model_fields[name].default for name in POLICY}
_own_place, _own_pathogen = attrgetter(*OWN_PLACE), attrgetter(*OWN_PATHOGEN)


class Inputs(NamedTuple):
    disease: Disease
    society: Society
    orders: Orders
    care: Care
    doses: Campaign
    start: Floats


def simulate(world: World, parameters: PlanParameters) -> Course:
    return kernel.run_epidemic(*inputs(world, parameters))


def doing_nothing(parameters: PlanParameters) -> PlanParameters:
    """No orders and no vaccine. People still take care."""
    return parameters.model_copy(update=NO_POLICY)


def inputs(world: World, parameters: PlanParameters, alarm_day: int = 0) -> Inputs:
    _, society, factor, busiest = _located(world, parameters.place, _own_place(parameters))
    pathogen = pathogen_of(parameters)
    r0 = pathogen.r0 * parameters.spread
    admission, dying = _severity(pathogen, parameters.severity)
    disease = Disease(
        transmission=r0 / (pathogen.infectious_days * factor),
        latent_days=pathogen.latent_days,
        infectious_days=pathogen.infectious_days,
        hospital_days=pathogen.hospital_days,
        admission=admission,
        dying=dying,
        overload=parameters.overload,
        fading=0.0 if parameters.immunity_days == NEVER else 1 / float(parameters.immunity_days),
        reinfection_severity=parameters.reinfection,
        imports=parameters.imports / 1e6,
        steps=kernel.steps_a_day(r0, pathogen.latent_days, pathogen.infectious_days, busiest),
    )
    caution = world.responses[parameters.effects].caution
    care = Care(
        alarms=_alarms(caution, parameters.days, alarm_day),
        scale=parameters.caution * concern(world, parameters),
        slope=caution.transmission.slope,
        job_slope=caution.jobs.slope,
        felt=caution.felt / 1e6,
        memory_days=caution.memory_days,
    )
    start = kernel.first_state(society.people, parameters.initial_infected, disease)
    orders = _orders(world, parameters, society.spare_beds)
    return Inputs(disease, society, orders, care, _campaign(parameters), start)


def place_of(world: World, parameters: PlanParameters) -> Place:
    """With the user's own figures."""
    return _located(world, parameters.place, _own_place(parameters))[0]


def pathogen_of(parameters: PlanParameters) -> Pathogen:
    """With the user's own figures, but before `spread` and `severity`."""
    return _edited(parameters.pathogen, _own_pathogen(parameters))


def concern(world: World, parameters: PlanParameters) -> float:
    """Caution against that of 2020: (1 + h^2) x^2 / (x^2 + h^2), where h is `alarm_threshold`.

    The threat x is fatality times the share infected before spread slows, 1 - 1 / R0, over the
    same for COVID-19. Fatality is taken at the ages of the US, as in 2020 young countries were
    alarmed too. The form is an assumption.
    """
    threat = _threat(world, pathogen_of(parameters), parameters.spread, parameters.severity)
    squared = (threat / _threat(world, PATHOGENS["covid-2020"], 1.0, 1.0)) ** 2
    half = parameters.alarm_threshold**2
    return (1 + half) * squared / (squared + half) if squared else 0.0


def schedule(parameters: PlanParameters, spare_beds: float) -> tuple[Floats, Floats]:
    """The first two parts of `kernel.Orders`."""
    scheduled, rules = np.zeros((len(ORDERS), parameters.days)), np.full((len(ORDERS), 4), np.inf)
    for name, order in in_use(parameters).items():
        row, level = ORDERS.index(name), order.trigger * spare_beds
        if order.mode == "national":
            scheduled[row, order.start : order.start + order.days] = order.strength
        else:
            rules[row] = order.start, level, order.release * level, order.strength
    return scheduled, rules


def _orders(world: World, parameters: PlanParameters, spare_beds: float) -> Orders:
    response = world.responses[parameters.effects]
    on_contacts = response.on_contacts.copy()
    on_contacts[-1] = math.log1p(-parameters.mask_effect)
    on_jobs = response.on_jobs * parameters.job_effect
    return Orders(*schedule(parameters, spare_beds), on_contacts, on_jobs)


def _campaign(parameters: PlanParameters) -> Campaign:
    day = parameters.days if parameters.vaccine_day == NEVER else int(parameters.vaccine_day)
    susceptibility = 1 - parameters.vaccine_efficacy
    risk = min(1 - parameters.vaccine_death_efficacy, susceptibility)
    return Campaign(
        protects_from=day + PROTECTION_DELAY,
        pace=parameters.vaccine_pace,
        uptake=parameters.vaccine_uptake,
        rank=RANKS[parameters.vaccine_priority],
        susceptibility=susceptibility,
        severity=risk / susceptibility if susceptibility else 0.0,
    )


@lru_cache(maxsize=64)
def _located(world: World, code: str, own: tuple[Own, ...]) -> tuple[Place, Society, float, float]:
    usual = world.places[code]
    population, workers, beds, spare_share, *counts = own
    free = np.array([count == USUAL for count in counts])
    people = np.array(
        [_or(count, known) for count, known in zip(counts, usual.people, strict=True)]
    )
    if population != USUAL and free.any():
        people[free] *= max(float(population) - people[~free].sum(), 0) / people[free].sum()
    total = float(people.sum())
    scale = total / float(usual.people.sum())
    place = Place(
        people=people,
        contacts=usual.contacts,
        workers=min(_or(workers, usual.workers * scale), total),
        beds=_or(beds, usual.beds * scale),
        spare_share=_or(spare_share, usual.spare_share),
    )
    society = Society(people / total, place.contacts, place.spare_beds / total)
    factor = growth_factor(society.contacts, society.people)
    return (
        place,
        society,
        factor,
        float((place.contacts.sum(axis=0) @ society.people).max()) / factor,
    )


@lru_cache(maxsize=64)
def _edited(name: str, own: tuple[Own, ...]) -> Pathogen:
    label, *timing, fatality, admission = PATHOGENS[name]
    pairs = zip(own, (*timing, *fatality, *admission), strict=True)
    r0, latent, infectious, stay, *rates = (_or(value, usual) for value, usual in pairs)
    return Pathogen(label, r0, latent, infectious, stay, tuple(rates[:5]), tuple(rates[5:]))


def _or(value: Own, usual: float) -> float:
    return float(usual if value == USUAL else value)


@lru_cache(maxsize=256)
def _severity(pathogen: Pathogen, severity: float) -> tuple[Floats, Floats]:
    fatality = np.minimum(severity * group_rates(pathogen.fatality), 1)
    admission = np.clip(severity * group_rates(pathogen.admission), fatality, 1)
    return admission, fatality / np.maximum(admission, 1e-300)


@lru_cache(maxsize=256)
def _threat(world: World, pathogen: Pathogen, spread: float, severity: float) -> float:
    admission, dying = _severity(pathogen, severity)
    fatality = np.average(admission * dying, weights=world.places["USA"].people)
    return float(fatality) * (1 - 1 / max(pathogen.r0 * spread, 1))


@lru_cache(maxsize=32)
def _alarms(caution: Caution, days: int, alarm_day: int) -> Floats:
    day = np.arange(float(days)) - alarm_day
    return np.array([caution.transmission.alarm_on(day), caution.jobs.alarm_on(day)])
