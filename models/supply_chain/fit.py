"""The few numbers that stand for the public tables."""

import numpy as np
from scipy.optimize import minimize_scalar

from models.arrays import Floats
from models.factors import fit_factors
from models.supply_chain.network import trade_shares

RANK, RIDGE, SWEEPS = 12, 3.0, 400
SERVICE_DECAY = 1.0
"""Assumed: no survey follows services between states."""
PULLS = (1.0, 1000.0)
"""At the least, a state is as near to itself as its nearest neighbour could be."""
HALVINGS = 24


def factors(table: Floats) -> tuple[Floats, Floats]:
    """Cells that are NaN do not count."""
    known = np.nan_to_num(table)
    return fit_factors(known, 1.0 - np.isnan(table), np.log1p(known), RANK, RIDGE, SWEEPS)


def proportional(table: Floats, base: Floats) -> tuple[Floats, Floats]:
    """table[i, j] = rows[i] * base[i, j] * columns[j], matching the sums over the known cells."""
    base, known = base * ~np.isnan(table), np.nan_to_num(table)
    columns = np.ones(table.shape[1])
    for _ in range(100):
        rows = known.sum(axis=1) / (base @ columns).clip(min=1e-300)
        columns = known.sum(axis=0) / (rows @ base).clip(min=1e-300)
    return rows, columns


def freight_gravity(shipments: Floats, distance: Floats) -> tuple[float, Floats]:
    """The power of distance in shipments between states, and the shipments that it implies.

    Poisson pseudo-likelihood, with an effect for each origin and each destination.
    """

    def fitted(decay: float) -> Floats:
        near = distance**-decay * (1 - np.eye(len(distance)))
        origins, destinations = proportional(shipments, near)
        return near * np.outer(origins, destinations)

    def loss(decay: float) -> float:
        shipped = shipments > 0
        return float(-shipments[shipped] @ np.log(fitted(decay)[shipped]) / shipments.sum())

    decay = float(minimize_scalar(loss, bounds=(0, 4), options={"xatol": 1e-4}).x)
    return decay, fitted(decay)


def home_pulls(
    output: Floats, bought: Floats, distance: Floats, decay: Floats, in_state: Floats
) -> Floats:
    """For each sector, the pull at which the country buys as much in-state as `in_state` says."""
    low, high = (np.full(len(output), np.log(end)) for end in PULLS)
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        shares = trade_shares(output, bought, distance, decay, np.exp(middle))
        too_few = ((shares.diagonal(axis1=1, axis2=2) - in_state) * bought).sum(axis=1) < 0
        low, high = np.where(too_few, middle, low), np.where(too_few, high, middle)
    return np.exp(middle)


def shared_paths(panel: Floats, count: int) -> tuple[Floats, Floats]:
    """The leading paths of a [time, state] panel, and each state's weights on them."""
    paths, sizes, weights = np.linalg.svd(panel, full_matrices=False)
    signs = np.sign(weights[:count].sum(axis=1))
    return (paths[:, :count] * sizes[:count] * signs).T, weights[:count].T * signs
