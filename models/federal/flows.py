"""A small model of who goes where, so that runs need none of the source tables."""

from typing import NamedTuple

import numpy as np

from models import factors
from models.arrays import Floats

RANK = 10
RIDGE = 3.0
SWEEPS = 200


class Gravity(NamedTuple):
    """ln people[from, to] = origins[from] . destinations[to]: a gravity model whose sizes and
    distances are all estimated."""

    origins: Floats
    destinations: Floats

    def people(self) -> Floats:
        return np.exp(self.origins @ self.destinations.T) * (1 - np.eye(len(self.origins)))


def fit_gravity(people: Floats) -> Gravity:
    start = np.log1p(people + np.diag(people.max(axis=1)))
    elsewhere = 1 - np.eye(len(people))
    return Gravity(*factors.fit_factors(people, elsewhere, start, RANK, RIDGE, SWEEPS))


def misplaced(fitted: Floats, people: Floats) -> float:
    """The share of those on the move whom the fit puts on another route."""
    return factors.misplaced(fitted, people)
