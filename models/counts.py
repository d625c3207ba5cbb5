"""Turn reported running totals into daily counts that a model can be fitted to."""

import numpy as np
from scipy.ndimage import median_filter

from models.arrays import Floats

BACKLOG_DAYS = 42


def daily_counts(total: Floats) -> Floats:
    """Daily counts that are never negative and add up to the last total.

    A downward revision, or a backlog (a day over twice the level of the four weeks around it,
    beyond chance), is shared among the six weeks before it in proportion to their counts.
    """
    daily = np.diff(total, prepend=0.0)
    level = np.maximum(median_filter(daily, size=29, mode="nearest"), 0.0)
    backlog = daily > 2 * level + 2 * np.sqrt(level) + 2
    for day in np.flatnonzero(backlog | (daily < 0)):
        excess = daily[day] - level[day]
        earlier = daily[max(day - BACKLOG_DAYS, 0) : day]
        if earlier.sum() + excess <= 0:
            earlier = daily[:day]
        # Counts that cancel leave a sum of mere rounding, which must not be divided by.
        if earlier.sum() > max(-excess, 1e-6 * np.abs(earlier).sum()):
            earlier *= 1 + excess / earlier.sum()
            daily[day] = level[day]
    # A revision too large to share out cancels the counts before it.
    running = np.minimum.accumulate(np.cumsum(daily)[::-1])[::-1]
    return np.diff(np.maximum(running, 0.0), prepend=0.0)
