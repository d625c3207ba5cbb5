"""An SEIR with ages, hospitals and a vaccine, whose orders and caution answer to its own course.

People are shares of the whole population. For age group i, with contacts K and transmission b,

    force_i = imports + b exp(-care) sum_j K_ij I_j
    dS = -force S                     never infected, and not vaccinated
    dV = -force s V - w V             vaccinated; s is their susceptibility, and w the fading
    dP = -force P + w (V + R)         their immunity has faded, but illness is milder
    dE = force (S + s V + P) - E / latent
    dI = E / latent - I / infectious
    dH = admission I' / infectious - H / stay
    dD = dying H / stay
    dR = what else leaves I and H, less w R

E' and I' are E and I with each person weighted by the severity of their illness. Orders, care,
doses and the lack of beds are settled each morning, and Runge-Kutta steps carry the day.
"""

import math
from typing import NamedTuple

import numpy as np

from models.arrays import Floats, Ints
from models.jit import kernel

AGES, SETTINGS, ORDERS = 8, 4, 4
# Where each stock's eight ages begin in a state.
S, V, P, E, I, H, R, D, E_SEVERE, I_SEVERE, EVER = range(0, 11 * AGES, AGES)  # noqa: E741
SIZE = EVER + AGES
DEATHS, INFECTIONS, HOSPITAL, AT_WORK, VACCINATED, CARE, IN_FORCE = range(7)
"""The rows of a run's series. `IN_FORCE` is the first of four, one for each order."""
SHORTEST_SPELL = 14
"""A rule leaves an order on, or off, for at least this many days."""
LAYOFF_DAYS, REHIRE_DAYS = 7.0, 28.0
"""How soon jobs follow an order, and its lifting. Reopening in 2020 took up to four weeks."""
LONGEST_STEP = 1.75
"""In units of the fastest rate. Runge-Kutta is stable to 2.78."""


class Disease(NamedTuple):
    transmission: float
    latent_days: float
    infectious_days: float
    hospital_days: float
    admission: Floats
    dying: Floats
    """The share of those who need a bed who die, if they get one."""
    overload: float
    fading: float
    reinfection_severity: float
    imports: float
    steps: int
    """In a day."""


class Society(NamedTuple):
    people: Floats
    contacts: Floats
    """[setting, age, age], symmetric: contacts a day if everyone were of the other age."""
    spare_beds: float


class Orders(NamedTuple):
    scheduled: Floats
    """Strength, as [order, day]."""
    rules: Floats
    """[order, (first day, patients that set it off, patients that lift it, strength)]."""
    on_contacts: Floats
    """Log effects at full strength, as [order, setting]."""
    on_jobs: Floats


class Care(NamedTuple):
    """A fall in the log of transmission, or of jobs: an alarm, plus slope ln(1 + recent / felt)."""

    alarms: Floats
    """[(transmission, jobs), day]."""
    scale: float
    slope: float
    job_slope: float
    felt: float
    memory_days: float


class Campaign(NamedTuple):
    protects_from: int
    pace: float
    uptake: float
    rank: Ints
    """Groups of one rank share the doses, and lower ranks go first."""
    susceptibility: float
    severity: float
    """Of an infection in a vaccinated person."""


class Course(NamedTuple):
    series: Floats
    state: Floats
    """On the last evening."""

    def stock(self, first: int) -> Floats:
        return self.state[first : first + AGES]


def steps_a_day(r0: float, latent_days: float, infectious_days: float, busiest: float) -> int:
    """Enough for the faster mode of the linearised epidemic, and for the greatest possible force.

    `busiest` is the contacts of the age that has most, over the largest eigenvalue. At most
    infectious / (latent + infectious) of people are ever infectious at once.
    """
    onset, recovery = 1 / latent_days, 1 / infectious_days
    fastest = (
        onset + recovery + math.sqrt((onset - recovery) ** 2 + 4 * onset * recovery * r0)
    ) / 2
    force = busiest * r0 / (latent_days + infectious_days)
    return math.ceil(max(fastest, force) / LONGEST_STEP)


def first_state(people: Floats, infected: float, disease: Disease) -> Floats:
    """`infected` is a share of each age, split by the time spent latent and infectious."""
    latent = disease.latent_days / (disease.latent_days + disease.infectious_days)
    shares = np.zeros(SIZE // AGES)
    shares[S // AGES], shares[EVER // AGES] = 1 - infected, infected
    shares[E // AGES] = shares[E_SEVERE // AGES] = infected * latent
    shares[I // AGES] = shares[I_SEVERE // AGES] = infected * (1 - latent)
    return (shares[:, None] * people).ravel()


def run_epidemic(
    disease: Disease, society: Society, orders: Orders, care: Care, doses: Campaign, start: Floats
) -> Course:
    series, state = np.empty((IN_FORCE + ORDERS, orders.scheduled.shape[1])), start.copy()
    _run(disease, society, orders, care, doses, state, series, np.zeros((8, SIZE)))
    return Course(series, state)


@kernel
def _run(
    disease: Disease,
    society: Society,
    orders: Orders,
    care: Care,
    doses: Campaign,
    state: Floats,
    series: Floats,
    work: Floats,
) -> None:
    stage, slope, total, mixing = work[0], work[1], work[2], work[3]
    dying, dosed, since, idle = work[4], work[5], work[6], work[7]
    for order in range(ORDERS):
        since[order] = -SHORTEST_SPELL
    recent = vaccinated = patients = dead = 0.0
    ever = _sum(state, EVER)
    for day in range(series.shape[1]):
        if _decide(orders, day, patients, since, series):
            _mix(society.contacts, orders.on_contacts, series, day, mixing)
        if day >= doses.protects_from and vaccinated < doses.uptake - 1e-12:
            vaccinated += _vaccinate(doses, society.people, dosed, state)
        felt = math.log(1 + recent / care.felt)
        kept = math.exp(-care.scale * (care.alarms[0, day] + care.slope * felt))
        jobs = -care.scale * (care.alarms[1, day] + care.job_slope * felt)
        for order in range(ORDERS):
            gap = series[IN_FORCE + order, day] - idle[order]
            idle[order] += gap * (1 / LAYOFF_DAYS if gap > 0 else 1 / REHIRE_DAYS)
            jobs += idle[order] * orders.on_jobs[order]
        bedless = 1 - society.spare_beds / patients if patients > society.spare_beds else 0.0
        for age in range(AGES):
            usual = disease.dying[age]
            dying[age] = usual + bedless * (min(disease.overload * usual, 1.0) - usual)

        for _ in range(disease.steps):
            _step(
                disease,
                doses,
                disease.transmission * kept,
                mixing,
                dying,
                state,
                stage,
                slope,
                total,
            )

        patients, now_dead, now_ever = _sum(state, H), _sum(state, D), _sum(state, EVER)
        series[DEATHS, day], series[INFECTIONS, day] = now_dead - dead, now_ever - ever
        series[HOSPITAL, day], series[AT_WORK, day] = patients, math.exp(jobs)
        series[VACCINATED, day], series[CARE, day] = vaccinated, 1 - kept
        recent += (now_dead - dead - recent) / care.memory_days
        dead, ever = now_dead, now_ever


@kernel
def _sum(state: Floats, stock: int) -> float:
    total = 0.0
    for age in range(AGES):
        total += state[stock + age]
    return total


@kernel
def _decide(orders: Orders, day: int, patients: float, since: Floats, series: Floats) -> bool:
    """Write today's orders from last night's patients, and say whether any changed."""
    changed = day == 0
    for order in range(ORDERS):
        before = series[IN_FORCE + order, day - 1] if day else 0.0
        strength = orders.scheduled[order, day]
        if day >= orders.rules[order, 0]:
            strength = before
            if day - since[order] >= SHORTEST_SPELL:
                if before == 0 and patients >= orders.rules[order, 1]:
                    strength, since[order] = orders.rules[order, 3], day
                elif before > 0 and patients < orders.rules[order, 2]:
                    strength, since[order] = 0.0, day
        series[IN_FORCE + order, day] = strength
        changed |= strength != before
    return changed


@kernel
def _mix(contacts: Floats, effects: Floats, series: Floats, day: int, mixing: Floats) -> None:
    for cell in range(AGES * AGES):
        mixing[cell] = 0.0
    for setting in range(SETTINGS):
        effect = 0.0
        for order in range(ORDERS):
            effect += series[IN_FORCE + order, day] * effects[order, setting]
        left = math.exp(effect)
        for age in range(AGES):
            for other in range(AGES):
                mixing[other * AGES + age] += left * contacts[setting, age, other]


@kernel
def _vaccinate(doses: Campaign, people: Floats, dosed: Floats, state: Floats) -> float:
    """Give a day's doses. They go to the once infected too, as no one knows who those are."""
    left = doses.pace
    for rank in range(AGES):
        waiting = 0.0
        for age in range(AGES):
            if doses.rank[age] == rank:
                waiting += max(doses.uptake * people[age] - dosed[age], 0.0)
        if waiting < 1e-15:
            continue
        served = min(left / waiting, 1.0)
        for age in range(AGES):
            given = served * (doses.uptake * people[age] - dosed[age])
            if doses.rank[age] == rank and given > 0:
                naive = state[S + age] * min(given / (people[age] - dosed[age]), 1.0)
                faded = state[P + age] * min(given / people[age], 1.0)
                state[S + age] -= naive
                state[P + age] -= faded
                state[V + age] += naive + faded
                dosed[age] += given
        left -= served * waiting
        if served < 1:
            break
    return doses.pace - left


@kernel
def _step(
    disease: Disease,
    doses: Campaign,
    transmission: float,
    mixing: Floats,
    dying: Floats,
    state: Floats,
    stage: Floats,
    slope: Floats,
    total: Floats,
) -> None:
    """The classical Runge-Kutta method."""
    span = 1 / disease.steps
    for cell in range(SIZE):
        stage[cell] = state[cell]
        total[cell] = 0.0
    for weight, ahead in ((1 / 6, 0.5), (1 / 3, 0.5), (1 / 3, 1.0), (1 / 6, 0.0)):
        _slopes(disease, doses, transmission, mixing, dying, stage, slope)
        for cell in range(SIZE):
            total[cell] += weight * slope[cell]
            stage[cell] = state[cell] + ahead * span * slope[cell]
    for cell in range(SIZE):
        state[cell] += span * total[cell]


@kernel
def _slopes(
    disease: Disease,
    doses: Campaign,
    transmission: float,
    mixing: Floats,
    dying: Floats,
    now: Floats,
    slope: Floats,
) -> None:
    onset, recovery = 1 / disease.latent_days, 1 / disease.infectious_days
    discharge = 1 / disease.hospital_days
    for age in range(AGES):
        met = 0.0
        for other in range(AGES):
            met += mixing[other * AGES + age] * now[I + other]
        force = disease.imports + transmission * met
        naive, again = force * now[S + age], force * now[P + age]
        despite = force * doses.susceptibility * now[V + age]
        severe = naive + doses.severity * despite + disease.reinfection_severity * again
        ill, well = onset * now[E + age], recovery * now[I + age]
        severely_ill, resolved = onset * now[E_SEVERE + age], recovery * now[I_SEVERE + age]
        admitted, leaving = disease.admission[age] * resolved, discharge * now[H + age]
        died = dying[age] * leaving
        worn_off, forgotten = disease.fading * now[V + age], disease.fading * now[R + age]
        slope[S + age] = -naive
        slope[V + age] = -despite - worn_off
        slope[P + age] = worn_off + forgotten - again
        slope[E + age] = naive + despite + again - ill
        slope[I + age] = ill - well
        slope[H + age] = admitted - leaving
        slope[R + age] = well - admitted + leaving - died - forgotten
        slope[D + age] = died
        slope[E_SEVERE + age] = severe - severely_ill
        slope[I_SEVERE + age] = severely_ill - resolved
        slope[EVER + age] = naive + despite + again
