"""Scenarios from the whole range of the sliders, for checks of convergence and of speed."""

import math
from itertools import product
from typing import Any, cast

import numpy as np

from models.distancing.parameters import DistancingParameters
from models.parameters import Number

SEED = 2020
CORNERS = ("arrival", "beta", "gamma", "initial_infected", "illness_cost")
EXTRAS = (
    ("mask_start", "mask_effect"),
    ("lockdown_start", "lockdown_length", "lockdown_strength"),
    ("vaccine_efficacy",),
    ("reward",),
)
INNOVATIONS = ("vaccine", "treatment")


def sweep(size: int = 600, seed: int = SEED) -> list[DistancingParameters]:
    """The 64 corners of the paper's parameters, those again with each further slider at one of its
    ends, and random scenarios, which use each extra half of the time.
    """
    random = np.random.default_rng(seed)
    corners = [
        dict(zip(("innovation", *CORNERS), values, strict=True))
        for values in product(INNOVATIONS, *map(_ends, CORNERS))
    ]
    points = corners + [
        corner | {name: _ends(name)[random.integers(2)] for extra in EXTRAS for name in extra}
        for corner in corners
    ]
    while len(points) < size:
        names = [*CORNERS, *(name for extra in EXTRAS if random.random() < 0.5 for name in extra)]
        innovation = {"innovation": INNOVATIONS[random.integers(2)]}
        points.append(innovation | {name: _along(name, random.random()) for name in names})
    return [DistancingParameters.model_validate(point) for point in points]


def _declared(name: str) -> Number:
    return cast(Number, DistancingParameters.declarations()[name])


def _ends(name: str) -> tuple[Any, Any]:
    return _declared(name).low, _declared(name).high


def _along(name: str, share: float) -> float:
    """The value at this share of the way along the parameter's slider."""
    low, high = _ends(name)
    if name == "gamma":  # its slider is in days of illness
        return 1 / (1 / high + share * (1 / low - 1 / high))
    if name == "reward":  # its slider is logarithmic, with a stop for none
        return math.expm1(share * math.log1p(high))
    if _declared(name).control == "log slider":
        return low * (high / low) ** share
    value = low + share * (high - low)
    return round(value) if _declared(name).unit == "days" else value
