"""How fast the virus spreads at normal mobility."""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.information.kernel import BASIC_REPRODUCTION


class Spread(NamedTuple):
    reproduction: float
    slows: bool
    """Whether each outing grows safer with time, through hygiene, masks and the season."""


FORMS = {
    "slow": Spread(3.0, slows=True),  # CDC's planning scenarios of 2020 run from 2 to 4
    "fast": Spread(BASIC_REPRODUCTION, slows=True),
    "unslowed": Spread(BASIC_REPRODUCTION, slows=False),
}
"""By the value of the `spread` parameter."""
NO_SLOWING = (1.0, 0.0)


def slowing_path(days: int, start: int, final: Floats, speed: Floats) -> Floats:
    """h(t) = h_1 + (1 - h_1) exp(-eta_h t) from day `start`, as [day, column].

    It multiplies transmission. The paper has no such term, and needs tests to do its work.
    """
    elapsed = np.maximum(np.arange(days) - start, 0)[:, None]
    return final + (1 - final) * np.exp(-speed * elapsed)
