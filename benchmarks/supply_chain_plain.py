"""The supply-chain model link by link in NumPy, to check and to time the kernel against.

It holds a stock, an order and a delivery for every link, and rations by sorting. With `literal`
it follows the paper where the kernel pools: each link's order answers that link's own stock, and a
supplier rations among single firms, with no sharing within a state.
"""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats, Ints
from models.supply_chain.kernel import Network, Rules


class Links(NamedTuple):
    """Firms are numbered sector * states + state."""

    seller: Ints
    buyer: Ints
    flow: Floats


def links_of(network: Network) -> Links:
    """If some are then left out, their sales become final demand."""
    states, parts = network.output.shape[1], []
    for s, (trade, recipe) in enumerate(zip(network.trade, network.recipe, strict=True)):
        flow = trade[:, None, :] * recipe[:, None] * network.output
        origin, user, state = kept = np.nonzero(flow)
        parts.append((s * states + origin, user * states + state, flow[kept]))
    return Links(*map(np.concatenate, zip(*parts, strict=True)))


def totals(group: Ints, amounts: Floats, groups: int = 0) -> Floats:
    return np.bincount(group, amounts, groups).astype(float, copy=False)


def ration(owner: Ints, normal: Floats, order: Floats, supply: Floats) -> Floats:
    """Give each order min(order, level * normal), at the level that uses up its owner's supply."""
    short = totals(owner, order, len(supply)) > supply * (1 + 1e-13)
    if not short.any():
        return order
    claims = np.flatnonzero(short[owner] & (normal > 0))
    claims = claims[np.lexsort((order[claims] / normal[claims], owner[claims]))]
    given = order.copy()
    for mine in np.split(claims, np.flatnonzero(np.diff(owner[claims])) + 1):
        left = supply[owner[mine[0]]] - (order[mine].cumsum() - order[mine])
        level = (left / normal[mine][::-1].cumsum()[::-1]).max()
        given[mine] = np.minimum(order[mine], level * normal[mine])
    return given


def simulate(
    links: Links,
    output: Floats,
    rules: Rules,
    capacity: Floats,
    spending: Floats,
    literal: bool = False,
) -> Floats:
    """Capacity, spending and the production returned are [day, sector, state], over normal."""
    (sectors, states), firms, (seller, buyer, flow) = output.shape, output.size, links
    normal = output.ravel()
    final = normal - totals(seller, flow, firms)
    # A shelf is one firm's stock of one input. A route is one supplier's sales to one state.
    shelves, shelf = np.unique(seller // states * firms + buyer, return_inverse=True)
    routes, route = np.unique(seller * states + buyer % states, return_inverse=True)
    shelf_flow, route_flow = totals(shelf, flow), totals(route, flow)
    shelf_input, shelf_owner = np.divmod(shelves, firms)
    critical = rules.critical[shelf_input, shelf_owner // states]
    shelf_market = shelf_input * states + shelf_owner % states
    market = shelf_market[shelf]

    def sell(owner: Ints, usual: Floats, order: Floats, asked: Floats, made: Floats) -> Floats:
        if rules.firms_first:
            return ration(owner, usual, order, made)
        owners = np.append(owner, np.arange(firms))
        return ration(owners, np.append(usual, final), np.append(order, asked), made)[: len(order)]

    stock, rate, production = rules.stock_days * flow, np.ones(firms), []
    for limit, spent in zip(capacity, spending, strict=True):
        days_left = totals(shelf, stock) / shelf_flow
        gap = rules.stock_days - (stock / flow if literal else days_left[shelf])
        order, asked = flow * np.maximum(0, rate[buyer] + gap / 6), final * spent.ravel()
        rate = np.minimum(limit.ravel(), (totals(seller, order, firms) + asked) / normal)
        np.minimum.at(rate, shelf_owner, 1 - critical + critical * days_left)
        if literal:
            delivered = sell(seller, flow, order, asked, rate * normal)
        else:
            shipped = sell(routes // states, route_flow, totals(route, order), asked, rate * normal)
            arrived = totals(market, shipped[route] * flow / route_flow[route], firms)
            shares = ration(shelf_market, shelf_flow, totals(shelf, order), arrived)
            delivered = shares[shelf] * flow / shelf_flow[shelf]
        used = np.minimum(rate[shelf_owner], days_left) / days_left.clip(min=1e-300)
        stock = stock * (1 - used[shelf]) + delivered
        production.append(rate.reshape(sectors, states))
    return np.array(production)
