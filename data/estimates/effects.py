"""The format of `effects.json`: the event study's estimates."""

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

    def paths(self) -> tuple[Floats, Floats]:
        return self.contacts.paths(), self.jobs.paths()


@cache
def installed() -> EffectEstimates:
    return EffectEstimates.model_validate_json(PATH.read_bytes())
