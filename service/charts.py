"""The numbers behind a chart. Its figure and its download are both made from these."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from service.result import Result


@dataclass(frozen=True)
class Chart:
    axis: str
    keys: Sequence[Any]
    columns: dict[str, list[Any]]
    """Rounded as drawn; None where there is no value. Those of a model's sketch may be arrays."""


def rounded(values: Any, decimals: int) -> list[Any]:
    """Whole numbers if `decimals` is 0 or less, and never a negative zero."""
    numbers: list[Any] = rounded_alike(np.asarray(values, float), decimals).tolist()
    return numbers


def rounded_alike(values: Any, decimals: int) -> Any:
    """As `rounded`, but a sketch's array stays one: making and scanning lists would slow a drag."""
    array = np.asarray(values, float).round(decimals) + 0.0
    array = array if decimals > 0 else array.astype(int)
    return array if isinstance(values, np.ndarray) else array.tolist()


def time_axis(result: Result) -> Sequence[Any]:
    """Dates, or days as whole numbers."""
    keys = result.series[result.axis]
    return keys if isinstance(keys[0], str) else rounded(keys, 0)


def in_force(result: Result) -> Chart:
    """The share of people under each order, in the scenario and in its baseline."""
    names = [name for name in result.series if name.endswith("_coverage")]
    shares: list[Any] = [result.series[name] for name in names]
    together = np.array(shares) if any(isinstance(s, np.ndarray) for s in shares) else shares
    columns = dict(zip(names, rounded_alike(together, 2), strict=True))
    return Chart(result.axis, result.series[result.axis], columns)
