"""The spatial SAIRD model of section 4 and appendix B, a day at a time.

Areas are stored in blocks of `LANES`. Within a block every field lies at a fixed offset, so the
compiler can see that none overlap and turns each loop over lanes into SIMD instructions. A step
that a day does not need, such as vaccination, is a loop of its own and is skipped.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.arrays import Floats, Ints
from models.econ_sir.simd import interpolate_four, on_stack, plus
from models.jit import kernel

SIMD_CHECKSUM = "9f265d32"
"""The CRC-32 of `simd.py`. A test keeps it true, so that an edit there renews numba's cache."""
LANES = 208
"""A multiple of 16 that pads the nation's areas little. Not a power of two, at which the fields
would compete for the same lines of the cache."""
NATIONAL, ADAPTIVE = -1, -2
"""In `Calendar.order_row`: one threshold everywhere, or the rule of equation 38."""

# fmt: off
FIELDS = (
    # Fixed. `weight` is the share of the nation, and `counted` the share of the place reported on.
    "transmission", "infection_cost", "weight", "counted", "seed_day", "seed",
    # Carried from day to day. Stocks are shares of the area's people.
    "susceptible", "asymptomatic", "symptomatic", "dead", "silent_activity",
    # The chance that someone who is not vaccinated has escaped infection so far.
    "escaped",
    # Worked out each day.
    "force", "allowed", "allowed_value",
)
# fmt: on
SAMPLED = ("asymptomatic", "symptomatic", "activity", "output")
TOTALS = (*SAMPLED, "infections", "illness_cost", "allowed")
COUNTED = ("all_silent", "all_ill", "all_alive", "all_people")
"""A block's own totals, weighted by `counted`."""
BLOCK = np.dtype(
    [(name, np.float64, LANES) for name in FIELDS]
    + [(name, np.float64) for name in COUNTED]
    + [("rest_of_cache_line", np.float64, 8 - len(COUNTED))]
)
SCRATCH = np.dtype(
    [(name, np.float64, LANES) for name in ("part", "own", "own_value")]
    + [("start", np.uint32, LANES)]
)
"""What one loop hands to the next: where a row of the table starts, the part of the way to the next
row, and the activity and value that susceptibles choose. Blocks share one, so it stays cached."""
Blocks = NDArray[np.void]


class Rates(NamedTuple):
    onset: float
    silent_recovery: float
    recovery: float
    death: float
    quarantine_activity: float
    quarantine_value: float
    catch_up: float
    mixing: float
    perceived_mixing: float
    silent_per_case: float
    table_steps: float
    softness: float = 0.0
    """See `_soften`. Only the fit uses it."""


class Calendar(NamedTuple):
    """What holds on each day, counted from the first day of the model."""

    transmission: Floats
    delivery: Floats
    doses: Floats
    """The share of all people whom a vaccine comes to protect."""
    eradication: Floats
    order_row: Ints
    """A row of `local_orders`, or `NATIONAL` or `ADAPTIVE`."""
    threshold: Floats
    """Of a national order, or of the adaptive rule at its strictest."""
    trigger: float
    """The share of people infected at which the adaptive rule is strictest."""
    local_orders: Floats
    """Thresholds as [row, block, lane]."""
    last_seed_day: int
    fades: bool = False
    """Whether outbreaks fade near the eradication zone, or end at its edge."""
    unprotected: float = 0.0
    """The share of people who refuse the vaccine, or in whom it fails."""


class Log(NamedTuple):
    """What a run writes."""

    totals: Floats
    """[day, measure in `TOTALS`], weighted by `counted`. Stocks are those at the day's end."""
    national_force: Floats
    """By day. A day that does not hold NaN is taken as given, which uncouples the areas."""
    sample_row: Ints
    """For each day, its row in `samples`, or -1."""
    samples: Floats
    """[measure in `SAMPLED`, row, block, lane]. In single precision, rounding would choose among
    the fit's optima."""


@kernel
def _smaller(first: float, second: float) -> float:
    """One instruction, where `min` also looks for NaN."""
    return first if first < second else second


@kernel
def _positive(number: float) -> float:
    return number if number > 0 else 0.0


@kernel
def _locate(scratch: Any, lane: int, place: float, table: Floats) -> None:
    """Note where a threshold lies in `needs.table`. `place` counts rows, and is not negative."""
    place = _smaller(place, len(table) // 4 - 1.0)
    scratch.start[lane] = 4 * np.int32(place)
    scratch.part[lane] = place - np.floor(place)


@kernel
def _look_up(scratch: Any, table: Floats, activity: Floats, value: Floats) -> None:
    """The activity and value that are left at the thresholds last located."""
    for lane in range(0, LANES, 4):
        interpolate_four(lane, table, scratch.start, scratch.part, activity, value)


@kernel
def _total(block: Any, shares: Floats) -> float:
    total = 0.0
    for lane in range(LANES):
        total = plus(total, block.counted[lane] * shares[lane])
    return total


@kernel
def _renewed(carried: float, recounted: float) -> float:
    return carried if abs(carried - recounted) <= 1e-9 * recounted else recounted


@kernel
def _recount(block: Any) -> None:
    """The blocks may be new or edited. Totals that still hold stay, so a pause changes no digit."""
    block.all_silent = _renewed(block.all_silent, _total(block, block.asymptomatic))
    block.all_ill = _renewed(block.all_ill, _total(block, block.symptomatic))
    block.all_people = block.counted.sum()
    block.all_alive = _renewed(block.all_alive, block.all_people - _total(block, block.dead))


@kernel
def _seed(block: Any, day: int, silent_per_case: float) -> None:
    """Appendix C.1: an outbreak begins with I symptomatic people and A = f I."""
    due = 0
    for lane in range(LANES):
        due += block.seed_day[lane] == day
    if not due:
        return
    most, all_ill = 1 / (2 + silent_per_case), 0.0
    for lane in range(LANES):
        ill = _smaller(
            block.seed[lane] * (block.seed_day[lane] == day), most * block.susceptible[lane]
        )
        block.susceptible[lane] -= ill * (1 + silent_per_case)
        block.asymptomatic[lane] += ill * silent_per_case
        block.symptomatic[lane] += ill
        all_ill = plus(all_ill, block.counted[lane] * ill)
    block.all_silent += all_ill * silent_per_case
    block.all_ill += all_ill


@kernel
def _order(
    block: Any, scratch: Any, index: int, day: int, steps: float, table: Floats, calendar: Calendar
) -> None:
    """What the day's orders allow. Equation 38 is z = z_max smoothstep((A + I) / s)."""
    row, strictest = calendar.order_row[day], _positive(steps * calendar.threshold[day])
    if row == ADAPTIVE:
        scale = 1 / calendar.trigger
        for lane in range(LANES):
            near = _smaller((block.asymptomatic[lane] + block.symptomatic[lane]) * scale, 1.0)
            _locate(scratch, lane, near * near * (3 * strictest - 2 * strictest * near), table)
    elif row == NATIONAL:
        for lane in range(LANES):
            _locate(scratch, lane, strictest, table)
    else:
        thresholds = calendar.local_orders[row, index]
        for lane in range(LANES):
            _locate(scratch, lane, _positive(steps * thresholds[lane]), table)
    _look_up(scratch, table, block.allowed, block.allowed_value)


@kernel
def _within(own: float, allowed: float, ordered: bool) -> float:
    """Equation 9 takes the larger threshold, which is the lesser activity and the lesser value."""
    return _smaller(own, allowed) if ordered else own


@kernel
def _expose(block: Any, rates: Rates, trend: float, ordered: bool) -> float:
    """Equation 29: the local force of infection is beta (a_I I + a_A A). Returns its sum.

    `block.force` leaves out the trend in beta, which all areas share.
    """
    national = 0.0
    for lane in range(LANES):
        out_ill = (
            _within(rates.quarantine_activity, block.allowed[lane], ordered)
            * block.symptomatic[lane]
        )
        out_silent = block.silent_activity[lane] * block.asymptomatic[lane]
        block.force[lane] = block.transmission[lane] * (out_ill + out_silent)
        national = plus(national, block.weight[lane] * block.force[lane])
    return trend * national


@kernel
def _choose(
    block: Any,
    scratch: Any,
    rates: Rates,
    table: Floats,
    trend: float,
    national: float,
    delivery: float,
) -> None:
    """Section 4: susceptibles go out if z > psi x perceived risk / (1 - d)."""
    scale, mixing = rates.table_steps / (1 - delivery), rates.perceived_mixing
    local, elsewhere = scale * (1 - mixing) * trend, scale * mixing * national
    for lane in range(LANES):
        place = block.infection_cost[lane] * (local * block.force[lane] + elsewhere)
        _locate(scratch, lane, _positive(place), table)
    _look_up(scratch, table, scratch.own, scratch.own_value)


@kernel
def _soften(block: Any, scratch: Any, softness: float) -> None:
    """Round off the corner of equation 9, where people's own caution overtakes an order.

    The lesser of a and b becomes (a + b - sqrt((a - b)^2 + k^2)) / 2, with k = softness (1 - b).
    """
    for lane in range(LANES):
        own, allowed = scratch.own[lane], block.allowed[lane]
        apart = np.sqrt((own - allowed) ** 2 + (softness * (1 - allowed)) ** 2)
        scratch.own[lane] = (own + allowed - apart) / 2


@kernel
def _work(block: Any, scratch: Any, lane: int, rates: Rates) -> tuple[float, float]:
    """An area's activity, and the value of the needs that it meets in person.

    activity = a_S (S + A) + a_I I + a_R R      value = h_S (S + A) + h_I I + h_R R
    """
    wary, ill = block.susceptible[lane] + block.asymptomatic[lane], block.symptomatic[lane]
    immune = 1 - block.dead[lane] - ill - wary
    allowed, allowed_value = block.allowed[lane], block.allowed_value[lane]
    return (
        allowed * immune
        + _smaller(rates.quarantine_activity, allowed) * ill
        + _smaller(scratch.own[lane], allowed) * wary,
        allowed_value * immune
        + _smaller(rates.quarantine_value, allowed_value) * ill
        + _smaller(scratch.own_value[lane], allowed_value) * wary,
    )


@kernel
def _output(alive: float, in_person: float, delivery: float) -> float:
    """d (1 - D) + (1 - d) value: delivery gives d of each forgone need's value."""
    return delivery * alive + (1 - delivery) * in_person


@kernel
def _live(
    block: Any,
    scratch: Any,
    sums: Floats,
    rates: Rates,
    trend: float,
    national: float,
    delivery: float,
    ordered: bool,
) -> None:
    """Equations 30 and 41 to 48. Adds the day's flows to `sums`.

        infections = a_S S ((1 - alpha) force + alpha national force)
        dA = infections - (lambda + gamma) A        dI = lambda A - (delta + kappa) I

    What is linear in the stocks is worked out once, from the block's totals. With no order, that is
    all of activity and value but what the wary give up.
    """
    stays_silent = 1 - rates.onset - rates.silent_recovery
    stays_ill = 1 - rates.recovery - rates.death
    local, elsewhere = trend * (1 - rates.mixing), rates.mixing * national
    activity = in_person = allowed = all_infections = all_cost = 0.0
    for lane in range(LANES):
        silent, ill = block.asymptomatic[lane], block.symptomatic[lane]
        counted = block.counted[lane]
        going_out = _within(scratch.own[lane], block.allowed[lane], ordered)
        if ordered:
            active, value = _work(block, scratch, lane, rates)
            allowed = plus(allowed, counted * block.allowed[lane])
        else:
            counted *= block.susceptible[lane] + silent
            active, value = going_out - 1, scratch.own_value[lane] - 1
        activity = plus(activity, counted * active)
        in_person = plus(in_person, counted * value)

        caught = _smaller((local * block.force[lane] + elsewhere) * going_out, 1.0)
        infections = caught * block.susceptible[lane]
        block.susceptible[lane] -= infections
        block.escaped[lane] -= caught * block.escaped[lane]
        block.asymptomatic[lane] = stays_silent * silent + infections
        block.symptomatic[lane] = stays_ill * ill + rates.onset * silent
        block.dead[lane] += rates.death * ill
        block.silent_activity[lane] += rates.catch_up * (going_out - block.silent_activity[lane])
        infections *= block.counted[lane]
        all_infections = plus(all_infections, infections)
        all_cost = plus(all_cost, infections * block.infection_cost[lane])

    silent, ill, alive = block.all_silent, block.all_ill, block.all_alive
    if not ordered:
        allowed = block.all_people
        activity += alive - (1 - rates.quarantine_activity) * ill
        in_person += alive - (1 - rates.quarantine_value) * ill
    block.all_silent = stays_silent * silent + all_infections
    block.all_ill = stays_ill * ill + rates.onset * silent
    block.all_alive = alive - rates.death * ill
    output = _output(alive, in_person, delivery)
    flows = (activity, output, all_infections, all_cost, allowed)
    for measure in range(len(flows)):
        sums[2 + measure] += flows[measure]


@kernel
def _vaccinate(block: Any, doses: float, unprotected: float) -> None:
    """dS = -doses, until only those are left who refuse the vaccine or in whom it fails."""
    for lane in range(LANES):
        susceptible = block.susceptible[lane]
        beyond_reach = _smaller(unprotected * block.escaped[lane], susceptible)
        block.susceptible[lane] = susceptible - _smaller(doses, susceptible - beyond_reach)


@kernel
def _trace(block: Any, zone: float, fades: bool) -> None:
    """Tracing leaves a share of an area's infections each day.

    In the paper's text it is 0 inside the zone and 1 outside. In its authors' program it is
    smoothstep((A + I) / (2 zone)).
    """
    scale = 0.5 / zone
    all_silent = all_ill = 0.0
    for lane in range(LANES):
        infected = block.asymptomatic[lane] + block.symptomatic[lane]
        near = _smaller(infected * scale, 1.0)
        abrupt = 0.0 if infected < zone else 1.0
        survives = near * near * (3 - 2 * near) if fades else abrupt
        block.asymptomatic[lane] *= survives
        block.symptomatic[lane] *= survives
        all_silent = plus(all_silent, block.counted[lane] * block.asymptomatic[lane])
        all_ill = plus(all_ill, block.counted[lane] * block.symptomatic[lane])
    block.all_silent, block.all_ill = all_silent, all_ill


@kernel
def _ordered(calendar: Calendar, day: int) -> bool:
    """Whether an order may be in force. Passed on as a constant, it gives a loop for each case."""
    return bool(calendar.order_row[day] != NATIONAL or calendar.threshold[day] != 0)


@kernel
def _orders_change(calendar: Calendar, index: int, day: int) -> bool:
    """Whether a block's orders may differ from those of the day before."""
    row, before = calendar.order_row[day], calendar.order_row[day - 1]
    if row == before:
        return bool(row == ADAPTIVE or calendar.threshold[day] != calendar.threshold[day - 1])
    if row < 0 or before < 0:
        return True
    now, then = calendar.local_orders[row, index], calendar.local_orders[before, index]
    changes = 0
    for lane in range(LANES):
        changes += now[lane] != then[lane]
    return changes > 0


@kernel
def _begin_day(
    block: Any,
    scratch: Any,
    index: int,
    day: int,
    first: bool,
    rates: Rates,
    table: Floats,
    calendar: Calendar,
) -> float:
    """What comes before the national force is known. Returns the block's part of that force."""
    if first:
        _recount(block)
    if day <= calendar.last_seed_day:
        _seed(block, day, rates.silent_per_case)
    if first or _orders_change(calendar, index, day):
        _order(block, scratch, index, day, rates.table_steps, table, calendar)
    if _ordered(calendar, day):
        return _expose(block, rates, calendar.transmission[day], True)
    return _expose(block, rates, calendar.transmission[day], False)


@kernel
def _end_day(
    block: Any,
    scratch: Any,
    index: int,
    day: int,
    rates: Rates,
    table: Floats,
    calendar: Calendar,
    log: Log,
) -> None:
    """What follows once the national force is known: choices, infections, vaccine and tracing."""
    national, delivery, sums = log.national_force[day], calendar.delivery[day], log.totals[day]
    trend = calendar.transmission[day]
    _choose(block, scratch, rates, table, trend, national, delivery)
    if rates.softness:
        _soften(block, scratch, rates.softness)
    row = log.sample_row[day]
    if row >= 0:
        activity, output = log.samples[2, row, index], log.samples[3, row, index]
        for lane in range(LANES):
            activity[lane], in_person = _work(block, scratch, lane, rates)
            output[lane] = _output(1 - block.dead[lane], in_person, delivery)
    if _ordered(calendar, day):
        _live(block, scratch, sums, rates, trend, national, delivery, True)
    else:
        _live(block, scratch, sums, rates, trend, national, delivery, False)
    if calendar.doses[day]:
        _vaccinate(block, calendar.doses[day], calendar.unprotected)
    if calendar.eradication[day]:
        _trace(block, calendar.eradication[day], calendar.fades)
    sums[0] += block.all_silent
    sums[1] += block.all_ill
    if row >= 0:
        all_silent, all_ill = log.samples[0, row, index], log.samples[1, row, index]
        for lane in range(LANES):
            all_silent[lane], all_ill[lane] = block.asymptomatic[lane], block.symptomatic[lane]


@kernel
def advance(
    blocks: Blocks, start: int, rates: Rates, table: Floats, calendar: Calendar, log: Log
) -> None:
    """Carry the areas in `blocks` from day `start` to the calendar's end, in place.

    A block ends one day and begins the next while it is in the cache.
    """
    days, scratch = len(calendar.order_row), on_stack(SCRATCH)
    for day in range(start, days + 1):
        national, first = 0.0, day == start
        for index in range(len(blocks)):
            block = blocks[index]
            if not first:
                _end_day(block, scratch, index, day - 1, rates, table, calendar, log)
            if day < days:
                national += _begin_day(block, scratch, index, day, first, rates, table, calendar)
        if day < days and np.isnan(log.national_force[day]):
            log.national_force[day] = national


def aligned(count: int, dtype: np.dtype[Any]) -> NDArray[Any]:
    """Zeros that start on a cache line, so that no SIMD load straddles two."""
    raw = np.zeros(count * dtype.itemsize + 64, np.uint8)
    return np.frombuffer(raw.data, dtype, count, -raw.ctypes.data % 64)


def in_lanes(values: NDArray[Any]) -> Floats:
    """[..., area] as [..., block, lane], padded with zeros."""
    *leading, areas = values.shape
    padded = np.zeros((*leading, areas + -areas % LANES))
    padded[..., :areas] = values
    return padded.reshape(*leading, -1, LANES)
