"""The minimal Econ-SIR model of sections 2 and 3: one place, and no orders."""

import math
from dataclasses import dataclass

import numpy as np

from models.arrays import Floats
from models.econ_sir import needs
from models.econ_sir.common import Common


@dataclass(frozen=True)
class Minimal:
    """The reproduction number is 2.5, as in the paper's Figure 4."""

    infection_cost: float
    transmission: float = 0.25
    recovery: float = 0.1
    spread: float = Common().spread

    @property
    def reproduction(self) -> float:
        return self.transmission / self.recovery

    def activity(self, infected: float) -> float:
        """Equation 6: a_S = 1 - F(beta I psi)."""
        threshold = self.transmission * infected * self.infection_cost
        if threshold <= 0:
            return 1.0
        return math.erfc((math.log(threshold) / self.spread + self.spread / 2) / math.sqrt(2)) / 2

    def path(self, first: float = 1e-4, days: int = 5000) -> tuple[Floats, Floats]:
        """Daily S and I until the epidemic is over, by the classical Runge-Kutta method.

        Equation 8: dS = -beta I a_S S, and dI = beta I a_S S - delta I.
        """

        def change(state: complex) -> complex:
            new = self.transmission * state.imag * self.activity(state.imag) * state.real
            return complex(-new, new - self.recovery * state.imag)

        # S + iI: a complex number is the quickest pair of floats that Python can add and scale.
        states = [complex(1 - first, first)]
        while len(states) <= days and states[-1].imag > first / 1000:
            state = states[-1]
            start = change(state)
            middle = change(state + start / 2)
            again = change(state + middle / 2)
            states.append(state + (start + 2 * middle + 2 * again + change(state + again)) / 6)
        both = np.array(states)
        return both.real, both.imag

    def nullcline(self, susceptible: Floats) -> Floats:
        """Proposition 1: infections hold level at I = F^-1(1 - 1 / (R0 S)) / (beta psi).

        It needs a cost of infection, and is 0 beyond herd immunity.
        """
        activity = np.minimum(1 / (self.reproduction * susceptible), 1)
        return needs.threshold(activity, self.spread) / (self.transmission * self.infection_cost)
