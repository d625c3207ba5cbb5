"""From a scenario to each sector's production in each state."""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.states import STATES
from models.supply_chain import kernel
from models.supply_chain.network import Country, Spring
from models.supply_chain.parameters import ACTUAL, DAYS, SupplyChainParameters
from models.supply_chain.sectors import CUTS, SELECTIONS, within


class Plan(NamedTuple):
    """As [day, state]."""

    closure: Floats
    """1 is as strict as the paper's table."""
    caution: Floats
    """1 is households as in April 2020."""


class Shock(NamedTuple):
    """A plan, and the share of each sector's capacity and final demand that it takes at 1."""

    plan: Plan
    cuts: Floats
    falls: Floats


def planned(spring: Spring, parameters: SupplyChainParameters) -> Plan:
    day = np.arange(DAYS)[:, None]
    if parameters.closed == ACTUAL:
        return Plan(1.0 * ((spring.closed <= day) & (day < spring.reopened)), spring.caution)
    closure = 1.0 * (day < parameters.closed_days) * np.isin(list(STATES), parameters.closing)
    return Plan(closure, closure)


def shock_of(country: Country, plan: Plan, parameters: SupplyChainParameters) -> Shock:
    chosen, strength = SELECTIONS[parameters.sectors], parameters.strength
    spending = parameters.spending_fall * (parameters.rules == "critical")
    return Shock(
        plan,
        CUTS * within(chosen.closed) * strength * parameters.capacity_cut,
        country.spending_fall * within(chosen.shunned) * strength * spending,
    )


def rules_of(country: Country, parameters: SupplyChainParameters) -> kernel.Rules:
    if parameters.rules == "paper":
        return kernel.Rules(np.ones_like(country.critical), False, float(parameters.stock_days))
    return kernel.Rules(country.critical, True, float(parameters.stock_days))


def spending_of(country: Country, shock: Shock) -> Floats:
    """Final demand over normal, as [day, sector, state]. It follows the buyers' own states."""
    caution = shock.plan.caution
    spending = np.ones((len(caution), *country.jobs.shape))
    for sector in np.flatnonzero(shock.falls):
        spending[:, sector] -= (shock.falls[sector] * caution).clip(max=1) @ country.customers[
            sector
        ]
    return spending.clip(min=0, out=spending)


def simulate(country: Country, rules: kernel.Rules, shock: Shock) -> Floats:
    """Production over normal, as [day, sector, state]."""
    spending = spending_of(country, shock)
    production, economy = np.empty_like(spending), kernel.Economy.at_rest(country.network, rules)
    closure = np.array(shock.plan.closure, order="C")
    kernel.advance(country.network, rules, shock.cuts, closure, spending, economy, production)
    return production


def unlinked(country: Country, shock: Shock, other_states_buy_less: bool = False) -> Floats:
    """Production if firms' orders and deliveries stayed normal: the direct loss.

    It is the least of capacity and demand, where only a state's own households spend less.
    """
    if other_states_buy_less:
        lost = 1 - spending_of(country, shock)
    else:
        lost = (shock.falls[:, None] * shock.plan.caution[:, None, :]).clip(max=1)
        lost *= country.customers.diagonal(axis1=1, axis2=2)
    lost *= country.network.final / country.network.output
    np.maximum(lost, shock.cuts[:, None] * shock.plan.closure[:, None, :], out=lost)
    return np.subtract(1, lost, out=lost).clip(min=0, out=lost)
