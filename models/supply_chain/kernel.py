"""The daily dynamics of Inoue, Murase and Todo's appendix B.1, on a network that factors.

A firm is a sector in a state. What sector u in state d buys of sector s in state o is

    A = trade[s, o, d] * recipe[s, u] * output[u, d].

A firm keeps one stock of each input, and spreads its orders over suppliers in the normal shares.
So a day costs sectors x states x (sectors + states), not their product squared. Production is a
share of normal, and stocks are days of normal use. States are the last axis, which is vectorised.
"""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.jit import kernel

RESTOCKING_DAYS = 6.0
ROUNDING = 1e-12
"""A shortage smaller than this share of the orders is none."""
NO_LIMIT = 1e300


class Network(NamedTuple):
    """A normal day, in millions of dollars."""

    output: Floats
    """As [sector, state]."""
    recipe: Floats
    """Inputs for a dollar of output, as [input, user]."""
    bought: Floats
    """By all of a state's firms together, as [input, state]."""
    flows: Floats
    """To a state's firms, as [input, buying state, selling state]."""
    trade: Floats
    """The share of a state's purchases, as [input, selling state, buying state]."""
    final: Floats
    """Sales to households, governments, investors and other countries, as [sector, state]."""


class Rules(NamedTuple):
    critical: Floats
    """The share of output that is lost without an input, as [input, user]."""
    firms_first: bool
    stock_days: float


class Economy(NamedTuple):
    """Where things stand at the end of a day."""

    stock: Floats
    """As [input, user, state]."""
    sold: Floats
    """To final buyers on that day, as [sector, state]."""
    made: Floats
    orders: Floats
    """Tomorrow's, by all of a state's firms, as [input, state]."""
    possible: Floats
    """What tomorrow's stocks allow, as [sector, state]."""
    missing: Floats
    """The part of `orders` that was not delivered."""
    seller_level: Floats
    buyer_level: Floats
    """The levels of the last rationing, from which the next search starts."""
    scratch: Floats

    @classmethod
    def at_rest(cls, network: Network, rules: Rules) -> "Economy":
        sectors, states = shape = network.output.shape
        return cls(
            stock=np.full((sectors, sectors, states), rules.stock_days),
            sold=network.final.copy(),
            made=np.ones(shape),
            orders=network.bought.copy(),
            possible=np.ones(shape),
            missing=np.zeros(shape),
            seller_level=np.zeros(shape),
            buyer_level=np.zeros(shape),
            scratch=np.zeros((6, states)),
        )


@kernel
def advance(
    network: Network,
    rules: Rules,
    cuts: Floats,
    closure: Floats,
    spending: Floats,
    economy: Economy,
    production: Floats,
) -> None:
    """Fill `production`, as [day, sector, state]. `spending` is final demand over normal.

    Capacity is 1 - cuts[sector] * closure[day, state] (equation 9).
    """
    sectors, states = network.output.shape
    for day in range(len(production)):
        today = production[day]
        for s in range(sectors):
            _produce(network, rules, s, cuts[s], closure[day], spending[day, s], economy, today[s])
        for s in range(sectors):
            for d in range(states):
                economy.possible[s, d] = 1.0
        for s in range(sectors):
            _share_out(network, rules, s, economy)
            _restock(network, rules, s, economy, today)
        for s in range(sectors):
            for d in range(states):
                economy.made[s, d] = today[s, d]


@kernel
def _order(made: float, stock: float, target: float) -> float:
    """Equation 7 over the normal flow, and never negative."""
    return max(0.0, made + (target - stock) * (1 / RESTOCKING_DAYS))


@kernel
def _produce(
    network: Network,
    rules: Rules,
    s: int,
    cut: float,
    closure: Floats,
    spending: Floats,
    economy: Economy,
    today: Floats,
) -> None:
    """Make the least of capacity, what stocks allow and demand (8, 13, 14), and ration it."""
    states = len(today)
    wanted, ordered, supply = economy.scratch[0], economy.scratch[1], economy.scratch[2]
    filled, waiting = economy.scratch[3], economy.scratch[4]
    flows, final, level = network.flows[s], network.final[s], economy.seller_level[s]
    missing = economy.missing[s]
    for d in range(states):
        wanted[d] = economy.orders[s, d] / max(network.bought[s, d], 1 / NO_LIMIT)
        ordered[d] = missing[d] = 0.0
    for d in range(states):
        want, row = wanted[d], flows[d]
        for o in range(states):
            ordered[o] += want * row[o]

    short = False
    for o in range(states):
        normal, asked = network.output[s, o], final[o] * spending[o]
        capacity = max(0.0, 1 - cut * closure[o])
        today[o] = min(capacity, economy.possible[s, o], (ordered[o] + asked) / normal)
        supply[o] = today[o] * normal
        economy.sold[s, o] = max(0.0, supply[o] - ordered[o])
        if supply[o] < (1 - ROUNDING) * (ordered[o] + (0.0 if rules.firms_first else asked)):
            short = True
        else:
            level[o] = NO_LIMIT
            supply[o] = -1.0
    if not short:
        return

    # Each state's firms, and the final buyers unless they come last, get min(order, level * normal)
    settled = False
    for turn in range(states + 4):
        for o in range(states):
            rival = 0.0 if rules.firms_first else final[o]
            met = spending[o] <= level[o]
            filled[o], waiting[o] = (rival * spending[o], 0.0) if met else (0.0, rival)
        for d in range(states):
            want, row = wanted[d], flows[d]
            for o in range(states):
                unmet = row[o] if want > level[o] else 0.0
                filled[o] += (row[o] - unmet) * want
                waiting[o] += unmet
        settled = _raise_levels(level, supply, filled, waiting, turn)
        if settled:
            break
    for o in range(states):
        if supply[o] >= 0:
            reached, row = level[o], network.trade[s, o]
            economy.sold[s, o] = 0.0 if rules.firms_first else final[o] * min(spending[o], reached)
            for d in range(states):
                missing[d] += row[d] * max(0.0, wanted[d] - reached)
    for d in range(states):
        missing[d] *= network.bought[s, d]


@kernel
def _raise_levels(
    level: Floats, supply: Floats, filled: Floats, waiting: Floats, turn: int
) -> bool:
    """A Newton step on sum(min(order, level * normal)) = supply. True once nothing moves.

    The sum is concave and piecewise linear. So the first step lands at or below the root from any
    start, and each later one rises, meeting at least one more order, until it is exact.
    A negative supply marks a place with no shortage.
    """
    settled = turn > 0
    for i in range(len(level)):
        if supply[i] < 0:
            continue
        found = max(0.0, (supply[i] - filled[i]) / waiting[i]) if waiting[i] > 0 else 0.0
        if turn == 0 or found > level[i]:
            level[i], settled = found, False
    return settled


@kernel
def _share_out(network: Network, rules: Rules, s: int, economy: Economy) -> None:
    """Ration what reached each state among its firms, by the sellers' rule."""
    sectors, states = network.output.shape
    supply, filled, waiting = economy.scratch[2], economy.scratch[3], economy.scratch[4]
    level, target, short = economy.buyer_level[s], rules.stock_days, False
    for d in range(states):
        if economy.missing[s, d] > ROUNDING * economy.orders[s, d]:
            supply[d], short = max(0.0, economy.orders[s, d] - economy.missing[s, d]), True
        else:
            supply[d], level[d] = -1.0, NO_LIMIT
    if not short:
        return
    for turn in range(sectors + 4):
        for d in range(states):
            filled[d] = waiting[d] = 0.0
        for u in range(sectors):
            share = network.recipe[s, u]
            if share > 0:
                stock, made, output = economy.stock[s, u], economy.made[u], network.output[u]
                for d in range(states):
                    want, normal = _order(made[d], stock[d], target), share * output[d]
                    unmet = normal if want > level[d] else 0.0
                    filled[d] += (normal - unmet) * want
                    waiting[d] += unmet
        if _raise_levels(level, supply, filled, waiting, turn):
            break


@kernel
def _restock(network: Network, rules: Rules, s: int, economy: Economy, today: Floats) -> None:
    """Use and receive input s (16), then place tomorrow's orders (7) and note its limit (12).

    Use follows today's production, where (16) prints yesterday's, so that no stock is overdrawn.
    """
    sectors, states = today.shape
    level, orders, target = economy.buyer_level[s], economy.orders[s], rules.stock_days
    for d in range(states):
        orders[d] = 0.0
    for u in range(sectors):
        share = network.recipe[s, u]
        if share == 0:
            continue
        stock, made, now, output = economy.stock[s, u], economy.made[u], today[u], network.output[u]
        for d in range(states):
            received = min(_order(made[d], stock[d], target), level[d])
            left = max(0.0, stock[d] - now[d]) + received
            stock[d] = left
            orders[d] += share * output[d] * _order(now[d], left, target)
        weight, possible = rules.critical[s, u], economy.possible[u]
        if weight > 0:
            for d in range(states):
                possible[d] = min(possible[d], 1 - weight + weight * stock[d])
