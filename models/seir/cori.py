"""The reproduction number by the method of Cori, Ferguson, Fraser and Cauchemez (2013)."""

from typing import NamedTuple

import numpy as np
from scipy.special import gammainc, gammaincinv

from models.arrays import Floats

WINDOW = 7
PRIOR_MEAN, PRIOR_DEVIATION = 5.0, 5.0


class Posterior(NamedTuple):
    """A gamma distribution for each window."""

    shape: Floats
    scale: Floats

    @property
    def mean(self) -> Floats:
        return self.shape * self.scale

    @property
    def deviation(self) -> Floats:
        return np.sqrt(self.shape) * self.scale

    def quantile(self, probability: float) -> Floats:
        return gammaincinv(self.shape, probability) * self.scale


def reproduction(incidence: Floats, serial_interval: Floats, window: int = WINDOW) -> Posterior:
    """R over each window, the first of which ends on day `window`, counting from 0.

        R ~ Gamma(a + sum I(t), 1 / (1 / b + sum L(t)))        L(t) = sum_s w(s) I(t - s)

    for a gamma prior of shape a and scale b. Day 0 is in no window: nothing could have caused it.
    """
    pressure = np.convolve(incidence, serial_interval)[: len(incidence)]
    counts, exposure = (
        np.convolve(series, np.ones(window))[window : len(incidence)]
        for series in (incidence, pressure)
    )
    prior_shape, prior_scale = (PRIOR_MEAN / PRIOR_DEVIATION) ** 2, PRIOR_DEVIATION**2 / PRIOR_MEAN
    return Posterior(prior_shape + counts, 1 / (1 / prior_scale + exposure))


def serial_interval(mean: float, deviation: float, days: int) -> Floats:
    """w(0), ..., w(days - 1) for an interval of one day plus a gamma variable X.

    Each interval is shared between the two whole days around it, so w is the second difference
    of E[max(x - X, 0)] = x F(x; k) - k theta F(x; k + 1), at x = s - 1.
    """
    shape, scale = ((mean - 1) / deviation) ** 2, deviation**2 / (mean - 1)
    x = np.maximum(np.arange(-2.0, days), 0.0)
    shortfall = x * gammainc(shape, x / scale) - shape * scale * gammainc(shape + 1, x / scale)
    return np.maximum(np.diff(shortfall, 2), 0.0)
