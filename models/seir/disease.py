"""The biology of the disease."""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats


class Disease(NamedTuple):
    """Defaults are Table 1 of Arnon, Ricco and Smetters (2020)."""

    latent_days: float = 2.0
    symptomatic_share: float = 0.84
    symptomatic_days: float = 7.0
    asymptomatic_days: float = 7.0
    asymptomatic_infectiousness: float = 1.0
    report_lag: int = 10
    """Days from becoming infectious to a positive test: 3 to symptoms, then 7."""
    death_lag: int = 22
    """Days from becoming infectious to death: 3 to symptoms, then 19."""

    @property
    def infectious_days(self) -> float:
        """Days of full infectiousness in the average infection: R = transmission * this."""
        asymptomatic = self.asymptomatic_infectiousness * self.asymptomatic_days
        share = self.symptomatic_share
        return share * self.symptomatic_days + (1 - share) * asymptomatic


def fatality_path(days: int, falls_from: int, falls_until: int, final: float = 0.005) -> Floats:
    """The infection fatality ratio: 0.8%, then a straight fall to `final` (section VI.A).

    The paper ends at 0.25%, which would need most Americans to have been infected by mid-2021.
    """
    return np.interp(np.arange(days), [falls_from, falls_until], [0.008, final])
