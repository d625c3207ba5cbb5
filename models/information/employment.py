"""Employment from mobility. The relation is this project's: the paper stops at mobility."""

from functools import lru_cache

import numpy as np

from models.arrays import Floats, Ints
from models.information.kernel import NORMAL_MOBILITY

LAGS = range(1, 61)


def share_of_jobs_lost(mobility: Floats, slope: Floats, lag_days: int) -> Floats:
    """slope x(t), where x closes 1 / `lag_days` of its gap to lost mobility each day."""
    lost = np.maximum(NORMAL_MOBILITY - mobility, 0)
    return np.minimum(slope * (_memory(len(mobility), lag_days) @ lost), 1)


def fit_employment(mobility: Floats, days: Ints, jobs_lost: Floats) -> tuple[Floats, int]:
    """Each region's slope and a common lag, from the shares `jobs_lost[survey, region]`."""

    def fit(lag_days: int) -> tuple[float, int, Floats]:
        lost = share_of_jobs_lost(mobility, np.ones(1), lag_days)[days]
        slope = (lost * jobs_lost).sum(axis=0) / (lost**2).sum(axis=0)
        return float(((slope * lost - jobs_lost) ** 2).sum()), lag_days, slope

    _, lag_days, slope = min(map(fit, LAGS))
    return slope, lag_days


@lru_cache(maxsize=2)
def _memory(days: int, lag_days: int) -> Floats:
    age = np.arange(days)[:, None] - np.arange(days)
    return np.tril((1 - 1 / lag_days) ** abs(age)) / lag_days
