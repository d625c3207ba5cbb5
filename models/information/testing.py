"""The rate of proactive testing that the recorded tests allow."""

import math

import numpy as np

from models.arrays import Floats

SPEEDS = np.geomspace(0.002, 0.3, 30)
DELAYS = range(41)


def fit_proactive(negative_share: Floats) -> tuple[float, float, float]:
    """tau_P's first value, final value and speed (equation 3), from the first case on.

    To find the share tau_P of those without symptoms, that share of everyone must be tested. So
    tau_P is fitted to the share of people who tested negative each day, as if all were screened.
    Testing mostly took off weeks after the first case: a first value below zero stands for that
    delay, as the kernel tests nobody until tau_P is positive.
    """
    age = np.arange(len(negative_share))

    def fit(speed: float, delay: int) -> tuple[float, float, float, float]:
        rise = -np.expm1(-speed * np.maximum(age - delay, 0))
        final = max(float(rise @ negative_share / (rise @ rise)), 0.0)
        misfit = float(((final * rise - negative_share) ** 2).sum())
        return misfit, -final * math.expm1(speed * delay), final, speed

    return min(fit(speed, delay) for speed in SPEEDS.tolist() for delay in DELAYS)[1:]
