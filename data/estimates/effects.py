"""The format of `effects.json`: the event studies of closures and of mask mandates."""

from functools import cache
from typing import Literal

import numpy as np
from pydantic import BaseModel

from data.estimates import FOLDER
from models.arrays import Floats
from models.seir.effects import CLOSURES

PATH = FOLDER / "effects.json"
REACH = 31
REFERENCE_DAY = -1
DAYS = np.arange(-REACH, REACH + 1)
EARLIER, BASE, AFTER = DAYS < -10, (DAYS >= -10) & (DAYS <= -4), DAYS >= 4
"""The mask study's periods. Seven-day means mix the two sides of a mandate on the days between."""
INTERVAL = 1.96


class OrderEffect(BaseModel):
    """Log effects on each day from -31 to 31, with None where no place was observed."""

    path: list[float | None]
    error: list[float | None]
    mean: float
    """Over days 0 to 30."""
    mean_error: float
    mean_error_by_state: float


class Study(BaseModel):
    places: int
    observations: int
    fear: float
    fear_error: float
    orders: dict[str, OrderEffect]

    def paths(self) -> Floats:
        """As the seir model takes them: [closure, days in force]."""
        return np.array([self.orders[name].path[REACH:] for name in CLOSURES], float)


class Contrast(BaseModel):
    """A change in log transmission from the base week, against the controls'."""

    mean: float
    error: float

    def cuts(self) -> tuple[float, float, float]:
        """As a share of transmission: the estimate, then its 95% interval from the least cut."""
        reach = INTERVAL * self.error
        cut, least, most = -np.expm1([self.mean, self.mean + reach, self.mean - reach])
        return float(cut), float(least), float(most)

    @property
    def is_clear(self) -> bool:
        return abs(self.mean) > INTERVAL * self.error


class MaskEffect(BaseModel):
    states: int
    mandates: int
    after: Contrast
    before: Contrast | None
    """Zero if the states were on their controls' course. None where the method has no such test."""


class MaskStudy(BaseModel):
    path: list[float]
    error: list[float]
    """Of log transmission, on each day from -31 to 31."""
    main: MaskEffect
    variants: dict[str, MaskEffect]


class EffectEstimates(BaseModel):
    format: Literal[1] = 1
    code_version: str
    sources: dict[str, str]
    contacts_per_distance: float
    """The fall in log contacts that goes with a fall in distance of all of its normal level."""
    contacts: Study
    jobs: Study
    contact_variants: dict[str, list[float]]
    """Each closure's mean effect under other choices."""
    masks: MaskStudy | None = None
    """None in a file written before mandates were studied."""

    def paths(self) -> tuple[Floats, Floats]:
        return self.contacts.paths(), self.jobs.paths()


@cache
def installed() -> EffectEstimates:
    return EffectEstimates.model_validate_json(PATH.read_bytes())


def installed_masks() -> MaskStudy:
    if (masks := installed().masks) is None:
        raise ValueError(f"{PATH} holds no study of masks. Run: lockdownlab calibrate effects")
    return masks
