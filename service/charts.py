"""The numbers behind a chart. Its figure and its download are both made from these."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Chart:
    axis: str
    keys: Sequence[Any]
    columns: dict[str, list[Any]]
    """Rounded as drawn; None where there is no value."""


def rounded(values: Any, decimals: int) -> list[Any]:
    """Whole numbers if `decimals` is 0 or less, and never a negative zero."""
    array = np.round(np.asarray(values, float), decimals) + 0.0
    return list((array if decimals > 0 else array.astype(int)).tolist())
