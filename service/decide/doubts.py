"""What a model is unsure of, as the other values that its parameters could reasonably take."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from service.result import Value


class Reading(NamedTuple):
    """One reasonable alternative. It is only parameters, so a user can open it as a scenario."""

    label: str
    values: Mapping[str, Value]
    """Not validated, for speed: each must already be of its parameter's type."""


@dataclass(frozen=True)
class Doubt:
    """Readings that exclude one another, from the weakest effect to the strongest."""

    label: str
    readings: Sequence[Reading]
    source: str
    ends_in_a_bound: bool = False
    """The last reading is already an extreme, so it is taken by itself and never mixed."""

    @property
    def mixed(self) -> Sequence[Reading]:
        return self.readings[:-1] if self.ends_in_a_bound else self.readings


@dataclass(frozen=True)
class Range:
    """A parameter may be from `low` to `high` times the value that the scenario gives it."""

    name: str
    low: float
    high: float
    source: str
