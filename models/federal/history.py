"""What happened, as the model sees it."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from models.arrays import Floats, Ints
from models.federal.country import DEATH, EFFECTS, HOME, MASK, RECOVERY, Country, let_through
from models.federal.kernel import Drive, Epidemic, Policy, run_epidemic
from models.parameters import DayOrNever
from models.spells import NEVER


@dataclass(frozen=True, eq=False)
class History:
    """The fitted inputs of a run. Panels are [day, region] from `first_day`."""

    first_day: date
    regions: tuple[str, ...]
    country: Country
    issued: Ints
    lifted: Ints
    """Days of the actual orders, as [order, region]."""
    first_infected: Floats
    rate: Floats
    """Smoothed transmission before the orders' effects, beta0."""
    shocks: Floats
    reproduction_error: dict[str, Floats]
    """The smoother's standard deviation by day, for each region and for "US"."""

    @property
    def days(self) -> int:
        return len(self.rate)

    def day(self, when: DayOrNever) -> int:
        return (when - self.first_day).days if isinstance(when, date) else NEVER

    def members(self, region: str) -> Floats:
        """1 for each state that is part of a place."""
        return np.array([region in ("US", code) for code in self.regions], float)

    def between(self, issued: Ints, lifted: Ints) -> Floats:
        """1 from each region's first day until the day before its second, as [day, region]."""
        days = np.arange(self.days)[:, None]
        return ((issued <= days) & (days < lifted)).astype(float)

    @cached_property
    def in_force(self) -> Floats:
        return np.array(list(map(self.between, self.issued, self.lifted)))

    def actual_policy(self, effects: tuple[float, ...]) -> Policy:
        return Policy(self.in_force, cuts(effects, np.ones(self.issued.shape)))

    @cached_property
    def drive(self) -> Drive:
        ones, rate = np.ones_like(self.rate), self.rate / self.country.population
        return Drive(self.first_infected, rate, self.shocks, ones, ones)

    @cached_property
    def baseline(self) -> Epidemic:
        return run_epidemic(self.country, self.actual_policy(EFFECTS), self.drive)

    @cached_property
    def reproduction_per_susceptible(self) -> Floats:
        """Footnote 20's theta_S theta_M beta0 / (gamma + delta), over the population."""
        passed = let_through(self.in_force, EFFECTS)
        return passed[HOME] * passed[MASK] * self.drive.rate / (RECOVERY + DEATH)


def cuts(effects: tuple[float, ...], strength: Floats) -> Floats:
    """An order of strength 2 is the real one twice over, so no cut passes 100%."""
    return 1 - (1 - np.array(effects)[:, None]) ** strength
