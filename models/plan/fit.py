"""The fits behind the estimates. Serving never needs them."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from scipy.optimize import brentq, least_squares
from scipy.signal import lfilter

from models.arrays import Floats
from models.plan.kernel import LAYOFF_DAYS, REHIRE_DAYS
from models.plan.pathogens import ANCHOR_AGES
from models.plan.world import Caution, Fall, growth_factor

DEEPEST = np.log(10)
"""A closure removes at most nine contacts in ten where it bites."""
TIGHT = {"xtol": 1e-12, "ftol": 1e-12, "gtol": 1e-12}


def final_size(contacts: Floats, shares: Floats, r0: float) -> Floats:
    """The share of each age ever infected with no response: z = 1 - exp(-R K (shares z))."""
    spread = r0 / growth_factor(contacts, shares) * contacts.sum(axis=0) * shares
    infected = np.ones(len(shares))
    for _ in range(500):
        infected = -np.expm1(-spread @ infected)
    return infected


def severity_curve(ages: Floats, people: Floats, rates: Floats) -> Floats:
    """Rates at `ANCHOR_AGES` by Poisson regression, which keeps the total at these ages."""
    hats = np.array([np.interp(ages, ANCHOR_AGES, row) for row in np.eye(len(ANCHOR_AGES))])
    logs = np.log((hats @ (people * rates)) / (hats @ people))
    for _ in range(50):
        fitted = people * np.exp(logs @ hats)
        logs += np.linalg.solve((hats * fitted) @ hats.T, hats @ (people * rates - fitted))
    return np.exp(logs)


def closure_effect(contacts: Floats, shares: Floats, reach: Sequence[float], cut: float) -> Floats:
    """Log effects by setting that cut the reproduction number by `cut`.

    What the closure's own settings cannot supply comes from all settings alike.
    """

    def excess(depth: float) -> float:
        left = np.exp(-depth * np.array(reach))[:, None, None] * contacts
        return float(
            np.log(growth_factor(left, shares) / growth_factor(contacts, shares) / (1 - cut))
        )

    depth = DEEPEST if excess(DEEPEST) > 0 else brentq(excess, 0, DEEPEST)
    return -depth * np.array(reach) - excess(depth)


def idled(in_force: Floats) -> Floats:
    """Orders as jobs feel them, by the kernel's rule. The first axis is the day."""
    idle, felt = np.zeros_like(in_force[0]), []
    for today in in_force:
        idle = idle + (today - idle) / np.where(today > idle, LAYOFF_DAYS, REHIRE_DAYS)
        felt.append(idle)
    return np.array(felt)


def fit_caution(
    day: Floats, deaths: Floats, transmission: Floats, jobs: Floats, weights: Floats
) -> tuple[Caution, list[float]]:
    """Weighted least squares on logs as [day, state], with the orders' effects taken out.

    `day` counts from the alarm, and deaths are per million. Each state has its own level of
    transmission. Also returns the root mean square miss of each national mean.
    """

    def reaction(felt: float, memory: float) -> Floats:
        return np.log1p(lfilter([0, 1 / memory], [1, 1 / memory - 1], deaths, axis=0) / felt)

    def misses(logs: Floats, fall: Fall, felt: Floats, own_level: bool) -> Floats:
        miss = logs + fall.alarm_on(day)[:, None] + fall.slope * felt
        return ((miss - own_level * miss.mean(axis=0)) * np.sqrt(weights)).ravel()

    def spreading(values: Floats) -> Fall:
        return Fall(values[0], 0.0, *values[1:4])

    first = _best(
        lambda x: misses(transmission, spreading(x), reaction(*x[4:]), True),
        [(0, 0.7, 3), (3, 13.5, 60), (30, 300, 1000), (0, 0.1, 1), (0.05, 0.2, 20), (7, 30, 60)],
    )
    felt = reaction(*first.x[4:])
    second = _best(
        lambda x: misses(jobs, Fall(*x), felt, False),
        [(0, 0.1, 1), (0, 3.5, 30), (3, 30, 60), (30, 150, 1000), (0, 0.005, 0.1)],
    )
    errors = [
        float(np.sqrt(np.mean((fit.fun.reshape(deaths.shape) @ np.sqrt(weights)) ** 2)))
        for fit in (first, second)
    ]
    return Caution(spreading(first.x), Fall(*second.x), *first.x[4:]), errors


def fit_start(deaths: Callable[[float, float], Floats], reported: Floats) -> tuple[float, float]:
    """The reproduction number, and the share infected at first, that best give daily deaths.

    Square roots give counts a level variance. It keeps the best of three starting points.
    """

    def misses(values: Floats) -> Floats:
        return np.sqrt(deaths(values[0], np.exp(values[1])) + 0.375) - np.sqrt(reported + 0.375)

    def starting_at(r0: float) -> Any:
        level = -35 + np.log(reported.sum() / deaths(r0, np.exp(-35)).sum())
        return _best(misses, [(1, r0, 8), (-40, np.clip(level, -39, -6), -5)])

    fit = min(map(starting_at, (1.5, 2.5, 4.0)), key=lambda fit: fit.cost)
    return float(fit.x[0]), float(np.exp(fit.x[1]))


def _best(misses: Callable[[Floats], Floats], bounds: Sequence[tuple[float, float, float]]) -> Any:
    low, start, high = np.array(bounds, float).T
    return least_squares(misses, start, bounds=(low, high), x_scale=abs(start), **TIGHT)
