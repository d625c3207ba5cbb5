"""From counts as they were reported to counts that the model can be fitted to."""

import numpy as np

from models.arrays import Floats
from models.counts import BACKLOG_DAYS

NEARBY_DAYS = 14
BACKLOG_RATIO = 3.0


def without_revisions(daily: Floats) -> Floats:
    """Take each negative count from the six weeks before it, or from all earlier days."""
    daily = daily.copy()
    for day in np.flatnonzero(daily < 0):
        earlier = daily[max(day - BACKLOG_DAYS, 0) : day]
        if earlier.sum() < -2 * daily[day]:
            earlier = daily[:day]
        if earlier.sum() > 0:
            earlier *= max(1 + daily[day] / earlier.sum(), 0.0)
        daily[day] = 0.0
    return daily


def smoothed(daily: Floats) -> Floats:
    """Seven-day means with the same total, once backlogs are moved to the weeks before them.

    A backlog is a day far above every other within two weeks. `models.counts` compares with the
    median instead, which would take weekly reports, or a short sharp wave, for backlogs.
    """
    daily = daily.copy()
    for day in np.flatnonzero(daily > 10):
        earlier = daily[max(day - BACKLOG_DAYS, 0) : day]
        nearby = np.r_[earlier[-NEARBY_DAYS:], daily[day + 1 : day + 1 + NEARBY_DAYS]]
        usual = nearby.max()
        if daily[day] > BACKLOG_RATIO * usual + 10 and earlier.sum() > 0:
            earlier *= 1 + (daily[day] - usual) / earlier.sum()
            daily[day] = usual
    # Each end is continued with its own week, so that weekdays stay in step.
    means = np.convolve(np.r_[daily[4:7], daily, daily[-7:-4]], np.ones(7) / 7, "valid")
    return means * daily.sum() / means.sum() if means.any() else means
