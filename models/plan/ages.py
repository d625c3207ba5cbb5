"""The eight age groups, and rates within them."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from models.arrays import Floats
from models.plan.pathogens import at_ages

EDGES = (0, 5, 20, 35, 50, 65, 75, 85)
"""The first age of each group."""
LABELS = ("0-4", "5-19", "20-34", "35-49", "50-64", "65-74", "75-84", "85+")
WORKING = slice(2, 5)
OLD = slice(5, 8)
YEARS: Floats = np.linspace(0.5, 94.5, 95)


def grouped(by_year: Floats) -> Floats:
    """The mean of each group's years, from a rate at each of `YEARS`."""
    return np.add.reduceat(by_year, EDGES) / np.diff([*EDGES, len(YEARS)])


@lru_cache(maxsize=256)
def group_rates(anchors: Sequence[float]) -> Floats:
    return grouped(at_ages(anchors, YEARS))
