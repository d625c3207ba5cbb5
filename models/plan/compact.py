"""A place's ages from three shares, and its contacts from a few scores on a shared basis."""

import numpy as np

from models.arrays import Floats
from models.plan.kernel import AGES, SETTINGS

BANDS = np.array([0, 0, 1, 1, 1, 2, 3, 3])
"""The broad band of each age group: under 20, 20 to 64, 65 to 74, and 75 or more."""
COMPONENTS = 6
ROOT = 3
"""Contacts are fitted as cube roots, which keeps the small ones of the old in sight."""
PAIRS = np.triu_indices(AGES)


def broad_shares(people: Floats) -> Floats:
    """Under 20, 65 or more, and 75 or more."""
    return np.array([people[:2].sum(), people[5:].sum(), people[6:].sum()]) / people.sum()


def fit_splits(people: Floats) -> Floats:
    """Regress each group's log share of its band on the log broad shares, over [place, age]."""
    traits = np.array([[1, *np.log(broad_shares(row))] for row in people])
    within = np.array([row / np.bincount(BANDS, row)[BANDS] for row in people])
    return np.linalg.lstsq(traits, np.log(within))[0]


def age_shares(splits: Floats, broad: Floats) -> Floats:
    young, old, oldest = broad
    within = np.exp(np.array([1, *np.log(broad)]) @ splits)
    totals = np.array([young, 1 - young - old, old - oldest, oldest])
    return within * (totals / np.bincount(BANDS, within))[BANDS]


def fit_basis(contacts: Floats) -> tuple[Floats, Floats]:
    """Principal components of [country, setting, age, age]. The basis's first row is the mean."""
    cells = contacts[..., *PAIRS].reshape(len(contacts), -1) ** (1 / ROOT)
    mean = cells.mean(axis=0)
    directions = np.linalg.svd(cells - mean, full_matrices=False)[2][:COMPONENTS]
    directions *= np.sign(directions.sum(axis=1))[:, None]
    return np.vstack([mean, directions]), (cells - mean) @ directions.T


def contacts_from(basis: Floats, scores: Floats) -> Floats:
    cells = np.maximum(basis[0] + scores @ basis[1:], 0).reshape(SETTINGS, -1) ** ROOT
    contacts = np.empty((SETTINGS, AGES, AGES))
    contacts[:, *PAIRS] = contacts[:, *PAIRS[::-1]] = cells
    return contacts
