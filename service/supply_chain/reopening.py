"""Reopening alone or with a partner while every other state stays closed. It is heavy work."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from models.arrays import Floats
from models.states import STATES
from models.supply_chain import reopening
from models.supply_chain.parameters import ALL, SupplyChainParameters
from models.supply_chain.structure import Structure, structure
from service.effort import checkpoint, heavy_work
from service.supply_chain.estimates import country

CODES = list(STATES)
PAPERS_DAYS = 14
STEP_SECONDS = 0.5
NOTHING = 1e-6
"""Millions of dollars."""

Reopened = tuple[int, ...]


@dataclass(frozen=True)
class Study:
    """A closure of every state, as strict and as long as a scenario's."""

    closure: SupplyChainParameters

    @classmethod
    def of(cls, parameters: SupplyChainParameters) -> "Study":
        days = parameters.closed_days if parameters.closing else PAPERS_DAYS
        same = {"closed": ALL, "closed_days": days, "region": "US", "layoffs": 1.0}
        return cls(parameters.model_copy(update=same))

    def gains(self, tries: Sequence[Reopened], wary: bool = False) -> Floats:
        """Millions of dollars, as [try, state]."""
        with heavy_work():
            return self.loss() - np.array([_losses(self.closure, each, wary) for each in tries])

    def loss(self) -> Floats:
        return _losses(self.closure, (), False)

    def recovery(self) -> Floats:
        """The share of its loss that each state avoids by reopening alone (section 4.3)."""
        return ratio(self.gains(each_alone()).diagonal(), self.loss())

    def advance(self, tries: Sequence[Reopened]) -> int:
        """Work for a moment, and say how many are done. What is done is remembered."""
        with heavy_work():
            stop = time.monotonic() + STEP_SECONDS
            for done, each in enumerate(tries, 1):
                _losses(self.closure, each, False)
                if time.monotonic() > stop:
                    return done
        return len(tries)


def each_alone() -> list[Reopened]:
    return [(state,) for state in range(len(CODES))]


def with_each(code: str) -> list[Reopened]:
    """In the states' order. With itself, the state is alone."""
    return [tuple(sorted({CODES.index(code), other})) for other in range(len(CODES))]


def subject(parameters: SupplyChainParameters) -> str:
    """The state that seeks a partner: the place, or else the largest of those that close."""
    if parameters.region in STATES:
        return parameters.region
    size = country(parameters.local_buying).state_gdp
    return max(parameters.closing or CODES, key=lambda code: size[CODES.index(code)])


def ratio(part: Floats, whole: Floats) -> Floats:
    """Zero where there is nothing to divide."""
    return np.divide(part, whole, out=np.zeros(np.shape(part)), where=whole > NOTHING)


@lru_cache(maxsize=3)
def split(local_buying: float) -> Structure:
    with heavy_work():
        return structure(country(local_buying).network, checkpoint)


@lru_cache(maxsize=1024)
def _losses(closure: SupplyChainParameters, reopened: Reopened, wary: bool) -> Floats:
    checkpoint()
    return reopening.losses(country(closure.local_buying), closure, reopened, wary)
