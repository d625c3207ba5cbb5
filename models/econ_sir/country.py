"""The areas, their orders and their parameters, and one run of them through a calendar."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from models.arrays import Floats, Ints
from models.econ_sir import kernel, needs
from models.econ_sir.common import Common
from models.econ_sir.kernel import Blocks, Calendar, Log, Rates


class Areas(NamedTuple):
    """Counties of 50,000 people or more, and the rest of each state pooled as one area."""

    state: NDArray[np.str_]
    is_county: NDArray[np.bool_]
    population: Floats
    transmission: Floats
    infection_cost: Floats
    seed_day: Ints
    seed: Floats
    """The share of people who have symptoms when the outbreak begins."""


class JobLink(NamedTuple):
    """Employment is normal x (1 - `slope` x shortfall), where the shortfall closes `speed` of its
    gap to lost output each day. This link is the project's own, not the paper's.
    """

    slope: float = 0.0
    speed: float = 1.0

    def employment(self, output: NDArray[np.floating], days_apart: int = 1) -> Floats:
        """As a share of normal, from output indexed first by day. `days_apart` separates rows."""
        kept = (1 - self.speed) ** days_apart
        shortfall = (1 - kept) * (1 - output.astype(float))
        # Each pass doubles the number of earlier rows that a row has taken in.
        reach = 1
        while reach < len(shortfall) and kept > 1e-12:
            shortfall[reach:] += kept * shortfall[:-reach]
            reach, kept = 2 * reach, kept**2
        return 1 - self.slope * shortfall


@dataclass(frozen=True, eq=False)
class Country:
    common: Common
    areas: Areas
    order_levels: NDArray[np.int8]
    """The strictest order in force, as [day, area]: an index into `Common.order_thresholds`."""
    jobs: JobLink = JobLink()  # noqa: RUF009 (immutable)
    softness: float = 0.0
    """How far the corner between orders and people's own caution is rounded off, for the fit."""

    @cached_property
    def rates(self) -> Rates:
        common = self.common
        return Rates(
            onset=common.onset,
            silent_recovery=common.silent_recovery,
            recovery=common.recovery,
            death=common.death,
            quarantine_activity=float(needs.activity(common.quarantine_threshold, common.spread)),
            quarantine_value=float(needs.value(common.quarantine_threshold, common.spread)),
            catch_up=common.catch_up,
            mixing=common.mixing,
            perceived_mixing=common.perceived_mixing,
            silent_per_case=common.silent_per_case,
            table_steps=float(needs.TABLE_STEPS),
            softness=self.softness,
        )

    @cached_property
    def actual_orders(self) -> Floats:
        return kernel.in_lanes(self.common.order_thresholds[self.order_levels])

    @cached_property
    def orders_never_lifted(self) -> Floats:
        """Appendix D: each area keeps the strictest order that it has had."""
        return np.maximum.accumulate(self.actual_orders)

    def members(self, region: str) -> NDArray[np.bool_]:
        return (self.areas.state == region) | (region == "US")

    def history(self, days: int) -> Calendar:
        """The actual orders, of which the last on record stay in force, and nothing else."""
        return Calendar(
            transmission=self.common.transmission_trend(days),
            delivery=self.common.delivery_trend(days),
            doses=np.zeros(days),
            eradication=np.zeros(days),
            order_row=np.minimum(np.arange(days), len(self.order_levels) - 1),
            threshold=np.zeros(days),
            trigger=1.0,
            local_orders=self.actual_orders,
            last_seed_day=int(self.areas.seed_day.max()),
        )

    def at_outset(self, region: str = "US") -> Blocks:
        areas = self.areas
        counted = areas.population * self.members(region)
        columns = {
            "transmission": areas.transmission,
            "infection_cost": areas.infection_cost,
            "weight": areas.population / areas.population.sum(),
            "counted": counted / counted.sum(),
            "seed_day": areas.seed_day,
            "seed": areas.seed,
        }
        blocks = kernel.aligned(-(-len(counted) // kernel.LANES), kernel.BLOCK)
        for name, values in columns.items():
            blocks[name] = kernel.in_lanes(values)
        blocks["susceptible"] = blocks["silent_activity"] = blocks["escaped"] = 1.0
        return blocks

    def run(
        self,
        calendar: Calendar,
        blocks: Blocks,
        start: int = 0,
        sample_days: Ints | None = None,
        national_force: Floats | None = None,
    ) -> "Run":
        """From `start`, when the areas are as in `blocks`, to the calendar's end."""
        days = len(calendar.order_row)
        sampled = np.arange(0) if sample_days is None else sample_days
        sample_row = np.full(days, -1)
        sample_row[sampled] = np.arange(len(sampled))
        shape = (len(kernel.SAMPLED), len(sampled), len(blocks), kernel.LANES)
        log = Log(
            totals=np.zeros((days, len(kernel.TOTALS))),
            national_force=np.full(days, np.nan) if national_force is None else national_force,
            sample_row=sample_row,
            samples=np.empty(shape),
        )
        state = kernel.aligned(len(blocks), kernel.BLOCK)
        state.view(np.float64)[:] = blocks.view(np.float64)
        table = needs.table(self.common.spread)
        kernel.advance(state, start, self.rates, table, calendar, log)
        by_area = log.samples.reshape(*shape[:2], len(blocks) * kernel.LANES)
        return Run(
            totals=dict(zip(kernel.TOTALS, log.totals.T, strict=True)),
            samples=dict(zip(kernel.SAMPLED, by_area[..., : len(self.areas.seed)], strict=True)),
            national_force=log.national_force,
            final=state,
        )

    def picked(self, chosen: Ints, population: Floats) -> Self:
        """These areas alone, with other populations."""
        areas = Areas(*(column[chosen] for column in self.areas))  # type: ignore[arg-type]
        return replace(
            self,
            areas=areas._replace(population=population),
            order_levels=self.order_levels[:, chosen],
        )


class Run(NamedTuple):
    totals: dict[str, Floats]
    """By day, per person in the place counted."""
    samples: dict[str, Floats]
    """As [sampled day, area]."""
    national_force: Floats
    final: Blocks


def outflow(stock: Floats, rate: float) -> Floats:
    """Each day's flow out of a stock that is given at the end of each day."""
    flow = np.zeros(stock.shape)
    flow[1:] = rate * stock[:-1]
    return flow
