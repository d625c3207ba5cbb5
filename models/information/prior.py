"""The bounds of the 17 parameters, and a weak prior that settles those the data cannot."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit

from models.arrays import Floats
from models.information.kernel import Traits


class Range(NamedTuple):
    """A parameter's bounds, and a normal prior on the logit of its place between them."""

    low: float
    high: float
    centre: float
    spread: float = 1.0
    share_of: str | None = None
    """The parameter, or "population", of which these figures are shares."""


# The caps on testing and recovery sum to 1, so that a day's step cannot empty a stock.
PAPER_RANGES = {
    "proactive_first": Range(0, 1, 0.1, 2.0, "proactive_final"),  # equation 32
    "proactive_final": Range(0, 0.3, 0.02, 2.0),
    "proactive_speed": Range(0, 1, 0.02),
    "symptom_first": Range(0, 1, 0.1, 2.0, "symptom_final"),  # equation 33
    "symptom_final": Range(0, 0.3, 0.1, 2.0),
    "symptom_speed": Range(0, 1, 0.02),
    "fatality_first": Range(0, 0.15, 0.015),
    "fatality_final": Range(0, 1, 0.2, 3.0, "fatality_first"),  # equation 34
    "fatality_speed": Range(0, 1, 0.02),
    "asymptomatic_share": Range(0.05, 0.8, 0.3),
    "recovery_rate": Range(0, 0.4, 1 / 7),
    "mobility_power": Range(0, 10, 2.0),
    **{
        name: Range(0, 0.02, 1e-5, 3.0, "population")
        for name in Traits._fields
        if name.startswith("seed_")
    },
}
RANGES = {
    "free": PAPER_RANGES,
    # About 1 in 100 of the infected die at first. 18% and 45% are the two estimates of the share
    # without symptoms that the paper cites.
    "low": PAPER_RANGES
    | {
        "fatality_first": Range(0.01, 0.02, 0.013),
        "fatality_final": Range(0.3, 1, 0.6, 2.0, "fatality_first"),
        "asymptomatic_share": Range(0.18, 0.45, 0.3),
    },
}
"""By the value of the `fatality` parameter."""


class Prior:
    """A fit searches over logits, so every guess meets every bound and inequality."""

    def __init__(self, ranges: Mapping[str, Range], width: float = 1.0) -> None:
        self._ranges = [ranges[name] for name in Traits._fields]
        low, high, centre, spread = np.array([item[:4] for item in self._ranges]).T
        self._low, self._span = low[:, None], (high - low)[:, None]
        self.centre: Floats = logit((centre - low) / (high - low))
        self.spread: Floats = width * spread

    def traits(self, logits: Floats, population: float) -> Floats:
        """The parameters that these logits stand for, both as [trait, lane]."""
        values = self._low + self._span * expit(logits)
        for row, item in zip(values, self._ranges, strict=True):
            if item.share_of == "population":
                row *= population
            elif item.share_of:
                row *= values[Traits._fields.index(item.share_of)]
        return values
