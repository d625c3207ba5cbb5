"""When orders are in force, and what they add up to day by day."""

from dataclasses import dataclass

import numpy as np

from models.arrays import Floats, Ints
from models.jit import kernel

NEVER = 1_000_000
"""A day number beyond every horizon."""


@dataclass(frozen=True)
class Spells:
    """One row for each area under one kind of order.

    An area is the `share` of a region's people who had that order on the same days. `start` and
    `end` are [row, window]: an order may come back. It is in force from `start` to the day before
    `end`, so a window with `end <= start` is empty. Each order's areas cover every region whole.
    """

    order: Ints
    region: Ints
    share: Floats
    start: Ints
    end: Ints

    def total(self, paths: Floats, weight: Floats, column: Ints, shape: tuple[int, int]) -> Floats:
        """Sum `share * weight * paths[order, days in force]` into [day, column].

        A path keeps its last value. Windows that touch or overlap count as one unbroken order.
        """
        out = np.zeros(shape)
        _accumulate(self.order, self.start, self.end, paths, self.share * weight, column, out)
        return out

    def by_region(self, paths: Floats, days: int, regions: int) -> Floats:
        """All orders together, as [day, region]."""
        return self.total(paths, np.ones(len(self.order)), self.region, (days, regions))

    def by_order(self, paths: Floats, days: int, region_weight: Floats) -> Floats:
        """The weighted sum over regions, as [day, order]."""
        return self.total(paths, region_weight[self.region], self.order, (days, len(paths)))


@kernel
def _accumulate(
    order: Ints, start: Ints, end: Ints, paths: Floats, weight: Floats, column: Ints, out: Floats
) -> None:
    """Write each spell's day-to-day changes, then sum them: the cost is not the spell's length."""
    days = len(out)
    for row in range(len(order)):
        done = 0
        while True:
            first = days
            for window in range(start.shape[1]):
                opens = max(start[row, window], 0)
                if done <= opens < end[row, window]:
                    first = min(first, opens)
            if first == days:
                break
            done = first
            for _ in range(start.shape[1]):
                for window in range(start.shape[1]):
                    if start[row, window] <= done:
                        done = max(done, end[row, window])
            level = 0.0
            for age in range(min(paths.shape[1], min(done, days) - first)):
                reached = weight[row] * paths[order[row], age]
                out[first + age, column[row]] += reached - level
                level = reached
            if done < days:
                out[done, column[row]] -= level
    for day in range(1, days):
        for index in range(out.shape[1]):
            out[day, index] += out[day - 1, index]
