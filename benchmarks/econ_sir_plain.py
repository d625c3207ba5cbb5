"""The econ-sir model as one plain loop that calls erfc: the yardstick for speed and for accuracy.

It is not made slow on purpose: an order's activity is worked out only when its threshold changes,
so a county's day usually costs one logarithm and two calls of erfc.
"""

import math

import numba
import numpy as np

from models.arrays import Floats, Ints
from models.econ_sir.common import Common
from models.econ_sir.country import Country
from models.econ_sir.kernel import ADAPTIVE, NATIONAL, Calendar

MEASURES = ("asymptomatic", "symptomatic", "activity", "output", "infections", "illness_cost")


@numba.njit(cache=True, error_model="numpy")
def _met(threshold: float, spread: float) -> tuple[float, float]:
    """The share of needs above a threshold, and their value."""
    if threshold <= 0:
        return 1.0, 1.0
    score = math.log(threshold) / spread
    return (
        0.5 * math.erfc((score + spread / 2) / math.sqrt(2)),
        0.5 * math.erfc((score - spread / 2) / math.sqrt(2)),
    )


@numba.njit(cache=True, error_model="numpy")
def _loop(
    common: Common,
    silent_per_case: float,
    weight: Floats,
    beta: Floats,
    psi: Floats,
    seed_day: Ints,
    seed: Floats,
    calendar: Calendar,
    local_orders: Floats,
) -> Floats:
    areas, days = len(weight), len(calendar.order_row)
    susceptible, silent_activity = np.ones(areas), np.ones(areas)
    never_protected = np.full(areas, calendar.unprotected)
    silent, ill, immune, force, order = np.zeros((5, areas))
    order_activity, order_value = np.ones(areas), np.ones(areas)
    quarantine_activity, quarantine_value = _met(common.quarantine_threshold, common.spread)
    totals = np.zeros((days, len(MEASURES)))
    for day in range(days):
        row, delivery, national = calendar.order_row[day], calendar.delivery[day], 0.0
        for j in range(areas):
            if seed_day[j] == day:
                first = min(seed[j], susceptible[j] / (2 + silent_per_case))
                susceptible[j] -= first * (1 + silent_per_case)
                silent[j] += first * silent_per_case
                ill[j] += first
            if row == ADAPTIVE:
                near = min((silent[j] + ill[j]) / calendar.trigger, 1.0)
                threshold = calendar.threshold[day] * (3 * near**2 - 2 * near**3)
            else:
                threshold = calendar.threshold[day] if row == NATIONAL else local_orders[row, j]
            if threshold != order[j]:
                order[j] = threshold
                order_activity[j], order_value[j] = _met(threshold, common.spread)
            ordered = order[j] > common.quarantine_threshold
            out = (order_activity[j] if ordered else quarantine_activity) * ill[j]
            force[j] = beta[j] * calendar.transmission[day] * (out + silent_activity[j] * silent[j])
            national += weight[j] * force[j]
        for j in range(areas):
            risk = force[j] + common.mixing * (national - force[j])
            perceived = force[j] + common.perceived_mixing * (national - force[j])
            own = psi[j] * perceived / (1 - delivery)
            going_out, value = _met(max(own, order[j]), common.spread)
            ordered = order[j] > common.quarantine_threshold
            ill_activity = order_activity[j] if ordered else quarantine_activity
            ill_value = order_value[j] if ordered else quarantine_value
            wary = susceptible[j] + silent[j]
            activity = going_out * wary + ill_activity * ill[j] + order_activity[j] * immune[j]
            output = (
                (value + delivery * (1 - value)) * wary
                + (ill_value + delivery * (1 - ill_value)) * ill[j]
                + (order_value[j] + delivery * (1 - order_value[j])) * immune[j]
            )
            infections = min(risk * going_out, 1.0) * susceptible[j]
            never_protected[j] -= min(risk * going_out, 1.0) * never_protected[j]
            waiting = max(susceptible[j] - infections - never_protected[j], 0.0)
            vaccinated = min(calendar.doses[day], waiting)
            susceptible[j] -= infections + vaccinated
            immune[j] += common.silent_recovery * silent[j] + common.recovery * ill[j] + vaccinated
            ill[j] += common.onset * silent[j] - (common.recovery + common.death) * ill[j]
            silent[j] += infections - (common.onset + common.silent_recovery) * silent[j]
            infected, zone = silent[j] + ill[j], calendar.eradication[day]
            if infected < (2 * zone if calendar.fades else zone):
                near = infected / (2 * zone)
                left = 3 * near**2 - 2 * near**3 if calendar.fades else 0.0
                immune[j] += (1 - left) * infected
                silent[j], ill[j] = left * silent[j], left * ill[j]
            silent_activity[j] += common.catch_up * (going_out - silent_activity[j])
            today = (silent[j], ill[j], activity, output, infections, psi[j] * infections)
            for measure in range(len(today)):
                totals[day, measure] += weight[j] * today[measure]
    return totals


def plain_totals(country: Country, calendar: Calendar) -> dict[str, Floats]:
    areas, common = country.areas, country.common
    totals = _loop(
        common,
        common.silent_per_case,
        areas.population / areas.population.sum(),
        areas.transmission,
        areas.infection_cost,
        areas.seed_day,
        areas.seed,
        calendar,
        calendar.local_orders.reshape(len(calendar.local_orders), -1),
    )
    return dict(zip(MEASURES, totals.T, strict=True))
