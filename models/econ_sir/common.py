"""The parameters that all counties share, and the trends that follow from them."""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats

REPORTING_DELAY = 10
"""Days from a case or a death to its report (section 5.2)."""


class Common(NamedTuple):
    """The defaults are the centre of the prior: Table 2 down to `home_threshold`, and starting
    values for what the paper does not report. Rates are per day.
    """

    transmission: float = 0.6167
    """The mean over counties of beta."""
    infection_cost: float = 354.5
    """The mean over counties of psi, in days of one person's normal output."""
    onset: float = 0.0527
    silent_recovery: float = 0.0827
    recovery: float = 0.0460
    death: float = 0.0006
    spread: float = 0.2893
    quarantine_threshold: float = 1.7039
    school_threshold: float = 0.8440
    takeout_threshold: float = 0.9028
    home_threshold: float = 0.9996

    mixing: float = 0.01
    perceived_mixing: float = 0.1
    transmission_fall: float = 0.27
    transmission_days: float = 50.0
    delivery: float = 0.3
    delivery_days: float = 50.0
    first_reporting: float = 0.07
    reporting_days: float = 150.0
    catch_up: float = 0.15
    """The share of its gap to susceptibles' activity that asymptomatic activity closes a day."""
    seed: float = 10.0
    """People with symptoms for each case in a county's first report."""
    proxy_response: float = 1.0
    """How far the public measure of visits falls for each point of activity lost."""

    @property
    def order_thresholds(self) -> Floats:
        """By level: no order, schools closed, take-out only, stay at home."""
        return np.array([0, self.school_threshold, self.takeout_threshold, self.home_threshold])

    @property
    def fatality(self) -> float:
        """Equation 50: lambda / (gamma + lambda) x kappa / (delta + kappa)."""
        falls_ill = self.onset / (self.onset + self.silent_recovery)
        return falls_ill * self.death / (self.death + self.recovery)

    @property
    def silent_per_case(self) -> float:
        """Equation 54: A / I early on, (beta + delta + kappa - lambda - gamma) / lambda."""
        net = self.transmission + self.recovery + self.death - self.onset - self.silent_recovery
        return max(net / self.onset, 0.0)

    def transmission_trend(self, days: int) -> Floats:
        """Equation 31: 1 + (final - 1) smoothstep(t / duration)."""
        return 1 - self.transmission_fall * smoothstep(np.arange(days) / self.transmission_days)

    def delivery_trend(self, days: int) -> Floats:
        """Equation 31: the share of a need's value that can be had without going out."""
        return self.delivery * smoothstep(np.arange(days) / self.delivery_days)

    def reporting(self, days: int) -> Floats:
        """The share of new symptomatic cases that are reported, r in equation 34."""
        risen = smoothstep(np.arange(days) / self.reporting_days)
        return self.first_reporting + (1 - self.first_reporting) * risen


def smoothstep(progress: Floats) -> Floats:
    clipped = np.clip(progress, 0, 1)
    return clipped**2 * (3 - 2 * clipped)


def as_reported(daily: Floats) -> Floats:
    """Move counts, indexed first by day, to the day on which they are reported."""
    late = np.zeros_like(daily)
    late[REPORTING_DELAY:] = daily[:-REPORTING_DELAY]
    return late
