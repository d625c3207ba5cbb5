"""One day of the stochastic model: its mean, its Jacobian and its variance (appendices A, G, H).

The state is [S, I, beta0], each for every region. The paper also carries D and R, but D is
observed without error and nothing depends on R, so leaving them out loses nothing. A day's deaths
are observed first, as d = delta I + noise, and the step is then taken given d.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.federal.country import (
    COMMUTERS_DAY,
    DEATH,
    HOME,
    MASK,
    RECOVERY,
    TRAVEL,
    Country,
    mixing,
)

REVERSION = 0.001
"""Kappa, which the paper fixes."""
SURVIVORS_RECOVERY = RECOVERY / (1 - DEATH)


class Dynamics(NamedTuple):
    """The law of the transmission rates: beta, sigma and rho of section A.2.4."""

    mean: float
    volatility: float
    correlation: float


@dataclass(frozen=True)
class Step:
    """A day's transition under its orders, `passed`, given as [order, region]."""

    country: Country
    passed: Floats
    mixing: Floats
    contact: Floats
    """theta_S theta_M / p."""

    @classmethod
    def under(cls, country: Country, passed: Floats) -> "Step":
        contact = passed[HOME] * passed[MASK] / country.population
        return cls(country, passed, mixing(country.away(passed)), contact)

    def mean(self, state: Floats, deaths: Floats, dynamics: Dynamics) -> Floats:
        """Equation 13, with S* = (Id + Omega) S and I* likewise:

        new   = theta_S theta_M beta0 S* I* / p
        S'    = S - new
        I'    = (I - d) (1 - gamma / (1 - delta)) + new
        beta' = beta0 + kappa (beta - beta0)
        """
        susceptible, infected, rate = state.reshape(3, -1)
        new = self.contact * rate * (self.mixing @ susceptible) * (self.mixing @ infected)
        return np.concatenate([
            susceptible - new,
            (infected - deaths) * (1 - SURVIVORS_RECOVERY) + new,
            rate + REVERSION * (dynamics.mean - rate),
        ])  # fmt: skip

    def jacobian(self, state: Floats) -> "Jacobian":
        """Equations 29 and 30. The diagonal scales the rows of Id + Omega, not its columns."""
        susceptible, infected, rate = state.reshape(3, -1)
        susceptible, infected = self.mixing @ susceptible, self.mixing @ infected
        return Jacobian(
            np.hstack([
                (self.contact * rate * infected)[:, None] * self.mixing,
                (self.contact * rate * susceptible)[:, None] * self.mixing,
                np.diag(self.contact * susceptible * infected),
            ])
        )  # fmt: skip

    def variance(self, state: Floats, dynamics: Dynamics) -> Floats:
        """Equations 26 to 28: chance in who travels, is infected and recovers, and in beta0."""
        susceptible, infected, rate = state.reshape(3, -1)
        here_s, here_i = self.mixing @ susceptible, self.mixing @ infected
        flow_s, flow_i = self._flow_variance(susceptible), self._flow_variance(infected)
        meetings = flow_i * (flow_s + np.outer(here_s, here_s)) + flow_s * np.outer(here_i, here_i)
        force = self.contact * rate
        new = np.outer(force, force) * meetings + np.diag(force * here_s * here_i)
        size = len(rate)
        s, i, b = (slice(block * size, (block + 1) * size) for block in range(3))
        shared = dynamics.correlation + (1 - dynamics.correlation) * np.eye(size)
        variance = np.zeros((3 * size, 3 * size))
        variance[s, s], variance[s, i], variance[i, s] = new, -new, -new
        variance[i, i] = new + np.diag(RECOVERY * (1 - SURVIVORS_RECOVERY) * infected)
        variance[b, b] = dynamics.volatility**2 * np.sqrt(np.outer(rate, rate)) * shared
        return variance

    def _flow_variance(self, residents: Floats) -> Floats:
        """Equation 22, summed over commuters and travellers."""
        rates = COMMUTERS_DAY * self.country.commuting + self.country.travel * self.passed[TRAVEL]
        moving = residents[:, None] * rates * self.passed[HOME]
        both_ways = moving + moving.T
        return np.diag(both_ways.sum(axis=1)) - both_ways


class Jacobian(NamedTuple):
    """A diagonal matrix plus the slope of new infections, which leave S and enter I."""

    new: Floats

    def times(self, matrix: Floats) -> Floats:
        """J @ matrix, at a third of the dense product's cost."""
        size, new = len(self.new), self.new @ matrix
        product = self._diagonal()[:, None] * matrix
        product[:size] -= new
        product[size : 2 * size] += new
        return product

    def transposed_times(self, vector: Floats) -> Floats:
        susceptible, infected, _ = vector.reshape(3, -1)
        return self._diagonal() * vector + (infected - susceptible) @ self.new

    def _diagonal(self) -> Floats:
        return np.repeat([1, 1 - SURVIVORS_RECOVERY, 1 - REVERSION], len(self.new))
