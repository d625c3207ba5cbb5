"""Replay history under another policy, with the same transmission and the same luck."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.federal.country import HOME, MASK, ORDERS
from models.federal.history import History, cuts
from models.federal.kernel import Drive, Epidemic, Policy, exposure_along, run_epidemic
from models.federal.parameters import FederalParameters
from models.orders import ACTUAL, NATIONAL, read_order


class Plan(NamedTuple):
    in_force: Floats
    """1 or 0, as [order, day, region]."""
    strength: Floats
    """As [order, region]."""


class Outcome(NamedTuple):
    """A scenario under the assumed effects, and under weaker and stronger ones."""

    plan: Plan
    central: Epidemic
    weak: Epidemic
    strong: Epidemic


def simulate(history: History, parameters: FederalParameters) -> Outcome:
    """The whole period is always run: the end date cannot change an earlier day."""
    plan = planned(history, parameters)
    return Outcome(plan, *(replay(history, plan, each) for each in bounded(parameters.effects)))


def bounded(effects: tuple[float, ...]) -> list[tuple[float, ...]]:
    """The effects, then the paper's "half" and "twice as impactful" (Table 2).

    Its half halves the cut, and its twice halves what is let through. For a cut under a third,
    that would more than double the cut, so there the cut is doubled.
    """
    weak = tuple(cut / 2 for cut in effects)
    strong = tuple(min(2 * cut, (1 + cut) / 2) for cut in effects)
    return [effects, weak, strong]


def planned(history: History, parameters: FederalParameters) -> Plan:
    """The orders in force. States that do not act keep their own."""
    in_force, strength = history.in_force.copy(), np.ones(history.issued.shape)
    acting = slice(None) if parameters.acting == "US" else history.regions.index(parameters.acting)
    for index, name in enumerate(ORDERS):
        order = read_order(parameters, name)
        if order.mode not in ACTUAL or not order.strength:
            in_force[index, :, acting] = 0
        elif order.shift:
            moved = history.between(history.issued[index] + order.shift, history.lifted[index])
            in_force[index, :, acting] = moved[:, acting]
        if order.mode in NATIONAL and order.strength:
            in_force[index, history.day(order.start) : history.day(order.end), acting] = 1
        strength[index, acting] = order.strength
    return Plan(in_force, strength)


def replay(history: History, plan: Plan, effects: tuple[float, ...]) -> Epidemic:
    policy = Policy(plan.in_force, cuts(effects, plan.strength))
    return run_epidemic(history.country, policy, _drive(history, effects))


def reproduction(
    history: History, plan: Plan, effects: tuple[float, ...], epidemic: Epidemic
) -> Floats:
    """theta_S theta_M beta0 / (gamma + delta) times S / p, as [day, region]."""
    number = history.reproduction_per_susceptible * epidemic.susceptible
    cut, actual = cuts(effects, plan.strength), history.actual_policy(effects)
    for order in (HOME, MASK):
        was = 1 - actual.in_force[order] * actual.cut[order]
        number *= (1 - plan.in_force[order] * cut[order]) / was
    return number


@lru_cache(maxsize=24)
def _drive(history: History, effects: tuple[float, ...]) -> Drive:
    actual, path = history.actual_policy(effects), history.baseline
    assumed = exposure_along(history.country, actual, history.drive, path)
    return history.drive._replace(fitted=path.exposure, assumed=assumed)
