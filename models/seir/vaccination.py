"""The curve of first doses."""

import numpy as np
from scipy.special import expit

from models.arrays import Floats

PROTECTION_DELAY = 21
"""Days from a first dose to protection: an assumption, between one dose's and two doses'."""
ACTUAL_EFFICACY = 0.9
CAMPAIGN_DAYS = 730


def uptake(waves: Floats, days: int = CAMPAIGN_DAYS) -> Floats:
    """Share with a first dose on each day of the campaign, as [day, region].

    `waves` is [region, wave, (size, middle day, width)]. The curve is their sum of logistic
    functions, less its value on day 0, and never passes 99%.
    """
    size, middle, width = np.moveaxis(waves, -1, 0)
    total = (size * expit((np.arange(days)[:, None, None] - middle) / width)).sum(axis=-1)
    return np.minimum(total - total[0], 0.99)


def campaign_days(days: int, start: int, pace: float) -> Floats:
    """For each day, how far into the actual campaign this one has come."""
    return np.maximum(np.arange(days) - start, 0) * float(pace)
