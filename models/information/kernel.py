"""The epidemic, one day at a time, in many lanes at once. A lane is one fit of one region."""

import math
from typing import NamedTuple

import numpy as np

from models.arrays import Floats, Ints
from models.jit import kernel

BASIC_REPRODUCTION = 6.0
INCUBATION_RATE = 1 / 5
RESOLUTION_RATE = 1 / 12
LEAST_MOBILITY, NORMAL_MOBILITY = 0.05, 1.0


class Traits(NamedTuple):
    """The 17 fitted parameters, each by lane. Rates are shares a day, and seeds are persons.

    The kernels rely on this order: the first, final and speed of three rates, and the seeds last.
    """

    proactive_first: Floats
    proactive_final: Floats
    proactive_speed: Floats
    symptom_first: Floats
    symptom_final: Floats
    symptom_speed: Floats
    fatality_first: Floats
    fatality_final: Floats
    fatality_speed: Floats
    asymptomatic_share: Floats
    recovery_rate: Floats
    mobility_power: Floats
    seed_exposed: Floats
    seed_infectious_silent: Floats
    seed_infectious_sick: Floats
    seed_resolving_silent: Floats
    seed_resolving_sick: Floats


class Setting(NamedTuple):
    """What is given: [region], [day] or [day, region]."""

    population: Floats
    first_case: Ints
    """The day on which a region's seeds appear."""
    case_response: Floats
    death_response: Floats
    mobility_without_news: Floats
    """mu_0 - lambda(t), as [day, region]."""
    masking: Floats
    """Multiplies transmission, as [day, region]."""
    extra_proactive: Floats
    extra_symptom: Floats


class Stocks(NamedTuple):
    """Persons. The silent never have symptoms, the sick do, and the found are in quarantine."""

    susceptible: Floats
    exposed: Floats
    exposed_found: Floats
    infectious_silent: Floats
    infectious_silent_found: Floats
    resolving_silent: Floats
    resolving_silent_found: Floats
    infectious_sick: Floats
    infectious_sick_found: Floats
    resolving_sick: Floats
    resolving_sick_found: Floats
    recovered: Floats
    recovered_found: Floats
    dead: Floats


class Lanes(NamedTuple):
    """Each lane's region, and the column of the paths to which it adds with its weight."""

    region: Ints
    column: Ints
    weight: Floats

    @classmethod
    def apart(cls, count: int) -> "Lanes":
        """Lanes of a single region, each with its own column."""
        return cls(np.zeros(count, int), np.arange(count), np.ones(count))


class Paths(NamedTuple):
    """As [day, column]. Flows are counted as they happen, never as changes of stocks."""

    cases: Floats
    deaths: Floats
    infections: Floats
    mobility: Floats


# The kernels take rows of plain arrays, which compile in a fraction of the time of named tuples.
# Their loops are kept short so that each runs in SIMD lanes.
_ALPHA, _GAMMA, _PSI, _SEEDS = map(
    Traits._fields.index, ("asymptomatic_share", "recovery_rate", "mobility_power", "seed_exposed")
)
_S, _E, _E_FOUND, _SILENT, _SICK, _RECOVERED, _RECOVERED_FOUND, _DEAD = 0, 1, 2, 3, 7, 11, 12, 13
_I, _I_FOUND, _R, _R_FOUND = range(4)
"""Counted from `_SILENT` or `_SICK`."""
_SEEDED = (_E, _SILENT + _I, _SICK + _I, _SILENT + _R, _SICK + _R)
_CASES, _DEATHS, _INFECTIONS, _MOBILITY, _PROACTIVE, _SYMPTOM, _FATALITY = range(7)
_CASES_TOTAL, _MASKING, _FIND_ANY, _FIND_SICK, _TODAY_ROWS = range(7, 12)
"""Rows of `today`. The first four are those of `Paths`."""


def run_epidemic(
    traits: Floats, lanes: Lanes, setting: Setting, corner: float = 0.0
) -> tuple[Paths, Stocks]:
    """Solve section 3.2 of Yang and others (2020) for `traits[trait, lane]`.

        m = mu_0 + mu_1 ln(1 + O) + mu_2 ln(1 + F) - lambda(t)                    (equation 28)
        infections = R_0 gamma m^psi I_U S / N                              (equations 4 and 7)
        S -> E -(sigma)-> I -(gamma)-> R -(theta)-> recovered, or dead with chance delta if sick
        x(t) = x_first exp(-eta t) + x_final (1 - exp(-eta t))    (3 and 19: tau_P, tau_S, delta)

    Each day tests find the share tau_P of the undetected in E, I and R, and a further tau_S of
    those with symptoms. The found enter the matching detected stock, which the printed equations
    10, 11, 14 and 15 omit. O counts everyone ever found, and people act on last night's O and F.
    Within `corner` of normal, the cap on mobility is rounded off, for a fit that needs slopes.
    Returns the paths, and the stocks at the end of the last day.
    """
    region, column, weight = lanes
    traits = np.array(traits, order="C")
    population = setting.population[region]
    paths = np.zeros((len(Paths._fields), len(setting.masking), column.max() + 1))
    stocks = np.zeros((len(Stocks._fields), len(region)))
    stocks[_S] = population
    _run(
        traits, np.exp(-traits[2:9:3]), region, column, weight, population,
        setting.first_case[region], setting.case_response[region], setting.death_response[region],
        setting.mobility_without_news, setting.masking,
        setting.extra_proactive, setting.extra_symptom, corner,
        stocks, np.zeros((_TODAY_ROWS, len(region))), paths,
    )  # fmt: skip
    return Paths(*paths), Stocks(*stocks)


@kernel
def _run(
    traits: Floats,
    decay: Floats,
    region: Ints,
    column: Ints,
    weight: Floats,
    population: Floats,
    first_case: Ints,
    case_response: Floats,
    death_response: Floats,
    mobility_without_news: Floats,
    masking: Floats,
    extra_proactive: Floats,
    extra_symptom: Floats,
    corner: float,
    stocks: Floats,
    today: Floats,
    paths: Floats,
) -> None:
    for day in range(len(masking)):
        for lane in range(len(region)):
            today[_MOBILITY, lane] = mobility_without_news[day, region[lane]]
            today[_MASKING, lane] = masking[day, region[lane]]
            if day == first_case[lane]:
                for seed in range(len(_SEEDED)):
                    stocks[_SEEDED[seed], lane] = traits[_SEEDS + seed, lane]
                    stocks[_S, lane] -= traits[_SEEDS + seed, lane]
                for rate in range(3):
                    today[_PROACTIVE + rate, lane] = traits[3 * rate, lane]
        _move(case_response, death_response, corner, stocks, today)
        _infect(traits, population, stocks, today)
        _test(traits, extra_proactive[day], extra_symptom[day], today)
        _resolve(stocks, today)
        for sick in range(2):
            _fall_ill(sick, traits, stocks, today)
        _incubate(stocks, today)
        for rate in range(3):
            for lane in range(len(region)):
                final = traits[3 * rate + 1, lane]
                gap = today[_PROACTIVE + rate, lane] - final
                today[_PROACTIVE + rate, lane] = final + gap * decay[rate, lane]
        for row in range(len(paths)):
            for lane in range(len(region)):
                paths[row, day, np.uint64(column[lane])] += weight[lane] * today[row, lane]


@kernel
def _ln(x: float) -> float:
    """Of a positive number, to 1e-14. Unlike libm's it runs in SIMD lanes, as `_power` does."""
    bits = np.float64(x).view(np.int64)
    twos = (bits - 0x3FE6A09E667F3BCD) >> 52  # leaves a factor between sqrt(1/2) and sqrt(2)
    rest = np.int64(bits - (twos << 52)).view(np.float64)
    z = (rest - 1.0) / (rest + 1.0)
    w = z * z
    tail = 1 / 9 + w * (1 / 11 + w * (1 / 13 + w * (1 / 15 + w * (1 / 17))))
    atanh = z * (1.0 + w * (1 / 3 + w * (1 / 5 + w * (1 / 7 + w * tail))))
    return float(twos * math.log(2.0) + 2.0 * atanh)


@kernel
def _power(base: float, exponent: float) -> float:
    """For results from 1e-13 to 1: a Pade approximant of the 256th root, squared 8 times."""
    x = exponent * _ln(base) * (1 / 256)
    even = 1.0 + x * x * (3 / 28 + x * x * (1 / 1680))
    odd = x * (1 / 2 + x * x * (1 / 84))
    root = (even + odd) / (even - odd)
    for _ in range(8):
        root *= root
    return root


@kernel
def _move(
    case_response: Floats, death_response: Floats, corner: float, stocks: Floats, today: Floats
) -> None:
    bend = 0.25 / corner if corner else 0.0
    for lane in range(len(case_response)):
        wanted = (
            today[_MOBILITY, lane]
            + case_response[lane] * _ln(1.0 + today[_CASES_TOTAL, lane])
            + death_response[lane] * _ln(1.0 + stocks[_DEAD, lane])
        )
        near = max(corner - abs(wanted - NORMAL_MOBILITY), 0.0)
        capped = min(max(wanted, LEAST_MOBILITY), NORMAL_MOBILITY)
        today[_MOBILITY, lane] = capped - bend * near * near


@kernel
def _infect(traits: Floats, population: Floats, stocks: Floats, today: Floats) -> None:
    for lane in range(len(population)):
        contacts = today[_MASKING, lane] * _power(today[_MOBILITY, lane], traits[_PSI, lane])
        at_large = (stocks[_SILENT + _I, lane] + stocks[_SICK + _I, lane]) / population[lane]
        risk = min(BASIC_REPRODUCTION * traits[_GAMMA, lane] * contacts * at_large, 1.0)
        today[_INFECTIONS, lane] = risk * stocks[_S, lane]


@kernel
def _test(traits: Floats, extra_proactive: float, extra_symptom: float, today: Floats) -> None:
    """The shares found today, capped so that no stock loses more people than it has."""
    for lane in range(today.shape[1]):
        most = 1.0 - max(traits[_GAMMA, lane], INCUBATION_RATE)
        find_any = min(max(today[_PROACTIVE, lane], 0.0) + extra_proactive, most)
        today[_FIND_ANY, lane] = find_any
        today[_FIND_SICK, lane] = min(find_any + today[_SYMPTOM, lane] + extra_symptom, most)
        today[_CASES, lane] = 0.0


@kernel
def _resolve(stocks: Floats, today: Floats) -> None:
    """Equations 16 to 18."""
    for lane in range(today.shape[1]):
        theta, delta = RESOLUTION_RATE, today[_FATALITY, lane]
        sick, sick_found = stocks[_SICK + _R, lane], stocks[_SICK + _R_FOUND, lane]
        silent, silent_found = stocks[_SILENT + _R, lane], stocks[_SILENT + _R_FOUND, lane]
        deaths = delta * theta * (sick + sick_found)
        stocks[_RECOVERED, lane] += theta * (silent + (1 - delta) * sick)
        stocks[_RECOVERED_FOUND, lane] += theta * (silent_found + (1 - delta) * sick_found)
        stocks[_DEAD, lane] += deaths
        today[_DEATHS, lane] = deaths


@kernel
def _fall_ill(sick: int, traits: Floats, stocks: Floats, today: Floats) -> None:
    """Equations 8 to 15, for those with symptoms (1) or without (0)."""
    track = _SICK if sick else _SILENT
    for lane in range(today.shape[1]):
        gamma, find = traits[_GAMMA, lane], today[_FIND_ANY + sick, lane]
        onset = INCUBATION_RATE * abs(sick - traits[_ALPHA, lane])
        i, i_found = stocks[track + _I, lane], stocks[track + _I_FOUND, lane]
        r, r_found = stocks[track + _R, lane], stocks[track + _R_FOUND, lane]
        e, e_found = stocks[_E, lane], stocks[_E_FOUND, lane]
        stocks[track + _I, lane] = i * (1 - gamma - find) + onset * e
        stocks[track + _I_FOUND, lane] = i_found * (1 - gamma) + onset * e_found + find * i
        stocks[track + _R, lane] = r * (1 - RESOLUTION_RATE - find) + gamma * i
        stocks[track + _R_FOUND, lane] = (
            r_found * (1 - RESOLUTION_RATE) + gamma * i_found + find * r
        )
        today[_CASES, lane] += find * (i + r)


@kernel
def _incubate(stocks: Floats, today: Floats) -> None:
    """Equations 4 to 6."""
    for lane in range(today.shape[1]):
        infected, found = today[_INFECTIONS, lane], today[_FIND_ANY, lane] * stocks[_E, lane]
        stocks[_S, lane] -= infected
        stocks[_E, lane] = stocks[_E, lane] * (1 - INCUBATION_RATE) - found + infected
        stocks[_E_FOUND, lane] = stocks[_E_FOUND, lane] * (1 - INCUBATION_RATE) + found
        today[_CASES, lane] += found
        today[_CASES_TOTAL, lane] += today[_CASES, lane]
