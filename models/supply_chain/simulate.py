"""From a scenario to each sector's production in each state."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.states import STATES
from models.supply_chain import kernel
from models.supply_chain.network import Country, Spring
from models.supply_chain.parameters import ACTUAL, DAYS, SupplyChainParameters
from models.supply_chain.sectors import CUTS, SELECTIONS, within

SPELL_DAYS = 15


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
        return Plan(
            ((spring.closed <= day) & (day < spring.reopened)).astype(float), spring.caution
        )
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
    if not shock.falls.any():
        return np.ones((len(shock.plan.closure), *country.jobs.shape))
    held_back = _held_back(shock).transpose(1, 0, 2) * country.state_gdp
    lost = (held_back @ country.network.trade.mT).transpose(1, 0, 2) / country.market
    return _by_day(shock, (1 - lost).clip(min=0))


def spells(country: Country, rules: kernel.Rules, shock: Shock) -> Iterator[tuple[Shock, Floats]]:
    """A few days of the shock at a time, and their production over normal, as [day, sector, state].

    All the days at once would not fit the processor's cache.
    """
    economy = kernel.Economy.at_rest(country.network, rules)
    for start in range(0, len(shock.plan.closure), SPELL_DAYS):
        days = (np.array(path[start : start + SPELL_DAYS], order="C") for path in shock.plan)
        part = shock._replace(plan=Plan(*days))
        spending = spending_of(country, part)
        made = np.empty_like(spending)
        kernel.advance(
            country.network, rules, part.cuts, part.plan.closure, spending, economy, made
        )
        yield part, made


def simulate(country: Country, rules: kernel.Rules, shock: Shock) -> Floats:
    return np.concatenate([production for _, production in spells(country, rules, shock)])


def unlinked(country: Country, shock: Shock, other_states_buy_less: bool = False) -> Floats:
    """Production if firms' orders and deliveries stayed normal: the direct loss.

    It is the least of capacity and demand, where only a state's own households spend less.
    """
    if other_states_buy_less:
        lost = 1 - spending_of(country, shock)
    else:
        at_home = country.network.trade.diagonal(axis1=1, axis2=2) * country.state_gdp
        lost = _held_back(shock) * (at_home / country.market)
    lost *= country.network.final / country.network.output
    shut = shock.cuts[:, None] * _distinct(shock).closure[:, None, :]
    return _by_day(shock, (1 - np.maximum(lost, shut)).clip(min=0))


def _held_back(shock: Shock) -> Floats:
    return np.minimum(shock.falls[:, None] * _distinct(shock).caution[:, None, :], 1)


def _distinct(shock: Shock) -> Plan:
    """The first day alone, if all are alike."""
    alike = all((path == path[0]).all() for path in shock.plan)
    return Plan(*(path[:1] for path in shock.plan)) if alike else shock.plan


def _by_day(shock: Shock, values: Floats) -> Floats:
    return values.repeat(len(shock.plan.closure) // len(values), axis=0)
