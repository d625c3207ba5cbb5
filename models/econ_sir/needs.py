"""Economic needs, and what is left of activity and output when only the pressing ones are met.

A need z is lognormal with mean 1, so ln z has deviation `spread` and mean -spread^2 / 2. People go
out for needs above a threshold (sections 2.2 and 2.4).
"""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from models.arrays import Floats

TABLE_STEPS = 1024
"""Rows of the table for each unit of threshold."""
TABLE_DEVIATIONS = 7


def activity(threshold: ArrayLike, spread: float) -> Floats:
    """Equation 6: the share of needs above the threshold, 1 - F(z)."""
    with np.errstate(divide="ignore"):
        return ndtr(-np.log(threshold) / spread - spread / 2)


def value(threshold: ArrayLike, spread: float) -> Floats:
    """Equation 13: what those needs are worth, h(z) = E[z' | z' > z] (1 - F(z))."""
    with np.errstate(divide="ignore"):
        return ndtr(-np.log(threshold) / spread + spread / 2)


def threshold(share: ArrayLike, spread: float) -> Floats:
    """The threshold that leaves this share of normal activity."""
    return np.exp(-spread * ndtri(share) - spread**2 / 2)


@lru_cache(maxsize=8)
def table(spread: float) -> Floats:
    """Rows of four, end to end: activity and value, then their steps to the next row."""
    rows = int(TABLE_STEPS * np.exp(TABLE_DEVIATIONS * spread))
    thresholds = np.arange(rows + 1) / TABLE_STEPS
    levels = np.column_stack([activity(thresholds, spread), value(thresholds, spread)])
    return np.hstack([levels[:-1], np.diff(levels, axis=0)]).ravel()
