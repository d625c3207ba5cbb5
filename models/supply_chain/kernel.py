"""The daily dynamics of Inoue, Murase and Todo's appendix B.1, on a network that factors.

A firm is a sector in a state. What sector u in state d buys of sector s in state o is

    A = trade[s, o, d] * recipe[s, u] * output[u, d].

A firm keeps one stock of each input, and spreads its orders over suppliers in the normal shares.
So a day costs sectors x states x (sectors + states), not their product squared. Production is a
share of normal, and stocks are days of normal use. States are the last axis, which is vectorised.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.arrays import Floats, Ints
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
    """At least 2."""


class Economy(NamedTuple):
    """Where things stand at the end of a day."""

    ample: NDArray[np.bool_]
    """The inputs that have never been short. A firm has as many days of one as of another."""
    ample_stock: Floats
    ample_orders: Floats
    """As [user, state]. The orders are for an input whose share of output is 1."""
    own_stock: Floats
    """Of the other inputs, as [input, user, state]."""
    sold: Floats
    """To final buyers on that day, as [sector, state]."""
    made: Floats
    orders: Floats
    """Tomorrow's, by all of a state's firms, as [input, state]."""
    possible: Floats
    """What tomorrow's stocks allow, as [sector, state]."""
    level: Floats
    """The most that a firm received today, over normal, as [input, state]."""
    queue: Ints
    """For each input, the states from the smallest order up when it was last short."""
    scratch: Floats

    @classmethod
    def at_rest(cls, network: Network, rules: Rules) -> "Economy":
        sectors, states = shape = network.output.shape
        return cls(
            ample=np.ones(sectors, bool),
            ample_stock=np.full(shape, rules.stock_days),
            ample_orders=network.output.copy(),
            own_stock=np.empty((sectors, *shape)),
            sold=network.final.copy(),
            made=np.ones(shape),
            orders=network.bought.copy(),
            possible=np.ones(shape),
            level=np.full(shape, NO_LIMIT),
            queue=np.tile(np.arange(states), (sectors, 1)),
            scratch=np.zeros((5, states)),
        )

    @property
    def stock(self) -> Floats:
        """As [input, user, state]."""
        return np.where(self.ample[:, None, None], self.ample_stock, self.own_stock)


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
            level = economy.level[s]
            if _produce(
                network, rules, s, cuts[s], closure[day], spending[day, s], economy, today[s]
            ):
                _ration(network, rules, s, spending[day, s], economy, today[s])
                _share_out(network, rules, s, economy)
            else:
                for d in range(states):
                    level[d] = NO_LIMIT
        _restock_ample(network, rules, economy, today)
        for s in range(sectors):
            if economy.ample[s]:
                _weighted_sum(network.recipe[s], economy.ample_orders, economy.orders[s])
            else:
                _restock(network, rules, s, economy, today)
        for s in range(sectors):
            for d in range(states):
                economy.made[s, d] = today[s, d]


@kernel
def _order(made: float, stock: float, target: float) -> float:
    """Equation 7 over the normal flow, and never negative."""
    return max(0.0, made + (target - stock) * (1 / RESTOCKING_DAYS))


@kernel
def _weighted_sum(weights: Floats, rows: Floats, total: Floats) -> None:
    """Four rows at a time, as they are too short to repay a loop each."""
    whole = len(rows) - len(rows) % 4
    for i in range(len(total)):
        total[i] = 0.0
    for r in range(0, whole, 4):
        a, b, c, d = weights[r], weights[r + 1], weights[r + 2], weights[r + 3]
        first, second, third, fourth = rows[r], rows[r + 1], rows[r + 2], rows[r + 3]
        for i in range(len(total)):
            total[i] += a * first[i] + b * second[i] + c * third[i] + d * fourth[i]
    for r in range(whole, len(rows)):
        weight, row = weights[r], rows[r]
        for i in range(len(total)):
            total[i] += weight * row[i]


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
) -> bool:
    """Make the least of capacity, what stocks allow and demand (8, 13, 14). True if it is short."""
    wanted, ordered, final = economy.scratch[0], economy.scratch[1], network.final[s]
    bought, orders, output = network.bought[s], economy.orders[s], network.output[s]
    possible, sold = economy.possible[s], economy.sold[s]
    for d in range(len(today)):
        wanted[d] = orders[d] / max(bought[d], 1 / NO_LIMIT)
    _weighted_sum(wanted, network.flows[s], ordered)
    short = False
    for o in range(len(today)):
        asked, capacity = final[o] * spending[o], max(0.0, 1 - cut * closure[o])
        today[o] = min(capacity, possible[o], (ordered[o] + asked) / output[o])
        supply = today[o] * output[o]
        sold[o] = max(0.0, supply - ordered[o])
        short |= supply < (1 - ROUNDING) * (ordered[o] + (0.0 if rules.firms_first else asked))
    return short


@kernel
def _ration(
    network: Network, rules: Rules, s: int, spending: Floats, economy: Economy, today: Floats
) -> None:
    """Give each state's firms, and final buyers unless they come last, min(order, level * normal).

    These are the paper's ten steps: orders are met from the smallest up, while the supply lasts.
    """
    states, flows, queue = len(today), network.flows[s], economy.queue[s]
    wanted, missing, left = economy.scratch[0], economy.scratch[1], economy.scratch[2]
    rival, waiting = economy.scratch[3], economy.scratch[4]
    _sort(queue, wanted)
    for o in range(states):
        left[o], rival[o] = today[o] * network.output[s, o], network.final[s, o]
        waiting[o] = network.output[s, o] - rival[o]
        rival[o] *= not rules.firms_first
        missing[o] = 0.0
    for d in queue:
        want, row, sellers = wanted[d], flows[d], 0
        for o in range(states):
            needed = want * waiting[o] + min(want, spending[o]) * rival[o]
            enough = needed <= left[o]
            met = row[o] if enough else 0.0
            left[o] -= met * want
            waiting[o] -= met
            sellers += enough
        if sellers == 0:
            break
    for o in range(states):
        rest, firms = max(left[o], 0.0), max(waiting[o], ROUNDING * network.output[s, o])
        level = max(rest / (firms + rival[o]), (rest - rival[o] * spending[o]) / firms)
        if not rules.firms_first:
            economy.sold[s, o] = rival[o] * min(spending[o], level)
        if waiting[o] >= firms:
            row = network.trade[s, o]
            for d in range(states):
                missing[d] += row[d] * max(0.0, wanted[d] - level)
    for d in range(states):
        missing[d] *= network.bought[s, d]


@kernel
def _sort(order: Ints, keys: Floats) -> None:
    """By insertion, since yesterday's order is nearly right."""
    for end in range(1, len(order)):
        item, place = order[end], end
        while place > 0 and keys[order[place - 1]] > keys[item]:
            order[place] = order[place - 1]
            place -= 1
        order[place] = item


@kernel
def _share_out(network: Network, rules: Rules, s: int, economy: Economy) -> None:
    """Ration what reached each state among its firms, by the sellers' rule.

    It takes Newton steps on sum(min(order, level * normal)) = supply, from yesterday's level. The
    sum is concave and piecewise linear. So the first step lands at or below the root, and each
    later one rises, meeting at least one more order, until it is exact.
    """
    sectors, states = network.output.shape
    missing, filled, waiting = economy.scratch[1], economy.scratch[2], economy.scratch[3]
    level, orders, recipe = economy.level[s], economy.orders[s], network.recipe[s]
    stocks, made, output, target = (
        economy.own_stock[s],
        economy.made,
        network.output,
        rules.stock_days,
    )
    if economy.ample[s]:
        _set_apart(s, economy)
    for turn in range(2):
        for d in range(states):
            filled[d] = waiting[d] = 0.0
        for u in range(sectors):
            if recipe[u] > 0:
                share, stock, rate, size = recipe[u], stocks[u], made[u], output[u]
                for d in range(states):
                    want, normal = _order(rate[d], stock[d], target), share * size[d]
                    unmet = normal if want > level[d] else 0.0
                    filled[d] += (normal - unmet) * want
                    waiting[d] += unmet
        for d in range(states):
            if missing[d] <= ROUNDING * orders[d]:
                level[d] = NO_LIMIT
                continue
            supply = max(0.0, orders[d] - missing[d])
            found = (supply - filled[d]) / waiting[d] if waiting[d] > 0 else 0.0
            if turn == 0:
                level[d] = max(found, supply / network.bought[s, d])
            # Two steps settle most states, so the rest go on one by one.
            while turn > 0 and found > level[d]:
                level[d], given, short = found, 0.0, 0.0
                for u in range(sectors):
                    want, normal = (
                        _order(made[u, d], stocks[u, d], target),
                        recipe[u] * output[u, d],
                    )
                    unmet = normal * (want > found)
                    given, short = given + (normal - unmet) * want, short + unmet
                found = (supply - given) / short if short > 0 else 0.0


@kernel
def _set_apart(s: int, economy: Economy) -> None:
    """From its first shortage, an input has stocks of its own."""
    economy.ample[s] = False
    for u in range(len(economy.ample)):
        for d in range(economy.made.shape[1]):
            economy.own_stock[s, u, d] = economy.ample_stock[u, d]


@kernel
def _restock_ample(network: Network, rules: Rules, economy: Economy, today: Floats) -> None:
    """As `_restock`. Such a stock is at most a day below its target, so sets no limit."""
    target = rules.stock_days
    for u in range(len(today)):
        stock, made, now = economy.ample_stock[u], economy.made[u], today[u]
        orders, output, possible = economy.ample_orders[u], network.output[u], economy.possible[u]
        for d in range(len(now)):
            stock[d] += _order(made[d], stock[d], target) - now[d]
            orders[d] = output[d] * _order(now[d], stock[d], target)
            possible[d] = 1.0


@kernel
def _restock(network: Network, rules: Rules, s: int, economy: Economy, today: Floats) -> None:
    """Use and receive input s (16), then place tomorrow's orders (7) and note its limit (12).

    Use follows today's production, where (16) prints yesterday's, so that no stock is overdrawn.
    """
    sectors, states = today.shape
    level, orders, target = economy.level[s], economy.orders[s], rules.stock_days
    for d in range(states):
        orders[d] = 0.0
    for u in range(sectors):
        share = network.recipe[s, u]
        if share == 0:
            continue
        stock, made, now = economy.own_stock[s, u], economy.made[u], today[u]
        output, weight, possible = network.output[u], rules.critical[s, u], economy.possible[u]
        for d in range(states):
            received = min(_order(made[d], stock[d], target), level[d])
            left = max(0.0, stock[d] - now[d]) + received
            stock[d] = left
            orders[d] += share * output[d] * _order(now[d], left, target)
        if weight > 0:
            for d in range(states):
                possible[d] = min(possible[d], 1 - weight + weight * stock[d])
