"""What happened, as the model has it."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from models.arrays import Floats, Ints
from models.information.kernel import Lanes, Paths, Setting, run_epidemic
from models.information.mobility import Behaviour
from models.information.parameters import FIRST_DAY, LAST_DAY
from models.spells import NEVER

DAYS = (LAST_DAY - FIRST_DAY).days + 1


def day_number(day: date | str | None) -> int:
    return (day - FIRST_DAY).days if isinstance(day, date) else NEVER


@dataclass(frozen=True)
class Ensembles:
    """Every region's fits, one to a lane."""

    traits: Floats
    lanes: Lanes

    @classmethod
    def of(cls, traits: Floats, weights: Floats) -> "Ensembles":
        """From [region, fit, trait] and [region, fit]. Fits with no weight need not be run."""
        fit, region = np.array(np.nonzero(weights.T))
        shares = weights[region, fit] / weights.sum(axis=1)[region]
        return cls(traits[region, fit].T, Lanes(region, region, shares))

    def run(self, setting: Setting) -> Paths:
        """The weighted mean of each region's paths, as [day, region]."""
        return run_epidemic(self.traits, self.lanes, setting)[0]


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
    """By the value of the `fatality` parameter."""
    workers: Floats
    jobs_slope: Floats
    jobs_lag: int
