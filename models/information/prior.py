"""The bounds of the 17 parameters, and a weak prior that settles those the data cannot."""

from collections.abc import Mapping, Sequence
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
    """The parameter of which these figures are shares; or "population"; or "infected", for a
    rate among the sick that is bounded as a share of all the infected."""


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
# 18% and 45% are the two estimates of the share without symptoms that the paper cites. Below a
# power of 1, staying home would cut contacts by less than it cuts outings.
_EVIDENCE = PAPER_RANGES | {
    "fatality_final": Range(0.3, 1, 0.6, 1.0, "fatality_first"),
    "asymptomatic_share": Range(0.18, 0.45, 0.3),
    "mobility_power": Range(1, 10, 2.0),
}
RANGES = {
    # Centred on the 0.9% of Imperial College's Report 9, and on the 0.5% of the seir model.
    "free": _EVIDENCE | {"fatality_first": Range(0.005, 0.013, 0.009, 1.0, "infected")},
    "low": _EVIDENCE | {"fatality_first": Range(0.003, 0.006, 0.005, 1.0, "infected")},
}
"""By the value of the `fatality` parameter."""
SLOWING_RANGES = (Range(0, 1, 0.6), Range(0, 0.2, 0.03))
"""The final level and the speed of `spread.slowing_path`."""


def held(names: Sequence[str], values: Sequence[float]) -> dict[str, Range]:
    """Ranges that leave these parameters no room."""
    return {name: Range(value, value, value) for name, value in zip(names, values, strict=True)}


class Bounds:
    """A fit searches over logits, so every guess meets every bound."""

    def __init__(self, ranges: Sequence[Range], width: float = 1.0) -> None:
        low, high, centre, spread = np.array([item[:4] for item in ranges], float).T
        self._low, self._span = low[:, None], (high - low)[:, None]
        self.free = high > low
        place = np.divide(centre - low, high - low, out=np.full(len(low), 0.5), where=self.free)
        self.centre: Floats = logit(place)
        self.spread: Floats = width * spread

    def values(self, logits: Floats) -> Floats:
        """Both as [parameter, lane]."""
        return self._low + self._span * expit(logits)


class Prior(Bounds):
    """Of the 17 traits. Some are shares of others, so every guess meets every inequality too."""

    def __init__(self, ranges: Mapping[str, Range], width: float = 1.0) -> None:
        self._ranges = [ranges[name] for name in Traits._fields]
        super().__init__(self._ranges, width)
        self.slowing = Bounds(SLOWING_RANGES, width)

    def traits(self, logits: Floats, population: float) -> Floats:
        """The parameters that these logits stand for, both as [trait, lane]."""
        values = self.values(logits)
        for row, item in zip(values, self._ranges, strict=True):
            if item.share_of == "population":
                row *= population
            elif item.share_of == "infected":
                row /= 1 - values[Traits._fields.index("asymptomatic_share")]
            elif item.share_of:
                row *= values[Traits._fields.index(item.share_of)]
        return values
