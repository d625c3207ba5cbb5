"""A small model of who goes where, so that runs need none of the source tables."""

from typing import NamedTuple

import numpy as np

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
    """Poisson pseudo-likelihood with a ridge, by Newton steps on each side in turn."""
    left, sizes, right = np.linalg.svd(np.log1p(people + np.diag(people.max(axis=1))))
    origins, destinations = (side[:, :RANK] * np.sqrt(sizes[:RANK]) for side in (left, right.T))
    for _ in range(SWEEPS):
        origins = _improve(origins, destinations, people)
        destinations = _improve(destinations, origins, people.T)
    return Gravity(origins, destinations)


def misplaced(fitted: Floats, people: Floats) -> float:
    """The share of those on the move whom the fit puts on another route."""
    return float(abs(fitted - people).sum() / (2 * people.sum()))


def _improve(rows: Floats, columns: Floats, people: Floats) -> Floats:
    fitted = Gravity(rows, columns).people()
    slope = (people - fitted) @ columns - RIDGE * rows
    curvature = (fitted[:, None, :] * columns.T) @ columns + RIDGE * np.eye(rows.shape[1])
    step = np.linalg.solve(curvature, slope[..., None])[..., 0]
    largest = abs(step @ columns.T).max(axis=1, keepdims=True)
    return rows + step / np.maximum(largest, 1)  # no flow changes more than e-fold at once
