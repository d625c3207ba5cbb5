"""Who buys from whom, built from a few estimates of each sector and state."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from models.arrays import Floats, Ints
from models.supply_chain.kernel import Network

EARTH_KM = 6371.0
NEAREST_KM = 100.0
"""No two states count as closer than this."""
BALANCING_PASSES = 120
"""Enough to bring every seller within 1% of its share."""


def network_of(output: Floats, recipe: Floats, trade: Floats) -> Network:
    """Whatever firms do not buy is final demand (the paper's equation 6)."""
    bought = recipe @ output
    flows = np.ascontiguousarray((trade * bought[:, None, :]).transpose(0, 2, 1))
    final = output - flows.sum(axis=1)
    if final.min() < 0:
        raise ValueError("Some sector of some state sells more to firms than it makes.")
    return Network(
        *(np.array(a, float, order="C") for a in (output, recipe, bought, flows, trade, final))
    )


def distances(centres: Floats) -> Floats:
    """Great circles between places given as degrees north and east, over `NEAREST_KM`."""
    north, east = np.radians(centres).T
    points = np.array([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])
    return np.maximum(EARTH_KM * np.arccos((points.T @ points).clip(-1, 1)) / NEAREST_KM, 1)


def trade_shares(
    output: Floats, bought: Floats, distance: Floats, decay: Floats, home_pull: Floats
) -> Floats:
    """A gravity model, as [sector, selling state, buying state].

    A seller's pull is its size times distance ** -decay, or times `home_pull` in its own state.
    Sizes are balanced until each sells to firms the share of its output that its sector does.
    Unbalanced, remote states would sell almost only to final buyers, and so look downstream.
    """
    pull = distance ** -decay[:, None, None]
    at_home = np.arange(len(distance))
    pull[:, at_home, at_home] = home_pull[:, None]
    sold = output * (bought.sum(axis=1) / output.sum(axis=1))[:, None]
    size = output.copy()
    for _ in range(BALANCING_PASSES):
        size = sold / np.matvec(pull, bought / np.vecmat(size, pull))
    pull *= size[:, :, None]
    return pull / pull.sum(axis=1, keepdims=True)


@dataclass(frozen=True, eq=False)
class Country:
    """A normal day of 2019. Arrays are [sector, state] unless they say otherwise."""

    network: Network
    value_added: Floats
    """Millions of dollars."""
    jobs: Floats
    critical: Floats
    """As [input, user]: 1 stops output, 0.5 halves it."""
    spending_fall: Floats
    """By sector, the share of final demand that is lost with households as in April 2020."""

    @cached_property
    def state_gdp(self) -> Floats:
        return self.value_added.sum(axis=0)

    @cached_property
    def market(self) -> Floats:
        """A seller's final buyers, who live in state d in the share trade * GDP[d] / market.

        So they are taken to shop as their state's firms do, in proportion to its GDP.
        """
        return self.network.trade @ self.state_gdp


@dataclass(frozen=True, eq=False)
class Spring:
    """What happened from March 1, 2020."""

    closed: Ints
    reopened: Ints
    """Each state's days. They are equal where it never closed."""
    caution: Floats
    """As [day, state]: the fall in visits to workplaces, where the country's in April is 1."""
