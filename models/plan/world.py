"""What calibration learns: each place, what orders do, and how people take care."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from models.arrays import Floats


class Place(NamedTuple):
    people: Floats
    """Persons in each age group."""
    contacts: Floats
    """[setting, age, age], as in `kernel.Society`, on any scale."""
    workers: float
    beds: float
    spare_share: float

    @property
    def spare_beds(self) -> float:
        return self.beds * self.spare_share


class Fall(NamedTuple):
    """How far the log of transmission, or of jobs, falls by people's own choice.

    fall = alarm ramp(t) exp(-days since the ramp's end / fading) + slope ln(1 + recent / felt)
    """

    alarm: float
    delay: float
    ramp_days: float
    fading_days: float
    slope: float

    def alarm_on(self, day: Floats) -> Floats:
        since = day - self.delay
        fading = np.exp(-np.maximum(since - self.ramp_days, 0) / self.fading_days)
        return self.alarm * np.clip(since / self.ramp_days, 0, 1) * fading


class Caution(NamedTuple):
    transmission: Fall
    jobs: Fall
    felt: float
    """Deaths a day, per million, at which the reaction to them begins."""
    memory_days: float
    """Recent deaths are an exponentially weighted mean over this long."""


class Response(NamedTuple):
    """One reading of 2020: what the closures did, and the caution that explains the rest."""

    on_contacts: Floats
    on_jobs: Floats
    caution: Caution


@dataclass(frozen=True, eq=False)
class World:
    places: Mapping[str, Place]
    responses: Mapping[str, Response]


def growth_factor(contacts: Floats, weights: Floats) -> float:
    """The largest eigenvalue of K diag(weights), where K is the sum over settings."""
    root = np.sqrt(weights)
    return float(np.linalg.eigvalsh(root[:, None] * contacts.sum(axis=0) * root)[-1])
