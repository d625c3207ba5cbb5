"""What happened, as the model has it."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from models.arrays import Floats, Ints
from models.information.kernel import Lanes, Paths, Setting, run_epidemic
from models.information.mobility import Behaviour
from models.information.parameters import FIRST_DAY, LAST_DAY
from models.spells import NEVER

DAYS = (LAST_DAY - FIRST_DAY).days + 1
SLOWING_FROM = (date(2020, 3, 13) - FIRST_DAY).days
"""The day that a national emergency was declared."""


def day_number(day: date | str | None) -> int:
    return (day - FIRST_DAY).days if isinstance(day, date) else NEVER


@dataclass(frozen=True)
class Ensembles:
    """Every region's fits, one to a lane."""

    traits: Floats
    lanes: Lanes
    transmission: Floats | float = 1.0
    """Multiplies the kernel's, as [day, region]."""

    @classmethod
    def of(cls, traits: Floats, weights: Floats, transmission: Floats | float = 1.0) -> "Ensembles":
        """From [region, fit, trait] and [region, fit]. Fits with no weight need not be run."""
        fit, region = np.array(np.nonzero(weights.T))
        shares = weights[region, fit] / weights.sum(axis=1)[region]
        return cls(traits[region, fit].T, Lanes(region, region, shares), transmission)

    def run(self, setting: Setting) -> Paths:
        """The weighted mean of each region's paths, as [day, region]."""
        setting = setting._replace(masking=setting.masking * self.transmission)
        return run_epidemic(self.traits, self.lanes, setting)[0]

    def run_nudged(self, setting: Setting, nudge: Floats) -> Paths:
        """With `nudge[day, lane]` added to each fit's mobility."""
        region = self.lanes.region
        setting = setting._replace(masking=setting.masking * self.transmission)
        own = Setting._make([*(part.take(region, axis=-1) for part in setting[:6]), *setting[6:]])
        own = own._replace(mobility_without_news=own.mobility_without_news + nudge)
        return run_epidemic(self.traits, self.lanes._replace(region=np.arange(len(region))), own)[0]

    def apart(self) -> "Ensembles":
        """With each fit's paths in a column of their own."""
        apart = Lanes.apart(len(self.lanes.region))._replace(region=self.lanes.region)
        return replace(self, lanes=apart)

    def proactive_share(self, first_case: Ints) -> Floats:
        """The share of all people who are screened, tau_P of equation 3, as [day, region]."""
        region, _, weight = self.lanes
        first, final, speed = self.traits[:3]
        age = np.arange(DAYS)[:, None] - first_case[region]
        share = (age >= 0) * (final + (first - final) * np.exp(-speed * np.maximum(age, 0)))
        return np.maximum(share, 0) @ (weight[:, None] * np.eye(len(first_case))[region])


@dataclass(frozen=True, eq=False)
class History:
    """Arrays are by region. Orders are day numbers, from the first in force to the first not."""

    regions: tuple[str, ...]
    population: Floats
    first_case: Ints
    behaviour: Behaviour
    lockdown_start: Ints
    lockdown_end: Ints
    mask_start: Ints
    """As [region, window], like `mask_end`."""
    mask_end: Ints
    ensembles: dict[str, Ensembles]
    """By the names in `FIT_CHOICES`."""
    workers: Floats
    jobs_slope: Floats
    jobs_lag: int

    def members(self, region: str) -> Floats:
        """1 for each state that is counted."""
        return np.array([region in ("US", state) for state in self.regions], float)
