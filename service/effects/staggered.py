"""The effect of an order that states issued on different days, in the manner of Callaway and
Sant'Anna (2021): a state under the order is never another's control.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from data.estimates.effects import AFTER, BASE, DAYS, EARLIER, REACH
from models.arrays import Floats, Ints
from models.spells import NEVER


@dataclass(frozen=True)
class Rollout:
    """States by days. The days must reach 31 either side of each state's first order."""

    outcome: Floats
    in_force: NDArray[np.bool_]
    people: Floats

    @property
    def starts(self) -> Ints:
        return np.where(self.in_force.any(axis=1), self.in_force.argmax(axis=1), NEVER)

    def of(self, states: Ints | NDArray[np.bool_]) -> "Rollout":
        return Rollout(self.outcome[states], self.in_force[states], self.people[states])


def event_path(
    rollout: Rollout, *, matched: bool = False, never_only: bool = False, by_people: bool = False
) -> Floats:
    """The mean effect on each day from -31 to 31 of the order.

        effect(k) = mean_i [ d(i, g_i, k) - mean_{j: g_j > g_i + 31} d(j, g_i, k) ]
        d(j, g, k) = y(j, g + k) - mean of y(j) over the base week before g

    for state i's first day g_i. With `matched`, the controls' change is that predicted, by least
    squares among them, for a state with i's outcome in the base week and in the weeks before it.
    """
    starts = rollout.starts
    weights = rollout.people if by_people else np.ones(len(starts))
    treated = np.flatnonzero(starts < NEVER)
    effects = []
    for state in treated:
        window = rollout.outcome[:, starts[state] + DAYS]
        base = window[:, BASE].mean(axis=1)
        change = window - base[:, None]
        controls = starts == NEVER if never_only else starts > starts[state] + REACH
        if not controls.any():
            raise ValueError("An order has no state left to be compared with.")
        traits = np.ones((len(starts), 1))
        if matched:
            traits = np.c_[traits, base, window[:, EARLIER].mean(axis=1)]
        root = np.sqrt(weights[controls, None])
        slopes = np.linalg.lstsq(root * traits[controls], root * change[controls])[0]
        effects.append(change[state] - traits[state] @ slopes)
    return np.asarray(np.average(effects, axis=0, weights=weights[treated]))


def effect_and_lead(path: Floats) -> Floats:
    """The mean after the order, and the mean before the base week, which should be zero."""
    return np.array([path[AFTER].mean(), path[EARLIER].mean()])


def two_way_effect(rollout: Rollout) -> Floats:
    """Least squares on the order, with effects for states and days. For comparison only: it takes
    states already under the order as controls, and so is biased if effects differ or grow.
    """
    order = rollout.in_force - rollout.in_force.mean(axis=0)
    order -= order.mean(axis=1, keepdims=True)
    return np.array([(order * rollout.outcome).sum() / (order**2).sum()])


def with_errors(estimate: Callable[[Rollout], Floats], rollout: Rollout) -> tuple[Floats, Floats]:
    """An estimate and its standard errors, clustered by state, by the jackknife.

    error^2 = (n - 1) / n sum_j (estimate without state j - the mean of those)^2
    """
    states = np.arange(len(rollout.people))
    without = [estimate(rollout.of(states != state)) for state in states]
    return estimate(rollout), np.sqrt((len(states) - 1) * np.var(without, axis=0))
