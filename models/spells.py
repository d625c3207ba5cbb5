"""When orders are in force, and what they add up to day by day."""

from dataclasses import dataclass, replace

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

    Once lifted, an order's effect wears off in a straight line over `release[order]` days, or
    over as many as it was in force if those are fewer. A release of 1 ends it at once.
    """

    order: Ints
    region: Ints
    share: Floats
    start: Ints
    end: Ints
    release: Ints

    def by_region(self, paths: Floats, days: int, regions: int) -> Floats:
        """The sum of all orders' `paths[order, days in force]`, as [day, region].

        A path keeps its last value. Windows that touch or overlap count as one unbroken order.
        """
        return self._total(paths, self.share, self.region, (days, regions))

    def by_order(self, paths: Floats, days: int, region_weight: Floats) -> Floats:
        """The weighted sum over regions, as [day, order]."""
        weight = self.share * region_weight[self.region]
        return self._total(paths, weight, self.order, (days, len(paths)))

    def coverage(self, days: int, region_weight: Floats) -> Floats:
        """The weighted share under each order, as [day, order]."""
        in_force = replace(self, release=np.ones_like(self.release))
        return in_force.by_order(np.ones((len(self.release), 1)), days, region_weight).clip(0, 1)

    def _total(self, paths: Floats, weight: Floats, column: Ints, shape: tuple[int, int]) -> Floats:
        out = np.zeros(shape)
        _accumulate(self.order, self.start, self.end, self.release, paths, weight, column, out)
        return out


@kernel
def _next_start(start: Ints, end: Ints, after: int) -> int:
    first = NEVER
    for window in range(len(start)):
        opens = max(start[window], 0)
        if after <= opens < end[window]:
            first = min(first, opens)
    return first


@kernel
def _unbroken_end(start: Ints, end: Ints, first: int) -> int:
    lifted = first
    for _ in range(len(start)):
        for window in range(len(start)):
            if start[window] <= lifted:
                lifted = max(lifted, end[window])
    return lifted


@kernel
def _accumulate(
    order: Ints,
    start: Ints,
    end: Ints,
    release: Ints,
    paths: Floats,
    weight: Floats,
    column: Ints,
    out: Floats,
) -> None:
    """Write each spell's day-to-day changes, then sum them: the cost is not the spell's length."""
    days, last_age = len(out), paths.shape[1] - 1
    for row in range(len(order)):
        level = fade = 0.0
        left = 0
        first = _next_start(start[row], end[row], 0)
        while first < days:
            lifted = _unbroken_end(start[row], end[row], first)
            for day in range(first, min(lifted, days, first + max(last_age + 1, left))):
                left = max(left - 1, 0)
                reached = weight[row] * paths[order[row], min(day - first, last_age)]
                if abs(fade * left) > abs(reached):  # the last spell has not yet worn off
                    reached = fade * left
                out[day, column[row]] += reached - level
                level = reached
            left = min(release[order[row]], lifted - first)
            fade = level / left
            first = _next_start(start[row], end[row], lifted)
            for day in range(lifted, min(lifted + left, first, days)):
                left -= 1
                out[day, column[row]] += fade * left - level
                level = fade * left
    for day in range(1, days):
        today, yesterday = out[day], out[day - 1]
        for index in range(len(today)):
            today[index] += yesterday[index]
