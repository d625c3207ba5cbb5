"""Array types shared by the models. A panel is indexed [day, region]."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


def interpolate(knot_days: Ints, values: Floats, days: int) -> Floats:
    """Join values given as [knot, region] by straight lines, level beyond the outer knots."""
    every_day = np.arange(days)
    return np.column_stack([np.interp(every_day, knot_days, column) for column in values.T])


def shifted(panel: Floats, days: int) -> Floats:
    """Move a panel later by `days` (earlier if negative), repeating its first or last row."""
    return panel[np.clip(np.arange(len(panel)) - days, 0, len(panel) - 1)]
