"""Seven pathogens to start from.

Reproduction numbers and timings are those published with DAEDALUS (Doohan and others, Jameel
Institute, Imperial College). The curves of severity are this project's fits to its 17 age bands:
straight lines in the log between five ages, with the same totals at the ages of the US.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from models.arrays import Floats

ANCHOR_AGES = (5, 25, 45, 65, 85)


class Pathogen(NamedTuple):
    label: str
    r0: float
    latent_days: float
    infectious_days: float
    hospital_days: float
    fatality: tuple[float, ...]
    """The share of infections that kill, with a bed for all, at each of `ANCHOR_AGES`."""
    admission: tuple[float, ...]
    """The share that need a hospital bed."""


def at_ages(anchors: Sequence[float], ages: Floats) -> Floats:
    """Level beyond the first and the last anchor."""
    return np.exp(np.interp(ages, ANCHOR_AGES, np.log(np.maximum(anchors, 1e-12))))


PATHOGENS = {
    "covid-2020": Pathogen(
        "COVID of 2020", 2.87, 4.6, 4.0, 12.0,
        fatality=(0.000016, 0.00036, 0.0018, 0.021, 0.082),
        admission=(0.000037, 0.016, 0.049, 0.13, 0.19),
    ),
    "delta": Pathogen(
        "COVID, Delta", 5.08, 4.0, 4.0, 7.6,
        fatality=(0.00003, 0.00067, 0.0033, 0.039, 0.15),
        admission=(0.000069, 0.031, 0.09, 0.23, 0.36),
    ),
    "omicron": Pathogen(
        "COVID, Omicron", 5.94, 4.0, 4.0, 5.5,
        fatality=(0.000033, 0.00031, 0.00057, 0.0052, 0.051),
        admission=(0.000055, 0.013, 0.017, 0.03, 0.12),
    ),
    "flu-1918": Pathogen(
        "Flu of 1918", 2.5, 1.1, 2.5, 5.0,
        fatality=(0.0059, 0.016, 0.009, 0.022, 0.038),
        admission=(0.048, 0.13, 0.072, 0.18, 0.3),
    ),
    "flu-1957": Pathogen(
        "Flu of 1957", 1.8, 1.1, 2.5, 5.0,
        fatality=(0.000081, 0.000031, 0.00042, 0.0085, 0.016),
        admission=(0.0011, 0.00042, 0.0057, 0.11, 0.22),
    ),
    "flu-2009": Pathogen(
        "Flu of 2009", 1.58, 1.1, 2.5, 5.0,
        fatality=(0.000096, 0.00017, 0.000096, 0.004, 0.008),
        admission=(0.0028, 0.0025, 0.0042, 0.011, 0.014),
    ),
    "sars-2003": Pathogen(
        "SARS of 2003", 1.75, 4.6, 4.0, 22.0,
        fatality=(0.015, 0.017, 0.055, 0.22, 0.17),
        admission=(0.057, 0.065, 0.21, 0.87, 0.69),
    ),
}  # fmt: skip

OVERALL_FATALITY = {
    "covid-2020": 0.0096,
    "delta": 0.018,
    "omicron": 0.004,
    "flu-1918": 0.015,
    "flu-1957": 0.0027,
    "flu-2009": 0.0013,
    "sars-2003": 0.076,
}
"""For models without ages: at the ages of the US, with everyone equally likely to be infected."""
