"""What the paper takes as given: the disease, the orders' effects and who goes where (Table 2)."""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats

RECOVERY = 1 / 14
DEATH = 0.006 / 14
"""Daily rates, gamma and delta. The paper's text misprints the 0.6% as 0.06%."""
COMMUTERS_DAY = (8 * 5) / (16 * 7)
"""The share of waking hours that a commuter spends at work, tau_com."""
TRIP_DAYS = 4.0

ORDERS = ("home", "mask", "travel")
HOME, MASK, TRAVEL = range(len(ORDERS))
EFFECTS = (0.36, 0.42, 0.90)
"""The share that each order cuts, 1 - theta_low. Assumed by the paper, not estimated."""


class Country(NamedTuple):
    """Flows are [from, to]: the share of a state's people who are in another at any time."""

    population: Floats
    commuting: Floats
    travel: Floats

    def away(self, passed: Floats) -> Floats:
        """The flows left by one day's orders (equations 4 and 9).

        `passed` is theta, the share that each order lets through, as [order, state]. A stay-at-home
        order thins the commuters and travellers into a state; a travel ban only the travellers.
        """
        return (self.commuting + self.travel * passed[TRAVEL]) * passed[HOME]


def mixing(away: Floats) -> Floats:
    """Id + Omega, which turns residents into people present (equations 6 and 12)."""
    return away.T + np.diag(1 - away.sum(axis=1))


def let_through(in_force: Floats, effects: tuple[float, ...]) -> Floats:
    """Theta for orders in force (1) or not (0), both as [order, day, state]."""
    return 1 - in_force * np.array(effects)[:, None, None]
